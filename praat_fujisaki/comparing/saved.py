"""Score results that exist already, automatic or corrected."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.comparing.detection import TOLERANCES
from praat_fujisaki.comparing.scores import Comparison, Score, detections
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.types import Place
from praat_fujisaki.results.finding import command_files, open_commands, reference_model, references_for, unpaired


def evaluate(
    results: Place,
    reference: Place | None = None,
    *,
    tolerances: Sequence[float] = TOLERANCES,
    reference_ending: str | None = None,
) -> Comparison:
    """The error and command rates of a result or a folder of them, by method; corrected results count as "manual".

    `reference`, a file or folder of commands, adds the detection rate within each of `tolerances` (seconds).
    """
    files = command_files(results, loose_json=False)
    comparison = Comparison()
    references = {} if reference is None else references_for(list(files), reference, reference_ending)
    comparison.warnings += [] if reference is None else unpaired(list(files), references)
    for name, path in files.items():
        try:
            if reference is None or name in references:
                comparison.scores.append(_score(name, path, references.get(name), tolerances))
        except InputError as error:
            comparison.failures.append(Failure.of(error, path))
    return comparison


def _score(name: str, path: Path, reference: Path | None, tolerances: Sequence[float]) -> Score:
    opened = open_commands(path)
    true = None if reference is None else reference_model(reference)
    if not isinstance(opened, Model):
        # `compare` writes each method's results to a folder of its name.
        name = name.removeprefix(f"{opened.method}/")
        return Score(name, opened.method, opened.statistics, detections(opened.model, true, tolerances))
    if true is None:
        raise InputError(
            "this file holds commands, but not the F0 that they were fitted to",
            "Give a reference, or measure it with: praat-fujisaki apply RECORDING --model FILE --out DIR",
        )
    return Score(name, "given", None, detections(opened, true, tolerances))
