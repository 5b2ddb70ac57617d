"""What a result's JSON says of a person's review in the editor, and of the release that fitted it."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.formats.result_json import read_document


def is_checked(document: Mapping[str, Any]) -> bool:
    return _table(document, "provenance").get("checked") is True


def is_reviewed(document: Mapping[str, Any]) -> bool:
    """Whether the result holds work that was done in the editor, which no fit may replace unasked."""
    return is_checked(document) or _table(document, "provenance").get("edited") is True


def fitted_with(document: Mapping[str, Any]) -> str | None:
    """The version of praat-fujisaki that found the commands, even if a later one has saved them since."""
    return _table(document, "provenance").get("fitted_with") or _table(document, "versions").get("praat-fujisaki")


def reviewed(document: Mapping[str, Any], *, checked: bool, edited: bool) -> dict[str, Any]:
    """The provenance for a result that the editor saves in place of this one."""
    provenance = dict(_table(document, "provenance"))
    provenance |= {"checked": checked, "edited": edited or provenance.get("edited") is True}
    return provenance | {"fitted_with": fitted_with(document)}


def readable_document(path: Path) -> dict[str, Any]:
    """The content of a result file; empty if there is none or it is damaged."""
    with suppress(FujisakiError, OSError):
        return read_document(path) if path.is_file() else {}
    return {}


def journal_path(path: Path) -> Path:
    """The hidden file in which the editor keeps the unsaved edits to the result JSON at `path`."""
    mark = hashlib.sha256(path.name.encode(errors="backslashreplace")).hexdigest()[:16]
    return path.with_name(f".fujisaki-unsaved-{mark}")


def _table(document: Mapping[str, Any], key: str) -> Mapping[str, Any]:
    value = document.get(key)
    return value if isinstance(value, Mapping) else {}
