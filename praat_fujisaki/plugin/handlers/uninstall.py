"""The command "Uninstall Fujisaki..."."""

from __future__ import annotations

import atexit
import codecs
import shutil
import time
from pathlib import Path

from praat_fujisaki.plugin import installation
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True
_LAST_LINES = 1.0  # Seconds for Praat to leave the script, once it has the reply.


def handle(request: Request, reply: Reply) -> None:
    reply.progress("Removing the plugin...")
    codecs.lookup("utf-16-be")  # The reply needs this part of Python, which may be about to go.
    folders = installation.folders_around(request.plugin)
    for place in installation.uninstall_all(folders, in_use=True):
        reply.info(f"Removed {place}")
    reply.info("The Fujisaki menus will be gone when you start Praat again.")
    atexit.register(_remove_empty_folders, [folder / installation.NAME for folder in folders])


def _remove_empty_folders(plugins: list[Path]) -> None:
    time.sleep(_LAST_LINES)
    for plugin in plugins:
        if not installation.is_ours(plugin):
            shutil.rmtree(plugin, ignore_errors=True)
