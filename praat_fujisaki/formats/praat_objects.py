"""Praat's binary files, which parselmouth reads."""

from __future__ import annotations

import warnings
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats import limits

BINARY_MARK = b"ooBinaryFile"


def read_object(path: Path) -> tuple[Any, tuple[str, ...]]:
    """The one Praat object in a file, and what Praat warned of while reading it."""
    import parselmouth

    limits.check_file(path, limits.OBJECT_BYTES)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            thing = parselmouth.read(str(path.absolute()))
        except (parselmouth.PraatError, UnicodeError) as error:
            cause = f"Praat cannot read it ({_first_line(error)})"
            raise InputError(cause, "Copy or save the file again; it may be cut off.", path) from None
    return thing, tuple(f"{path.name}: {_first_line(warning.message)}." for warning in caught)


def class_of(thing: object) -> str:
    """Praat's name for an object's class, or Python's if it is no Praat object."""
    return getattr(thing, "class_name", type(thing).__name__)


def _first_line(message: object) -> str:
    return str(message).strip().partition("\n")[0].rstrip(".")
