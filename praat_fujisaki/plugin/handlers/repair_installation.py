"""The command "Repair Fujisaki installation...", for a plugin that no installer put in place."""

from __future__ import annotations

from praat_fujisaki.plugin import installation
from praat_fujisaki.plugin.handlers import check_installation
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True


def handle(request: Request, reply: Reply) -> None:
    installation.install(request.plugin.parent, in_use=True)
    reply.info("The plugin was put in place again. Start Praat again to use it.")
    check_installation.handle(request, reply)
