"""A table of time and F0, as Praat lists it or as a spreadsheet, R or pandas saves it."""

from __future__ import annotations

import csv
import math
import re
import unicodedata
from array import array
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core import numbers
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.f0_columns import F0, TIME, Columns, choose_columns, interpret
from praat_fujisaki.formats.f0_points import contour_from_points

_SEPARATORS = ("\t", ";", "|", ", ", " ", ",")
_UNVOICED = {"", "--undefined--", "undefined", "nan", "na", "n/a", "#n/a", "#nv", "null", "none", "?", "-", "--", "."}
_UNVOICED |= {"–", "—", "unvoiced", "<na>", "#name?"}  # Excel takes --undefined-- for a formula, and saves #NAME?.
_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(?:s|hz)?")
_PLAIN_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_TRUTH = {"true": 1.0, "t": 1.0, "yes": 1.0, "v": 1.0, "voiced": 1.0, "wahr": 1.0, "verdadero": 1.0, "vrai": 1.0}
_TRUTH |= dict.fromkeys(("false", "f", "no", "u", "uv", "falsch", "falso", "faux"), 0.0)
_COMMENT = re.compile(r"#(?!N/A|NV|[A-Z/0]+[?!])")
_SAMPLE_ROWS = 500
_LAYOUT = "Give two columns, time in seconds and F0 in Hz, or head them 'time' and 'f0'."


class _Row(NamedTuple):
    line: int
    cells: list[str]


class _Layout(NamedTuple):
    first_line: int
    width: int
    columns: Columns


def parse_f0_table(text: str, settings: Settings, *, corrected: bool = False) -> Contour:
    """Rows above the first numbers are titles and headers. Below them, every row must be data."""
    lines = text.split("\n")
    separator = _separator(lines)
    layout = _layout(list(_rows(_sample(lines), separator)), separator, settings)
    points = array("d")
    for row in _rows(lines, separator):
        if row.line >= layout.first_line and not _COMMENT.match(row.cells[0]):
            points.extend(_point(row, layout))
    times, values, voicing = np.array(points).reshape(-1, 3).T
    seconds, hertz, said = interpret(layout.columns, times, values, voicing, settings)
    steps = np.diff(seconds)
    if steps.size and np.median(np.abs(steps)) >= 1:
        cause = f"its times lie {np.median(np.abs(steps)):g} apart, so they cannot be seconds"
        raise InputError(cause, "If they are milliseconds, give --time-unit ms or head the column 'time (ms)'.")
    unsorted = ("The rows of the F0 table were not in time order, and were sorted.",) if (steps < 0).any() else ()
    return contour_from_points(seconds, hertz, corrected=corrected, warnings=said + unsorted)


def _rows(lines: list[str], separator: str) -> Iterator[_Row]:
    if len(lines) > 2 * limits.SECONDS / STEP:
        raise InputError(f"it has {len(lines):,} rows, too many for one recording", "Cut it into parts.")
    for number, line in enumerate(lines, 1):
        if separator == " ":
            line = " ".join(line.split())
        if '"' in line and len(line) < csv.field_size_limit():
            cells = next(csv.reader([line], delimiter=separator[0], skipinitialspace=True))
        else:
            cells = line.split(separator)
        cells = [cell.strip() for cell in cells]
        if any(cells):
            yield _Row(number, cells)


def _number(cell: str) -> float | None:
    """The value of a cell; NaN if it says "unvoiced", None if it is text."""
    if _PLAIN_NUMBER.fullmatch(cell):
        return float(cell)
    cell = "".join(
        unicodedata.normalize("NFKC", cell).lower().replace("−", "-").replace("’", "").replace("'", "").split()
    )
    if cell in _UNVOICED:
        return math.nan
    if cell.startswith(",") or cell.endswith(","):  # That comma separates columns.
        return None
    if "," in cell and "." in cell:  # The first of the two groups thousands.
        if not re.fullmatch(r"[1-9]\d{0,2}((,\d{3})+\.\d*|(\.\d{3})+,\d+)", cell):
            return None
        cell = cell.replace("," if cell.index(",") < cell.index(".") else ".", "")
    match = _NUMBER.fullmatch(numbers.with_decimal_point(cell))
    return float(match[1]) if match else None


def _is_number(cell: str) -> bool:
    value = _number(cell)
    return value is not None and not math.isnan(value)


def _is_data(row: _Row) -> bool:
    values = [_number(cell) for cell in row.cells]
    is_comment = _COMMENT.match(row.cells[0])
    return len(values) - values.count(None) >= 2 and any(map(_is_number, row.cells)) and not is_comment


def _separator(lines: list[str]) -> str:
    """The first separator that splits rows into numbers. The comma comes last, as it may be a decimal one."""
    sample = [line for line in _sample(lines) if re.search(r"\d", line)]
    for separator in _SEPARATORS:
        if separator == ", " and not any(re.search(r"\d,\d+, |, \d+,\d", line) for line in sample):
            continue
        if sum(map(_is_data, _rows(sample, separator))) > max(len(sample) / 50, min(3, len(sample) / 2)):
            return separator
    raise InputError("it holds no rows of time and F0", _LAYOUT)


def _sample(lines: list[str]) -> list[str]:
    """The top of the file and lines from all over it, since it may begin with a long silence."""
    stride = len(lines) // _SAMPLE_ROWS + 1
    return lines[:_SAMPLE_ROWS] + lines[_SAMPLE_ROWS :: stride | 1]


