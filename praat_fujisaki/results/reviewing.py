"""What a result's JSON says of a person's review in the editor, and of the release that fitted it."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.formats.result_json import read_document, table_in


@dataclass(frozen=True)
class Marks:
    """What a person has said of a result. `reason` is why it was rejected; `note` is free text."""

    checked: bool = False
    rejected: bool = False
    reason: str = ""
    note: str = ""
    fb_locked: bool = False

    @property
    def is_settled(self) -> bool:
        """Whether the person has decided, so that a doubt needs no further look."""
        return self.checked or self.rejected


def marks_in(document: Mapping[str, Any]) -> Marks:
    stored = table_in(document, "provenance")
    return Marks(
        checked=stored.get("checked") is True,
        rejected=stored.get("rejected") is True,
        reason=str(stored.get("reason") or ""),
        note=str(stored.get("note") or ""),
        fb_locked=stored.get("fb_locked") is True,
    )


def marked(document: Mapping[str, Any], marks: Marks, *, edited: bool) -> dict[str, Any]:
    """The provenance for a result that the editor saves in place of this one. `edited` is for commands and F0."""
    provenance = dict(table_in(document, "provenance"))
    provenance |= asdict(marks) | {"edited": edited or provenance.get("edited") is True}
    return provenance | {"fitted_with": fitted_with(document)}


def review_rank(name: str, doubts: Sequence[str], rmse_st: float | None, marks: Marks) -> tuple[bool, float, str]:
    """The key by which every list is sorted: open doubts first, the worst fit leading; then the rest by name."""
    if doubts and not marks.is_settled:
        return False, -(rmse_st or 0.0), name
    return True, 0.0, name


def is_reviewed(document: Mapping[str, Any]) -> bool:
    """Whether the result holds work that was done in the editor, which no fit may replace unasked."""
    marks = marks_in(document)
    return marks.is_settled or bool(marks.note) or table_in(document, "provenance").get("edited") is True


def fitted_with(document: Mapping[str, Any]) -> str | None:
    """The version of praat-fujisaki that found the commands, even if a later one has saved them since."""
    return table_in(document, "provenance").get("fitted_with") or table_in(document, "versions").get("praat-fujisaki")


def readable_document(path: Path) -> dict[str, Any]:
    """The content of a result file; empty if there is none or it is damaged."""
    with suppress(FujisakiError, OSError):
        return read_document(path) if path.is_file() else {}
    return {}


def journal_path(path: Path) -> Path:
    """The hidden file in which the editor keeps the unsaved edits to the result JSON at `path`."""
    mark = hashlib.sha256(path.name.encode(errors="backslashreplace")).hexdigest()[:16]
    return path.with_name(f".fujisaki-unsaved-{mark}")
