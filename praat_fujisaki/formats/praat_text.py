"""The numbers and strings of a Praat text file. Long and short files differ only in what stands between them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from praat_fujisaki.core import numbers
from praat_fujisaki.core.errors import InputError

CUT_OFF = "Copy or save the file again; it seems to be cut off."

_STRICT = r'"(?P<text>[^"]*(?:""[^"]*)*)"(?=\s|\Z|![^"\n]*$)'
# For writers that do not double quotes: a label runs to the last quote of its line.
_BY_LINE = r'"(?P<text>(?:Interval|Text)Tier(?="\s)|[^"\n]*(?:""[^"\n]*)*(?="[ \t]*(?:[ \t]!.*)?$))"|"(?P<raw>.*)"'
_NUMBER = r"(?P<number>[-+−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?)(?=[\s)!]|\Z)"
# Names such as `xmin =`, `[3]:`, `<exists>` and `np.float64(`, comments, and the space around them.
_FILLER = r"(?:[\s=:?()<>]+|[^\W\d][\w.]*|\[[ \d]*\]|!.*)*"
_UNDEFINED = r"(?P<undefined>--undefined--)"


def _pattern(string: str) -> re.Pattern[str]:
    # The last two choices match anything, so the filler is never tried again in another way.
    return re.compile(rf"{_FILLER}(?:{_NUMBER}|{string}|{_UNDEFINED}|(?P<bad>\S+)|(?P<end>\Z))", re.MULTILINE)


_TOKENS = {False: _pattern(_STRICT), True: _pattern(_BY_LINE)}


class Group(NamedTuple):
    """A string with the numbers before it; `text` is None at the end of the file. `offset` is where it begins."""

    numbers: list[float]
    text: str | None
    offset: int


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def tokens(text: str, *, by_line: bool = False) -> Iterator[tuple[float | str, int]]:
    """Each number and string with its offset. `by_line` allows undoubled quotes, but no line break in a string."""
    for match in _TOKENS[by_line].finditer(text):
        kind = match.lastgroup or "end"
        token, offset = match[kind], match.start(kind)
        if kind == "number":
            yield numbers.number(token), offset
        elif kind == "text":
            yield token.replace('""', '"'), offset
        elif kind == "raw":
            yield token, offset
        elif kind == "undefined":
            yield math.nan, offset
        elif kind == "bad":
            raise _unreadable(token, text, offset)


def groups(text: str, *, by_line: bool = False) -> Iterator[Group]:
    numbers: list[float] = []
    first = offset = 0
    for token, offset in tokens(text, by_line=by_line):
        if not numbers:
            first = offset
        if isinstance(token, str):
            yield Group(numbers, token, first)
            numbers = []
        else:
            numbers.append(token)
    yield Group(numbers, None, first if numbers else offset)


def _unreadable(token: str, text: str, offset: int) -> InputError:
    line = line_at(text, offset)
    if not token.startswith('"'):
        remedy = "Correct that line in a text editor."
        return InputError(f"'{token[:30]}' is neither a number nor a quoted label", remedy, line=line)
    if text.find('"', offset + 1) < 0:
        return InputError("the file ends inside a label", CUT_OFF, line=line)
    remedy = 'In a text editor, close the label with " and write a quote inside it as "".'
    return InputError("the quotes of a label do not pair up", remedy, line=line)
