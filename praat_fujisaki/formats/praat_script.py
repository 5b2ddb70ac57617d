"""Lines of Praat script in which text stays text."""

from __future__ import annotations

import re

_CONTROL = re.compile(r"[\x00-\x08\x0a-\x1f\x7f\x85\u2028\u2029]")
_PLAIN = str.maketrans({"\\": "\\bs", "_": "\\_ ", "^": "\\^ ", "#": "\\# ", "%": "\\% "})


def literal(text: str) -> str:
    """`text` as Praat must be given it to draw it as it is, with no subscripts, bold or italics."""
    return text.translate(_PLAIN)


def quoted(text: str) -> str:
    """A string expression for `text`, on one line.

    Praat replaces 'name' by a variable's value even inside a string, so the string is cut after each apostrophe.
    """
    return '"' + _CONTROL.sub(" ", text).replace('"', '""').replace("'", '\'" + "') + '"'


def command(title: str, *arguments: str | float) -> str:
    """A command with its arguments, such as `Draw line: 0, 1, 2, 3`."""
    values = (quoted(value) if isinstance(value, str) else f"{value:.10g}" for value in arguments)
    return f"{title}: {', '.join(values)}" if arguments else title
