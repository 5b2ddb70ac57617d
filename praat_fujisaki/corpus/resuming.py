"""What the results of earlier runs mean for this one: whose they are, and whether they are still valid."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any, Literal

from praat_fujisaki.batch.discovery import Input, folded, located, other_names
from praat_fujisaki.corpus.fitting import FitTask, file_digest
from praat_fujisaki.formats.atomic import PARTIAL_PREFIX, write_text
from praat_fujisaki.formats.result_json import document_text, read_document
from praat_fujisaki.results.checksums import is_edited
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.reviewing import fitted_with, is_reviewed, readable_document
from praat_fujisaki.version import __version__

_BY_HAND = ("manual", "refine")
_STILL_WRITING = 2.0  # seconds


class Earlier:
    """The results that lie in `out` already."""

    def __init__(self, out: Path) -> None:
        self._out = out
        self._headers: dict[str, dict[str, Any]] = {}

    def header(self, name: str) -> dict[str, Any]:
        """A result's JSON less its bulk; empty if there is none or it is damaged."""
        if name not in self._headers:
            document = readable_document(result_path(self._out, name))
            kept = {"method": str, "doubts": list} | dict.fromkeys(
                ["statistics", "input", "provenance", "versions"], dict
            )
            self._headers[name] = {k: document[k] for k, kind in kept.items() if isinstance(document.get(k), kind)}
        return self._headers[name]

    def with_free_names(self, inputs: Sequence[Input]) -> tuple[list[Input], list[str]]:
        """The inputs, renamed where the result of another recording bears their name; and warnings that say so."""
        by_path = {located(item.path): item for item in inputs}
        owners = {item: self._other_owner(item.name, item) for item in inputs}
        heirs = {by_path[owner]: item.name for item, owner in owners.items() if owner is not None and owner in by_path}
        taken = {folded(item.name) for item in inputs}
        named, warnings = [], []
        for item in inputs:
            name, owner = item.name, owners[item]
            if item in heirs and not self.header(name):
                name = heirs[item]
            elif owner is not None:
                hint = item.path.suffix[1:] if owner.parent == located(item.path).parent else item.path.parent.name
                free = (other for other in other_names(name, hint or "new") if folded(other) not in taken)
                name = next(other for other in free if self._other_owner(other, item) is None)
                taken.add(folded(name))
                warnings.append(f"{item.path}: the result '{item.name}' belongs to {owner}, so this one is '{name}'.")
            named.append(replace(item, name=name))
        return named, warnings

    def _other_owner(self, name: str, item: Input) -> Path | None:
        """The recording that the result `name` was made from, if it still exists and is not `item` or its copy."""
        header = self.header(name)
        given = header.get("input", {})
        places = [given.get("relative_path"), given.get("path")]
        folder = result_path(self._out, name).parent
        paths = [located(Path(os.path.abspath(folder / place))) for place in places if isinstance(place, str)]
        if located(item.path) in paths:
            return None
        owner = next((path for path in paths if os.path.isfile(path)), None)
        fitted = header.get("provenance", {}).get("fingerprint", {}).get("input")
        return None if owner is None or file_digest(item.path) == (fitted or file_digest(owner)) else owner

    def state(self, task: FitTask) -> Literal["to do", "current", "edited", "edited and outdated"]:
        name = task.source.name
        header = self.header(name)
        if task.overwrite or not header:
            return "to do"
        current = header.get("provenance", {}).get("fingerprint") == task.fingerprint()
        if header.get("method") in _BY_HAND or is_reviewed(header) or is_edited(self._out, name):
            return "edited" if current else "edited and outdated"
        playable = task.manipulation and header.get("input", {}).get("has_audio")
        kinds = ["TextGrid", "PitchTier", *(["Manipulation"] if playable else [])]
        paths = [result_path(self._out, name, kind) for kind in kinds]
        whole = "statistics" in header and all(path.is_file() and path.stat().st_size for path in paths)
        return "current" if current and whole else "to do"

    def other_version(self, name: str) -> str | None:
        """The release that fitted the result, if that is not this one."""
        version = fitted_with(self.header(name))
        return None if version == __version__ else version

    def relabel(self, task: FitTask) -> None:
        """Record another speaker and other factors for a result that needs no new fit."""
        provenance = self.header(task.source.name).get("provenance", {})
        if (provenance.get("speaker"), provenance.get("factors", {})) != (task.speaker, task.factors):
            path = result_path(self._out, task.source.name)
            labels = {"speaker": task.speaker, "factors": dict(task.factors)}
            document = read_document(path) | {"provenance": provenance | labels}
            write_text(path, document_text(document))


def remove_leftovers(out: Path, names: Iterable[str]) -> None:
    """Delete the half-written files of a run that was killed, but not those that another run is writing now."""
    folders = {out, *(result_path(out, name).parent for name in names)}
    leftovers = list(chain.from_iterable(folder.glob(f"{PARTIAL_PREFIX}*") for folder in folders))
    for path in leftovers:
        with suppress(OSError):
            written = path.stat().st_mtime
            time.sleep(min(max(written + _STILL_WRITING - time.time(), 0), _STILL_WRITING))
            if path.stat().st_mtime == written:
                path.unlink()
