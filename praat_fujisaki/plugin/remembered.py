"""What the menu's dialogs remember: lines of `name=value`, which procedures/dialog.proc reads.

Python writes the file, since Praat 7 would ask for permission. It lies beside the plugin, and so outlasts an update.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.plugin.request import Request

FILE = "Fujisaki-choices.txt"


def remember(request: Request, values: Mapping[str, object]) -> None:
    """Keep these beside the other choices. For a script, or where nothing can be written, nothing is kept."""
    if not request.from_menu:
        return
    path = request.plugin.parent / FILE
    known: dict[str, object] = {}
    with suppress(OSError, UnicodeError):
        known.update(re.findall("(.+?)=(.*)", path.read_text(encoding="utf-16")))
    lines = [f"{name}={' '.join(str(value).splitlines())}\n" for name, value in {**known, **values}.items()]
    with suppress(OSError, InputError):  # Praat reads UTF-16 whatever the user's preferences.
        write_text(path, "\N{BYTE ORDER MARK}" + "".join(lines), encoding="utf-16-be")
