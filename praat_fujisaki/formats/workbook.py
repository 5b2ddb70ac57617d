"""The sheets of an Excel or LibreOffice workbook, as the text that their cells show."""

from __future__ import annotations

from pathlib import Path

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats import limits


def is_workbook(head: bytes) -> bool:
    """Any zip archive or old Office file begins like one."""
    return head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_sheets(path: Path) -> dict[str, list[list[str]]]:
    """The rows of each sheet that holds something, from the sheet's first row on."""
    from python_calamine import CalamineError, CalamineWorkbook

    limits.check_file(path, limits.TEXT_BYTES)
    try:
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}
    except CalamineError:
        cause = "this is an archive, or a workbook that is damaged or has a password"
        raise InputError(cause, "Unpack the archive, or save the sheet as CSV.", path) from None
    return {name: [list(map(_shown, row)) for row in rows] for name, rows in sheets.items() if rows}


def _shown(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return " ".join(str(cell).split())
