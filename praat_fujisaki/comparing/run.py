"""Run several methods on a recording or on folders, and write the tables and the stacked figures."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from praat_fujisaki import analysis
from praat_fujisaki.batch.discovery import find_inputs
from praat_fujisaki.batch.pool import Workers
from praat_fujisaki.batch.progress import Listener, run_stage
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.comparing.detection import TOLERANCES
from praat_fujisaki.comparing.methods import fit_each, method_names, settings_by_method
from praat_fujisaki.comparing.references import Reference, paired, true_model
from praat_fujisaki.comparing.scores import Comparison, Score, detections
from praat_fujisaki.core.errors import InputError, UsageError, unknown_name
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.table import write_table
from praat_fujisaki.results.checksums import EditedResult
from praat_fujisaki.results.saving import save

FIGURES = ("png", "pdf", "svg", "none")


@dataclass(frozen=True, kw_only=True)
class Options:
    """How a comparison runs. A method that lacks its text is a failure if `insist`, and else is left out."""

    methods: str | Sequence[str] | None = None
    insist: bool = False
    out: Place | None = None
    textgrid: Any = None
    pitch: Any = None
    reference: Place | Model | None = None
    reference_ending: str | None = None
    figure: str = "png"
    jobs: int | None = None
    overwrite: bool = False
    decimal_comma: bool = False

    def __post_init__(self) -> None:
        if self.figure not in FIGURES:
            raise unknown_name("figure format", self.figure, FIGURES)
        if self.jobs is not None and self.jobs < 1:
            raise UsageError(f"jobs={self.jobs} must be at least 1.")
        if self.out is not None and os.path.isfile(self.out):
            raise UsageError(f"{self.out} is a file. Give a folder for the results.")


@dataclass
class _Outcome:
    """What one recording adds to a comparison, and why methods were left out of it."""

    name: str
    part: Comparison
    lacking: dict[str, InputError] = field(default_factory=dict)


@dataclass(frozen=True)
class _Task:
    path: Path
    name: str
    textgrid: Any
    reference: Reference | None
    each: list[Settings]
    options: Options
    alone: bool

    @property
    def size(self) -> int:
        return os.path.getsize(self.path) if os.path.isfile(self.path) else 0

    def prepare(self) -> None:
        """The settings were checked before the run."""

    def run(self) -> _Outcome:
        textgrid = False if self.textgrid is None else self.textgrid
        recording = analysis.load(self.path, self.each[0], textgrid=textgrid, pitch=self.options.pitch)
        outcome = _compared(recording, self.name, self.each, self.reference, self.options)
        if not self.alone:
            outcome.part.results.clear()
        return outcome


def compare_files(
    paths: Sequence[Place], settings: Settings, options: Options, listener: Listener | None = None
) -> Comparison:
    """Compare on files and folders, on all cores. A file that fails does not stop the others."""
    each = settings_by_method(settings, method_names(options.methods))
    problems: list[InputError] = []
    grid_is_path = isinstance(options.textgrid, str | os.PathLike)
    inputs = find_inputs(paths, options.textgrid if grid_is_path else None, problems=problems)
    grid = None if grid_is_path else options.textgrid
    if len(inputs) > 1 and (options.pitch is not None or grid is not None):
        raise UsageError(f"One corrected pitch or TextGrid cannot belong to {len(inputs)} recordings.")
    references, warnings = paired([item.name for item in inputs], options.reference, options.reference_ending)
    comparison = Comparison(warnings=warnings, failures=[Failure.of(problem) for problem in problems])
    alone = len(inputs) == 1
    tasks = [
        _Task(
            item.path,
            item.name,
            item.textgrid if grid is None else grid,
            references.get(item.name),
            each,
            options,
            alone,
        )
        for item in inputs
    ]
    with closing(Workers(options.jobs)) as workers:
        outcomes = run_stage("Comparing", tasks, workers, listener)
    comparison.failures += [outcome for outcome in outcomes if isinstance(outcome, Failure)]
    return _gathered(comparison, [outcome for outcome in outcomes if isinstance(outcome, _Outcome)], each, options)


def compare_recordings(recordings: Sequence[Recording], settings: Settings, options: Options) -> Comparison:
    """Compare on recordings that are already read."""
    each = settings_by_method(settings, method_names(options.methods))
    names = [recording.name for recording in recordings]
    if options.out is not None and len(set(names)) < len(names):
        raise UsageError("Two recordings have the same name, so their results would replace each other. Rename one.")
    references, warnings = paired(names, options.reference, options.reference_ending)
    outcomes = [_compared(one, one.name, each, references.get(one.name), options) for one in recordings]
    return _gathered(Comparison(warnings=warnings), outcomes, each, options)


def write_tables(comparison: Comparison, folder: Path, name: str, decimal_comma: bool) -> None:
    """The table by method and the one by file, as CSV."""
    for stem, rows in ((name, comparison.table()), (f"{name}-files", comparison.file_table())):
        if rows:
            write_table(folder / f"{stem}.fujisaki.csv", list(rows[0]), rows, decimal_comma=decimal_comma)


def _compared(
    recording: Recording, name: str, each: list[Settings], reference: Reference | None, options: Options
) -> _Outcome:
    true = true_model(reference)
    fits = fit_each(recording, each)
    place = recording.path or recording.name
    part = Comparison(warnings=[f"{place}: {text}" for text in recording.warnings])
    for result in fits.results:
        part.results[result.method] = result
        part.scores.append(Score(name, result.method, result.statistics, detections(result.model, true, TOLERANCES)))
    if options.out is not None and fits.results:
        part.warnings += _save(fits.results, name, Path(options.out), options)
    if options.insist or not fits.results:
        part.failures += [Failure.of(error, place) for error in fits.lacking.values()]
        return _Outcome(name, part)
    return _Outcome(name, part, fits.lacking)


def _save(results: list[Result], name: str, out: Path, options: Options) -> list[str]:
    """Write the results and their figure; returns a warning for each edited result that lay in their place."""
    kept: list[str] = []
    for result in results:
        try:
            save(result, out / result.method, name=name, overwrite=options.overwrite, warn=kept.extend)
        except EditedResult as error:
            kept.append(f"{error} The table and the figure show the new fit.")
    if options.figure != "none":
        from praat_fujisaki.render.drawing.files import write_comparison

        write_comparison(results, out / f"{name}.comparison.{options.figure}")
    return kept


def _gathered(comparison: Comparison, outcomes: list[_Outcome], each: list[Settings], options: Options) -> Comparison:
    left_out = defaultdict(list)
    for outcome in outcomes:
        comparison.scores += outcome.part.scores
        comparison.warnings += outcome.part.warnings
        comparison.failures += outcome.part.failures
        for method, error in outcome.lacking.items():
            left_out[method].append((outcome.name, error))
    order = [settings.method for settings in each]
    comparison.scores.sort(key=lambda score: order.index(score.method))
    comparison.results = outcomes[0].part.results if len(outcomes) == 1 else {}
    for cases in left_out.values():
        name, error = cases[0]
        others = f" and {len(cases) - 1} more" if len(cases) > 1 else ""
        comparison.notes.append(f"Left out for {name}{others}: {error}")
    if options.out is not None:
        write_tables(comparison, Path(options.out), "comparison", options.decimal_comma)
    return comparison
