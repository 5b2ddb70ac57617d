"""The study of ../shared/bench/planted.py, fitted as a user would fit it, and scored by that script."""

from __future__ import annotations

import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from cases import planted, score
from fits import DATA

from praat_fujisaki import fit_folder

_DESIGN = {"design": "{speaker}_{item}_{condition}", "speaker_constants": True}
WAYS: dict[str, dict[str, Any]] = {
    "alone": {},
    "one Fb": _DESIGN,
    "together": _DESIGN | {"base_by": "condition"},
    "no text": {"no_text": True},
    "mixdorff": {"method": "mixdorff"},
}


def made(cache: Path) -> Path:
    if not (cache / "study").exists():
        planted.make(DATA / "heard-de", cache / "study", 1)
    return cache / "study"


def recordings(cache: Path, speakers: Sequence[str]) -> list[Path]:
    return [path for path in sorted(made(cache).glob("*.flac")) if path.name.startswith(tuple(speakers))]


def scores_of(way: str, speakers: Sequence[str], cache: Path) -> dict[str, float]:
    """The results stay in the cache, so that each recording is fitted once for all tables."""
    paths = recordings(cache, speakers)
    fit_folder(paths, cache / way, language="de", jobs=1, **WAYS[way])
    return scored(paths, cache / way)


def scored(paths: Sequence[Path], results: Path) -> dict[str, float]:
    """The shared scorers read folders, so the chosen recordings' truths are linked into one."""
    with tempfile.TemporaryDirectory() as scratch:
        for truth in (path.with_suffix(".truth.json") for path in paths):
            Path(scratch, truth.name).symlink_to(truth)
        return planted.planted(Path(scratch), results) | score.detection_scores(Path(scratch), results)
