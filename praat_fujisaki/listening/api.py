"""Listening tests as Python calls."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import unknown_name
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place, Row
from praat_fujisaki.listening.collecting import SCORES_FOLDER, collect, write_scores
from praat_fujisaki.listening.design import DIFFERENT, SAME
from praat_fujisaki.listening.folder import EXPERIMENT_FILE, build
from praat_fujisaki.listening.mfc import Presentation
from praat_fujisaki.listening.trials import Pairs, Steps
from praat_fujisaki.stimuli.continua import Continuum
from praat_fujisaki.stimuli.files import announce
from praat_fujisaki.stimuli.takes import find_takes

_SHOWN = tuple(item.name for item in fields(Presentation))
_SETTINGS = tuple(item.name for item in fields(Settings))


def build_same_different(
    sources: Any,
    folder: Place,
    *,
    compare: str = "original",
    methods: Sequence[str] = (),
    microprosody: bool = False,
    **options: Any,
) -> Path:
    """Build a same/different test in a new folder, and return the path of its ExperimentMFC file.

    `sources` is a Result, a Sound, or the path of a recording, a saved result or a folder; or a list of these.
    `compare` is "original", "methods" (name them in `methods`) or "negative-accents". `options` are the fields of
    `Settings`, and `labels`, `repetitions`, `gap`, `break_every`, `replays`, `instructions`, `question`,
    `break_text` and `end_text`.
    """
    task = Pairs(
        compare, tuple(methods.replace(",", " ").split() if isinstance(methods, str) else methods), microprosody
    )
    announce(_build(sources, task, Path(folder), {"labels": (SAME, DIFFERENT), **options}))
    return Path(folder, EXPERIMENT_FILE)


def build_identification(
    sources: Any,
    folder: Place,
    *,
    labels: Sequence[str],
    steps: int,
    vary: Mapping[str, Any],
    microprosody: bool = False,
    **options: Any,
) -> Path:
    """Build an identification test with the responses in `labels`; the rest is as in `build_same_different`.

    `vary` holds the keywords of `continuum`, such as `{"scale": (0, 2), "word": "today"}`.
    """
    task = Steps(Continuum.asked(steps, **vary), microprosody)
    announce(_build(sources, task, Path(folder), {"labels": labels, **options}))
    return Path(folder, EXPERIMENT_FILE)


def collect_answers(folder: Place, results: Place | Sequence[Place] = (), *, out: Place | None = None) -> list[Row]:
    """Score the ResultsMFC files in a test's folder, or those in `results`; return the rows of summary.csv.

    The tables and the figure are written to `out`, by default the folder "scores" of the test.
    """
    places = [results] if isinstance(results, str | os.PathLike) else results
    collected = collect(Path(folder), [Path(place) for place in places])
    announce([*collected.warnings, *map(str, collected.failures)])
    write_scores(collected.scores, Path(folder, SCORES_FOLDER) if out is None else Path(out))
    return collected.scores.summary


def _build(sources: Any, task: Pairs | Steps, folder: Path, options: Mapping[str, Any]) -> list[str]:
    for name in options.keys() - {*_SHOWN, *_SETTINGS}:
        raise unknown_name("option", name, (*_SHOWN, *_SETTINGS))
    shown = Presentation(**{name: value for name, value in options.items() if name in _SHOWN})
    chosen = {name: value for name, value in options.items() if name in _SETTINGS}
    built = build(find_takes(sources, chosen), task, shown, folder)
    return [*built.warnings, *map(str, built.failures)]
