"""The command "Uninstall Fujisaki..."."""

from __future__ import annotations

import codecs

from praat_fujisaki.plugin import installation
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request


def handle(request: Request, reply: Reply) -> None:
    codecs.lookup("utf-16-be")  # The reply needs this part of Python, which may be about to go.
    for place in installation.uninstall_all(installation.folders_around(request.plugin)):
        reply.info(f"Removed {place}")
    reply.info("The Fujisaki menus will be gone when you start Praat again.")
