"""The command "Check Fujisaki installation"."""

from __future__ import annotations

from praat_fujisaki.plugin import diagnosis, installation
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True


def handle(request: Request, reply: Reply) -> None:
    """All that `doctor` checks but Praat itself, which has just shown that it can start Python."""
    reply.progress("Checking the installation...")
    findings = list(diagnosis.examine_product(installation.folders_around(request.plugin)))
    reply.info("\n".join([*map(str, findings), diagnosis.verdict(findings)]))
