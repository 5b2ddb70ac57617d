"""Score results that exist already, automatic or corrected."""

from __future__ import annotations

import os
from collections.abc import Sequence

from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.comparing.references import paired, true_model
from praat_fujisaki.comparing.scores import Comparison, Score, detections
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Place
from praat_fujisaki.results.finding import command_files, open_commands
from praat_fujisaki.results.folder import pool


def evaluate(
    results: Place, reference: Place | Model | None, *, tolerances: Sequence[float], reference_ending: str | None
) -> Comparison:
    """The scores of a file of commands or a folder of them. A file that cannot be read does not stop the others."""
    files = command_files(results, loose_json=False)
    saved = pool([results] if os.path.isdir(results) else [], by_method=True)
    files = {name: path for name, path in files.items() if path not in saved.left_out}
    references, warnings = paired(list(files), reference, reference_ending)
    comparison = Comparison(warnings=[*warnings, *saved.warnings])
    for name, path in files.items():
        try:
            if reference is None or name in references:
                score = _score(name, open_commands(path), true_model(references.get(name)), tolerances)
                comparison.scores.append(score)
        except InputError as error:
            comparison.failures.append(Failure.of(error, path))
    return comparison


def evaluate_opened(
    results: Sequence[Result | Model],
    reference: Place | Model | None,
    *,
    tolerances: Sequence[float],
    reference_ending: str | None,
) -> Comparison:
    """The same for results and models in memory."""
    names = [each.recording.name if isinstance(each, Result) else "model" for each in results]
    references, warnings = paired(list(dict.fromkeys(names)), reference, reference_ending)
    scores = [
        _score(name, each, true_model(references.get(name)), tolerances)
        for name, each in zip(names, results, strict=True)
        if reference is None or name in references
    ]
    return Comparison(scores, warnings=warnings)


def _score(name: str, opened: Result | Model, true: Model | None, tolerances: Sequence[float]) -> Score:
    if not isinstance(opened, Model):
        # `compare` writes each method's results to a folder of its name.
        name = name.removeprefix(f"{opened.method}/")
        return Score(name, opened.method, opened.statistics, detections(opened.model, true, tolerances))
    if true is None:
        raise InputError(
            "these commands lack the F0 that they were fitted to",
            "Give a reference, or measure them with: praat-fujisaki apply RECORDING --model FILE --out DIR",
        )
    return Score(name, "given", None, detections(opened, true, tolerances))
