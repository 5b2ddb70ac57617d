"""The sheets of an Excel or LibreOffice workbook, as the text that their cells show."""

from __future__ import annotations

import re
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from zipfile import BadZipFile, ZipFile, is_zipfile

from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.formats import limits

_SMALL = 200_000  # cells; a sheet of this size is read however empty it is.
_SPARSE = 20  # cells of a sheet's area for each filled one
_EXCEL_TAG = re.compile(rb"<(?:\w+:)?(row|c)(\s[^<>]*|/)?>")
_EXCEL_PLACE = re.compile(rb"\br=[\"']([A-Z]{0,3})(\d{1,9})")
_ODS_TAG = re.compile(rb"<table:(?:covered-)?(table|table-row|table-cell)(\s[^<>]*|/)?>")
_ODS_REPEATS = re.compile(rb"-repeated=[\"'](\d{1,9})")
_LETTERS = 26

_Block = tuple[int, int, int]  # The last row and column of some filled cells, and how many they are.


def is_workbook(head: bytes) -> bool:
    """Any zip archive or old Office file begins like one."""
    return head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_sheets(path: Path) -> dict[str, list[list[str]]]:
    """The rows of each sheet that holds something, from the sheet's first row on."""
    from python_calamine import CalamineError, CalamineWorkbook

    limits.check_file(path, limits.TEXT_BYTES)
    sheets = {}
    try:
        with naming(path), path.open("rb") as file:
            if is_zipfile(path):
                _check_archive(path)
            book = CalamineWorkbook.from_filelike(file)
            for name in book.sheet_names:
                sheet = book.get_sheet_by_name(name)
                if sheet.end is not None and (sheet.end[0] + 1) * (sheet.end[1] + 1) > limits.SHEET_CELLS:
                    raise _too_large(sheet.end[0] + 1, sheet.end[1] + 1)
                sheets[name] = sheet.to_python(skip_empty_area=False)
    except (CalamineError, BadZipFile, zlib.error, RuntimeError, EOFError):  # RuntimeError: a zip with a password.
        cause = "this is an archive, or a workbook that is damaged or has a password"
        raise InputError(cause, "Unpack the archive, or save the sheet as CSV.", path) from None
    return {name: [list(map(_shown, row)) for row in rows] for name, rows in sheets.items() if rows}


def _check_archive(path: Path) -> None:
    """The reader takes memory for a sheet's whole rectangle, so that is measured first."""
    with ZipFile(path) as archive:
        parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".bin"))]
        size = sum(part.file_size for part in parts)
        if size > limits.WORKBOOK_BYTES:
            limit = limits.WORKBOOK_BYTES // limits.MEGABYTE
            cause = f"unpacked, this workbook has {size // limits.MEGABYTE} MB, over the limit of {limit} MB"
            raise InputError(cause, "Save the sheet that is needed as CSV.")
        for part in parts:
            if part.filename == "content.xml":
                for sheet in re.split(rb"</table:table>", archive.read(part)):
                    _check_area(_ods_blocks(sheet))
            elif "worksheets/" in part.filename:
                _check_area(_excel_blocks(archive.read(part)))


def _check_area(blocks: Iterable[_Block]) -> None:
    rows = columns = filled = 0
    for row, column, count in blocks:
        rows, columns, filled = max(rows, row), max(columns, column), filled + count
        if rows * columns > limits.SHEET_CELLS:
            raise _too_large(rows, columns)
    if rows * columns > max(_SMALL, _SPARSE * filled):
        raise _too_large(rows, columns)


def _excel_blocks(sheet: bytes) -> Iterator[_Block]:
    row = column = 0
    for tag in _EXCEL_TAG.finditer(sheet):
        place = _EXCEL_PLACE.search(tag[2] or b"")
        if tag[1] == b"row":
            row, column = int(place[2]) if place else row + 1, 0
            continue
        row, column = (int(place[2]), _column_number(place[1])) if place else (row, column + 1)
        if not tag[0].endswith(b"/>"):  # Else it has a style and no value.
            yield row, column, 1


def _ods_blocks(sheet: bytes) -> Iterator[_Block]:
    row = column = height = 0
    for tag in _ODS_TAG.finditer(sheet):
        repeats = int(found[1]) if (found := _ODS_REPEATS.search(tag[0])) else 1
        if tag[1] == b"table-row":
            row, column, height = row + repeats, 0, repeats
        elif tag[1] == b"table-cell":
            column += repeats
            if b"value-type" in tag[0]:
                yield row, column, height * repeats


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = _LETTERS * number + letter - ord("A") + 1
    return number


def _too_large(rows: int, columns: int) -> InputError:
    letters = ""
    while columns:
        columns, rest = divmod(columns - 1, _LETTERS)
        letters = chr(ord("A") + rest) + letters
    return InputError(
        f"a sheet reaches as far as cell {letters}{rows}, which is too large to read",
        "Delete any stray cells far from the table (Ctrl+End leads there), or copy the table to a new workbook.",
    )


def _shown(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return " ".join(str(cell).split())
