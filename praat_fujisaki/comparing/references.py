"""The true commands that detection rates are counted against: a model in memory, or files that are matched by name."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.types import Place
from praat_fujisaki.results.finding import reference_model, references_for, unpaired

Reference = Path | Model


def paired(
    names: Sequence[str], reference: Place | Model | None, ending: str | None
) -> tuple[Mapping[str, Reference], list[str]]:
    """The reference of each recording that has one, and a warning about those that have none."""
    if reference is None or not names:
        return {}, []
    if not isinstance(reference, Model):
        files = references_for(names, reference, ending)
        return files, unpaired(names, files)
    if len({Path(name).name for name in names}) > 1:
        raise UsageError(f"One reference model cannot belong to {len(names)} recordings. Give a folder of references.")
    return dict.fromkeys(names, reference), []


def true_model(reference: Reference | None) -> Model | None:
    return reference_model(reference) if isinstance(reference, Path) else reference
