"""A tone table: for each tone label, the polarity of an early and a late command (Fujisaki and Gu, 2006)."""

from __future__ import annotations

import re
import unicodedata
from pathlib import Path

from praat_fujisaki.core.annotation import TonePattern
from praat_fujisaki.core.errors import InputError, TextChoice
from praat_fujisaki.formats.encodings import read_text

_WEAK = "weak"
_POLARITIES = {
    **dict.fromkeys(("+", "+1", "1", "positive"), 1),
    **dict.fromkeys(("-", "-1", "negative"), -1),
    **dict.fromkeys(("", "0", "none", _WEAK), 0),
}
_DASHES = str.maketrans("\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}", "---")
_FORM = "Write one row for each tone: its label, then +, none or - for its early and its late command, as in: 4,+,-"


def read_tone_table(path: Path) -> tuple[TonePattern, ...]:
    """Rows may be separated by commas, semicolons, tabs or spaces, and follow a title or a header."""
    try:
        lines = read_text(path)[0].splitlines()
    except InputError as error:  # A table that was asked for must not be passed over like a bad grid.
        raise TextChoice(error.cause, error.remedy, error.source, error.line) from None
    rows = [(number, cells) for number, line in enumerate(lines, 1) if any(cells := _cells(line))]
    header = next((cells for _, cells in rows if {"tone", "early", "late"} <= {cell.lower() for cell in cells}), None)
    columns = [0, 1, 2]
    if header is not None:
        columns = [[cell.lower() for cell in header].index(name) for name in ("tone", "early", "late")]
        rows = rows[[cells for _, cells in rows].index(header) + 1 :]
    patterns: dict[str, TonePattern] = {}
    for number, cells in rows:
        if len(cells) <= max(columns) or not cells[columns[0]]:
            raise TextChoice("this row does not hold a tone and two polarities", _FORM, path, number)
        tone, early, late = cells[columns[0]], *(cells[column].lower().translate(_DASHES) for column in columns[1:])
        for polarity in (early, late):
            if polarity not in _POLARITIES:
                raise TextChoice(f"'{polarity}' is no polarity", _FORM, path, number)
        if tone in patterns:
            raise TextChoice(f"the tone '{tone}' is listed twice", "Remove one of its rows.", path, number)
        patterns[tone] = TonePattern(tone, _POLARITIES[early], _POLARITIES[late], _WEAK in (early, late))
    if not patterns:
        raise TextChoice("this tone table lists no tone", _FORM, path)
    return tuple(patterns.values())


def _cells(line: str) -> list[str]:
    """A spreadsheet takes + and - for formulas, so people type an apostrophe before them."""
    line = unicodedata.normalize("NFC", line).strip(" ")
    if line.startswith("#") or line.lower().startswith("sep="):
        return []
    cells = re.split(r"[,;\t]", line) if re.search(r"[,;\t]", line) else line.split()
    return [cell.strip().strip("\"'").strip() for cell in cells]