def _layout(rows: list[_Row], separator: str, settings: Settings) -> _Layout:
    start = _first_data_row(rows)
    data = [row for row in rows[start:] if not _COMMENT.match(row.cells[0])]
    widths = sorted(len(row.cells) for row in data)
    width = widths[-1 - len(widths) // 50]  # Not counting a remark beside the odd row.
    if width > 2 and start and len(rows[start - 1].cells) == width - 1 and not any(row.cells[-1] for row in data):
        width -= 1  # Each row ends with a separator, and the header does not.
    names = _header(rows[:start], width, separator)
    columns = [[_number(row.cells[i]) if i < len(row.cells) else math.nan for row in data] for i in range(width)]
    numeric = [i for i, column in enumerate(columns) if column.count(None) < len(column) / 2]
    usable = [i for i in numeric if names[i] or any(row.cells[i : i + 1] not in ([], [""]) for row in data)]
    if len(usable) > 2 and not TIME.search(names[usable[0]].lower()) and _counts_rows(columns[usable[0]]):
        usable = usable[1:]
    if len(usable) == 1 and usable[0] + 1 in numeric:  # The sample may hold only unvoiced rows.
        usable.append(usable[0] + 1)
    return _Layout(data[0].line, width, choose_columns(names, usable, settings))


def _first_data_row(rows: list[_Row]) -> int:
    """The row below the header if there is one, since a title can hold numbers too; else the first with numbers."""
    data = [i for i, row in enumerate(rows) if _is_data(row)]
    if not data:
        raise InputError("it holds no rows of time and F0", _LAYOUT)
    # Where rows begin with a number, one that begins with a word, such as "Speaker 3 take 2", is a title.
    numbered = [i for i in data if not rows[i].cells[0][:1].isalpha() or _number(rows[i].cells[0]) is not None]
    first = (numbered if len(numbered) > len(data) / 2 else data)[0]
    for index, row in enumerate(rows[: min(first + 10, len(rows) - 1)]):
        below = rows[index + 1]
        is_spoilt = index < first and len(below.cells) == len(row.cells) > 1 and any(map(_is_number, below.cells))
        if _is_header(row.cells) and not _is_data(row) and (is_spoilt or (index >= first and _is_data(below))):
            return index + 1
    while first and len(rows[first - 1].cells) == 1 and _is_number(rows[first - 1].cells[0]):
        first -= 1  # An unvoiced frame whose empty cell was left out.
    return first


def _header(above: list[_Row], width: int, separator: str) -> list[str]:
    """A name for each column, from the last row that can be a header, with the units in a row below it."""
    rows = [[cell.lstrip("# ") for cell in row.cells] for row in above]
    rows = [cells for cells in rows if sum(map(bool, cells)) >= 2]
    if not rows:
        return [""] * width
    names = rows[-1]
    if len(rows) > 1 and len(rows[-2]) == len(names) and _holds_units(names, rows[-2]):
        units = (cell.strip("()[] -") for cell in names)
        names = [f"{name} ({unit})" if unit else name for name, unit in zip(rows[-2], units, strict=True)]
    if len(names) > width:  # Split at spaces, "F0 (semitones re 100 Hz)" has fallen apart.
        in_brackets = r"\t[(\[][^)\]]*"
        names = re.sub(in_brackets, lambda unit: unit[0].replace("\t", " "), "\t".join(filter(None, names))).split("\t")
    if width == 2 < len(names) and separator == " " and TIME.match(names[0].lower()):
        unit_follows = names[1].lower() in ("s", "ms")  # As in "Time ms F0 Hz"; else as in "Time_s F0_st re 100 Hz".
        names = [" ".join(names[: 1 + unit_follows]), " ".join(names[1 + unit_follows :])]
    if len(names) == width - 1 and all(names):  # R gives its row names no heading.
        names = ["", *names]
    return names if len(names) == width else [""] * width


def _holds_units(cells: list[str], above: list[str]) -> bool:
    """Whether a row only adds to the header above it."""
    if any(cell.strip("()[]").lower() in ("hz", "s", "sec", "ms", "st", "db", "mel") for cell in cells):
        return any(TIME.search(cell.lower()) or F0.search(cell.lower()) for cell in above)
    return _is_header(above) and not _is_header(cells)


def _is_header(cells: list[str]) -> bool:
    names = [cell.lower() for cell in cells]
    return any(map(TIME.search, names)) and any(map(F0.search, names))


def _counts_rows(column: list[float | None]) -> bool:
    values = np.array(column[:100], dtype=float)
    return bool((values == np.round(values)).all() and np.median(np.diff(values, prepend=values[0] - 1)) == 1)


def _point(row: _Row, layout: _Layout) -> tuple[float, float, float]:
    cells = row.cells + [""] * (layout.width - len(row.cells))
    time, f0 = _number(cells[layout.columns.time]), _number(cells[layout.columns.f0])
    if time is None or math.isnan(time):
        cause = f"'{cells[layout.columns.time][:30]}' is not a time"
        raise InputError(cause, "Correct or remove that row.", line=row.line)
    if f0 is None:
        cause = f"'{cells[layout.columns.f0][:30]}' is not an F0 value"
        raise InputError(cause, "Write F0 in Hz, and 0 or NaN where there is none.", line=row.line)
    if any(map(_is_number, cells[layout.width :])):
        cause = "this row has more numbers than those above it"
        raise InputError(cause, "If they have decimal commas, separate the columns by semicolons.", line=row.line)
    return time, f0, 1.0 if layout.columns.voicing is None else _voicing(cells[layout.columns.voicing], row.line)


def _voicing(cell: str, line: int) -> float:
    value = _TRUTH.get(cell.lower(), _number(cell))
    if value is None:
        cause = f"'{cell[:30]}' does not say whether the row is voiced"
        raise InputError(
            cause, "Write true or false, or a number from 0 to 1; or give --voicing-column none.", line=line
        )
    return value
