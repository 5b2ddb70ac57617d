"""Add a design to saved results, or change it, without a new fit."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.result_json import document_text
from praat_fujisaki.results.reviewing import readable_document
from praat_fujisaki.study.design import Source
from praat_fujisaki.study.labelling import Labels, labels_of, stored_factors


def store_design(paths: Sequence[Path], sources: Sequence[Source], design: str) -> list[Labels | Failure]:
    """The labels of each result, which its JSON then holds. If any constants depend on the old ones, none changes."""
    labels = labels_of(sources, design, None)
    changes = {}
    for path, label in zip(paths, labels, strict=True):
        if isinstance(label, Labels) and path.suffix.lower() == ".json":
            stored = readable_document(path).get("provenance") or {}
            change = {"factors": label.factors} | ({"speaker": label.speaker} if label.is_of_design else {})
            if any(stored.get(key) != value for key, value in change.items()):
                _protect_constants(path, stored, stored | change)
                changes[path] = change
    for path, change in changes.items():
        store(path, change)
    return labels


def store(path: Path, change: Mapping[str, Any]) -> None:
    """Record these entries in a result's provenance. A damaged result is left to whoever reads it next."""
    if path.suffix.lower() == ".json" and (document := readable_document(path)):
        provenance = document.get("provenance") or {}
        if any(provenance.get(key) != value for key, value in change.items()):
            write_text(path, document_text(document | {"provenance": provenance | dict(change)}))


def _protect_constants(path: Path, old: Mapping[str, Any], new: Mapping[str, Any]) -> None:
    if not old.get("speaker_constants"):
        return
    factor = old.get("base_by") or ""
    if old.get("speaker") != new.get("speaker"):
        fault = f"those of the speaker '{old.get('speaker')}', whom this design calls '{new.get('speaker')}'"
    elif stored_factors(old).get(factor) != stored_factors(new).get(factor):
        fault = f"those of the level '{stored_factors(old).get(factor)}' of {factor}, which this design changes"
    else:
        return
    raise UsageError(f"{path}: its constants are {fault}. Give the new design to 'fit', which estimates them again.")
