"""What the two commands that open the editor share."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from praat_fujisaki.editor.launching import Launch
from praat_fujisaki.plugin.reply import Reply

_PATIENCE = 10.0  # Praat waits for the editor, so a page that was closed is given up after this many seconds.


def add_no_browser(parser: ArgumentParser) -> None:
    parser.add_argument("--no-browser", action="store_true")


def launch_from(options: Namespace, reply: Reply) -> Launch:
    def announce(address: str) -> None:
        reply.progress(
            "The editor is open in your web browser. Click Done or Cancel there to end it.\n"
            f"If you do not see it, paste this address into a browser:\n{address}"
        )

    return Launch(announce, browser=not options.no_browser, patience=_PATIENCE)
