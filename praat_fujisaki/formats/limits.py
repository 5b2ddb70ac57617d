"""How much input is accepted. Each limit lies well above what a lab records; docs/inputs.md lists them."""

from __future__ import annotations

import stat
from pathlib import Path

from praat_fujisaki.core.errors import InputError

MEGABYTE = 1_000_000
TEXT_BYTES = 300 * MEGABYTE
OBJECT_BYTES = 2000 * MEGABYTE  # A Pitch keeps 15 candidates a frame: as text, an hour takes about 400 MB.
WORKBOOK_BYTES = 100 * MEGABYTE  # Unpacked. An hour of F0 takes about 35 MB.
SHEET_CELLS = 4_000_000
GRID_ITEMS = 2_000_000
TIERS = 1000
SECONDS = 24 * 3600.0


def check_file(path: Path, limit: float = float("inf")) -> bytes:
    """Refuse what is missing, unreadable, empty or over `limit` bytes. Returns the first bytes, to tell its kind."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            what = "a folder" if stat.S_ISDIR(status.st_mode) else "a pipe or a device"
            raise InputError(f"this is {what}, not a file", "Give the name of a file.", path)
        if status.st_size > limit:
            raise InputError(
                f"the file has {status.st_size / MEGABYTE:.0f} MB, over the limit of {limit / MEGABYTE:.0f} MB",
                "Check that it is the right file, or cut the recording into parts.",
                path,
            )
        with path.open("rb") as file:
            head = file.read(1024)
    except FileNotFoundError:
        raise InputError("there is no such file", "Check the name and the folder.", path) from None
    except OSError as error:
        raise unreadable(path, error) from None
    if not head:
        raise InputError("the file is empty", "Save or copy it again.", path)
    return head


def unreadable(path: Path, error: OSError) -> InputError:
    return InputError(f"cannot be read ({error.strerror or error})", "Check the name and the permissions.", path)


def check_tiers(count: int) -> None:
    if count > TIERS:
        raise InputError(f"it has more than {TIERS} tiers, which is the limit", "Remove those not needed.")


def check_duration(seconds: float) -> None:
    if not seconds <= SECONDS:
        raise InputError(
            f"it lasts {seconds / 3600:.4g} hours, over the limit of {SECONDS / 3600:g} hours",
            "Check that its times are in seconds, or cut it into parts.",
        )
