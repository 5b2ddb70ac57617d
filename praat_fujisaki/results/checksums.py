"""Telling the files that we wrote from those that a user has changed since.

The JSON holds a checksum of each file. While a result is being replaced it has no JSON, so for that moment a
hidden file vouches for the old and the new files alike, and a killed run is not mistaken for a user's work.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import FujisakiError, InputError
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.model_json import model_from_dict
from praat_fujisaki.formats.result_json import read_document, read_header
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results.names import result_path

KINDS = ("TextGrid", "PitchTier", "Manipulation", "json")
_DIGITS = 7  # Saving a grid again in another program may change later digits.


class EditedResult(InputError):
    """Saving would replace a file that holds, or may hold, a user's work."""


def is_edited(folder: Place, name: str) -> bool:
    """Whether a file of this result was changed after it was written. Saving it again unchanged is no edit.

    Without a readable JSON nothing is known, and the answer is no; `save` then compares the files themselves.
    """
    folder = Path(folder)
    return bool(recorded_checksums(folder, name) and foreign_files(folder, name, checksums(folder, name), {}))


def foreign_files(folder: Path, name: str, present: Mapping[str, str], fresh: Mapping[str, str]) -> list[Path]:
    """Those of the `present` files that are neither as we left them nor the same as the `fresh` ones, by checksum."""
    known = {*recorded_checksums(folder, name).values(), *fresh.values()}
    with suppress(OSError):
        known.update(pending_path(folder, name).read_text(encoding="ascii", errors="replace").split())
    return [result_path(folder, name, kind) for kind, mark in present.items() if mark not in known]


def checksums(folder: Path, name: str) -> dict[str, str]:
    """By kind, for the files that are there and hold something to lose."""
    paths = {kind: result_path(folder, name, kind) for kind in KINDS}
    marks = {kind: checksum(path, kind) for kind, path in paths.items() if path.is_file() and path.stat().st_size}
    return {kind: mark for kind, mark in marks.items() if mark}


def checksum(path: Path, kind: str) -> str:
    """Of the content for a TextGrid or JSON, else of the bytes. A JSON that was cut off has none."""
    try:
        if kind == "TextGrid":
            return grid_checksum(read_grid(path))
        if kind == "json":
            return model_checksum(model_from_dict(read_document(path)))
    except FujisakiError:
        if kind == "json" and not path.read_bytes().rstrip(b"\0\r\n ").endswith(b"\n}") and _is_ours(path):
            return ""
    digest = hashlib.sha256()
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
    return digest.hexdigest()[:16]


def grid_checksum(grid: Grid) -> str:
    content: list[Any] = []
    ends = {round(grid.start, _DIGITS), round(grid.end, _DIGITS)}
    for tier in grid.tiers:
        items = [(round(a, _DIGITS) + 0.0, round(b, _DIGITS) + 0.0, label.strip()) for a, b, label in tier.items]
        boundaries = sorted({time for item in items for time in item[:2]} - ends)
        content.append([tier.name, boundaries, [item for item in items if item[2]]])
    return _digest(content)


def labels_checksum(grid: Grid) -> str:
    """Of the labelled items alone, which stay as they are when a TextGrid is widened to show a command."""
    content = []
    for tier in grid.tiers:
        items = [(round(a, _DIGITS) + 0.0, round(b, _DIGITS) + 0.0, label.strip()) for a, b, label in tier.items]
        content.append([tier.name, [item for item in items if item[2]]])
    return _digest(content)


def model_checksum(model: Model) -> str:
    phrases = [[p.t0, p.ap, p.alpha or 0, p.locked] for p in model.phrases]
    accents = [[a.t1, a.t2, a.aa, a.beta or 0, a.locked] for a in model.accents]
    rows = [[model.fb, model.alpha, model.beta, model.gamma], *phrases, [], *accents]
    return _digest([[round(float(value), _DIGITS) + 0.0 for value in row] for row in rows])


def recorded_checksums(folder: Path, name: str) -> dict[str, str]:
    recorded = read_header(result_path(folder, name)).get("checksums", {})
    return {kind: str(mark) for kind, mark in recorded.items()}


def pending_path(folder: Path, name: str) -> Path:
    json_path = result_path(folder, name)
    return json_path.with_name(f".fujisaki-pending-{_digest(json_path.name)}")


def _is_ours(path: Path) -> bool:
    """Whether the file begins as a result does, however early it stops."""
    opening = b'{\n  "format_version": '
    return opening.startswith(path.read_bytes()[: len(opening)])


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode("ascii")).hexdigest()[:16]
