"""What the two commands that open the editor share."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from praat_fujisaki.editor.launching import Launch
from praat_fujisaki.plugin.reply import Reply

_PATIENCE = 10.0  # Praat waits for the editor, so a page that was closed is given up after this many seconds.


def launch_from(options: Mapping[str, Any], reply: Reply) -> Launch:
    def announce(address: str) -> None:
        reply.progress(
            "The editor is open in your web browser. Click Done or Cancel there to end it.\n"
            f"If you do not see it, paste this address into a browser:\n{address}"
        )

    return Launch(announce, browser=not options.get("no_browser"), patience=_PATIENCE)
