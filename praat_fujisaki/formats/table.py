"""Tables as CSV for R, pandas and Excel, and as Praat's Table objects.

A cell is text, a number, a truth value or None (missing). A row is a sequence of cells, or a mapping from columns.
"""

from __future__ import annotations

import math
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from numbers import Integral, Real
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.atomic import write_or_set_aside, write_text

Row = Sequence[Any] | Mapping[str, Any]

_FORMULA_STARTS = tuple("=+-@\N{FULLWIDTH EQUALS SIGN}\N{FULLWIDTH PLUS SIGN}\N{FULLWIDTH HYPHEN-MINUS}＠")


class Block(NamedTuple):
    """Rows that begin with the same `keys`. Each column of `numbers` has a format such as "%.2f", or "truth"."""

    keys: Sequence[Any]
    formats: tuple[str, ...]
    numbers: Sequence[Sequence[float]]

    def rows(self) -> Iterator[list[Any]]:
        """With the values that a file of them gives back."""

        def cell(form: str, number: float) -> Any:
            if form == "truth":
                return bool(number)
            return None if math.isnan(number) else (int if form == "%d" else float)(form % number)

        return ([*self.keys, *map(cell, self.formats, row)] for row in self.numbers)


def write_table(path: Place, columns: Sequence[str], rows: Iterable[Row], *, decimal_comma: bool = False) -> None:
    """Write a CSV file atomically. `decimal_comma` gives the spelling that Excel expects in most of Europe."""
    _write_csv(path, (_csv_line(row, decimal_comma) + "\r\n" for row in _lines(columns, rows)))


def write_blocks(path: Place, columns: Sequence[str], blocks: Iterable[Block], *, decimal_comma: bool = False) -> None:
    """The same for a table of millions of numbers, which is never whole in memory."""
    header = _csv_line(columns, decimal_comma) + "\r\n"
    _write_csv(path, chain([header], (_block_text(block, decimal_comma) for block in blocks)))


def write_praat_table(path: Place, columns: Sequence[str], rows: Iterable[Row]) -> None:
    """Write a Table object for Praat's `Read from file`, with every label as it is."""
    header, *body = (" ".join(map(_praat_cell, row)) for row in _lines(columns, rows))
    lines = ['File type = "ooTextFile"', 'Object class = "Table"', "", f"{len(columns)} {header}", str(len(body))]
    lines += [f"{len(columns)} {row}" for row in body]
    # UTF-16 is the one encoding that Praat reads rightly whatever its text reading preferences are.
    write_text(Path(path), "\N{BYTE ORDER MARK}" + "\n".join(lines) + "\n", encoding="utf-16-be")


def praat_table(columns: Sequence[str], rows: Iterable[Row]) -> Any:
    """The same Table as a parselmouth object."""
    import parselmouth

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.Table")
        write_praat_table(path, columns, rows)
        return parselmouth.read(str(path))


def _write_csv(path: Place, pieces: Iterable[str]) -> None:
    # Without the byte-order mark Excel takes UTF-8 for a legacy code page; R and pandas pass over it.
    write_or_set_aside(Path(path), pieces, encoding="utf-8-sig")


def _csv_line(cells: Sequence[Any], decimal_comma: bool) -> str:
    texts = []
    for cell in cells:  # A large study has millions, so the usual kinds come first.
        kind = type(cell)
        if cell is None:
            texts.append("")
        elif kind is float and not decimal_comma and math.isfinite(cell):
            texts.append(f"{cell + 0.0:.12g}")
        else:
            texts.append((_recurring_cell if kind in (str, int, bool) else _csv_cell)(cell, decimal_comma))
    return (";" if decimal_comma else ",").join(texts)


def _block_text(block: Block, decimal_comma: bool) -> str:
    separator = ";" if decimal_comma else ","
    form = separator.join(block.formats).replace("truth", "<%d>")
    text = "\n".join([form % tuple(row) for row in block.numbers])
    text = text.replace("<0>", "FALSE").replace("<1>", "TRUE").replace("nan", "")
    keys = _csv_line(block.keys, decimal_comma) + separator
    return keys + (text.replace(".", ",") if decimal_comma else text).replace("\n", "\r\n" + keys) + "\r\n"


def _lines(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[Sequence[Any]]:
    yield columns
    for row in rows:
        cells = list(map(row.get, columns)) if isinstance(row, Mapping) else row
        if len(cells) != len(columns):
            raise ValueError(f"a row has {len(cells)} cells for {len(columns)} columns")
        yield cells


def _number(cell: Any) -> str | None:
    """A number's digits, "" for a missing one, and None for text."""
    if isinstance(cell, str):
        return None
    if isinstance(cell, float):  # Asked first, since the abstract types below are slow to test.
        return f"{cell + 0.0:.12g}" if math.isfinite(cell) else ""
    if isinstance(cell, (bool, np.bool_)):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, (int, Integral)):
        return str(int(cell))
    if isinstance(cell, Real):
        return _number(float(cell))
    return "" if cell is None else None


def _csv_cell(cell: Any, decimal_comma: bool) -> str:
    number = _number(cell)
    if number is not None:
        return number.replace(".", ",") if decimal_comma else number
    text = str(cell)
    if text.startswith(("\t", "\r", "\n")) or text.lstrip().startswith(_FORMULA_STARTS):
        text = "'" + text
    return _quoted(text) if text else ""


_recurring_cell = lru_cache(maxsize=4096, typed=True)(_csv_cell)


def _praat_cell(cell: Any) -> str:
    number = _number(cell)
    return _quoted(str(cell) if number is None else number or "--undefined--")


def _quoted(text: str) -> str:
    return '"' + text.replace("\0", "").replace('"', '""') + '"'
