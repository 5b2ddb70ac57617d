"""A run over files and folders, from finding the inputs to the tables and the report."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.discovery import Input, find_inputs, passed_over
from praat_fujisaki.batch.pool import Workers
from praat_fujisaki.batch.progress import Listener, Runner, run_stage
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import FujisakiError, InputError, UsageError
from praat_fujisaki.core.settings import SETTINGS_THAT_ARE_FILES, Settings
from praat_fujisaki.core.types import Place
from praat_fujisaki.corpus.fitting import FitTask, Fitted, Kept, listing
from praat_fujisaki.corpus.outdated import other_versions, stale_exports
from praat_fujisaki.corpus.resuming import Earlier, remove_leftovers
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.corpus.speaker_constants import with_speaker_constants
from praat_fujisaki.corpus.summary import Run, record_failures
from praat_fujisaki.estimators import registry
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.reviewing import is_checked
from praat_fujisaki.study import design
from praat_fujisaki.study.labelling import labels_of, with_stored
from praat_fujisaki.version import __version__


def run_corpus(
    paths: Sequence[Place],
    out: Place,
    settings: Settings,
    options: RunOptions,
    listener: Listener | None = None,
    announce: Callable[[str], None] | None = None,
    show: Callable[[str], None] | None = None,
) -> Run:
    """Fit what is missing or out of date in `out`. A file that fails is listed, and the rest go on.

    If there is only one input, `announce` gets its warnings early, since a long fit may be wasted on it.
    `show` gets what was understood of the design, before anything is fitted.
    """
    run = Run(Path(out))
    earlier = Earlier(run.folder)
    tasks = _tasks(paths, settings, options, earlier, run)
    if options.design and show is not None:
        show(design.overview([{"speaker": task.speaker, **task.factors} for task in tasks]))
    if len(tasks) == 1 and not options.scheduler:
        tasks = [replace(tasks[0], announce=announce)]
    _require_writable(run.folder)
    with closing(_runner(options, run.folder)) as runner:
        if options.speaker_constants:
            tasks, failures, run.speakers = with_speaker_constants(tasks, runner, listener)
            run.failures += failures
        due = [task for task in tasks if _is_due(task, earlier, options, run)]
        for task, outcome in zip(due, run_stage("Fitting", due, runner, listener), strict=True):
            _note(task.source.name, outcome, run)
        run.warnings += other_versions(run, earlier)
        remove_leftovers(run.folder, (task.source.name for task in tasks))
        if run.names and (options.tables or options.report or options.speaker_constants):
            _export(run, options, runner, listener)
    if run.fitted:
        run.warnings += stale_exports(run.folder, run.written, "the new fits")
    if len(paths) > 1 or os.path.isdir(paths[0]):
        record_failures(run, decimal_comma=options.decimal_comma)
    return run


def fit_missing(
    paths: Sequence[Place], out: Path, settings: Settings, options: RunOptions, listener: Listener | None = None
) -> tuple[dict[str, Path], Run]:
    """Fit only the inputs that have no result in `out`. Gives the input of each result by name, and the run."""
    run = Run(out)
    earlier = Earlier(out)
    tasks = _tasks(paths, settings, options, earlier, run)
    _require_writable(out)
    due = [task for task in tasks if not result_path(out, task.source.name).exists()]
    with closing(_runner(options, out)) as runner:
        for task, outcome in zip(due, run_stage("Fitting", due, runner, listener), strict=True):
            _note(task.source.name, outcome, run)
    return {task.source.name: task.path for task in tasks if result_path(out, task.source.name).exists()}, run


def _tasks(
    paths: Sequence[Place], settings: Settings, options: RunOptions, earlier: Earlier, run: Run
) -> list[FitTask]:
    registry.find(settings.method)
    inputs = _inputs(paths, settings, options, run)
    labels = labels_of(inputs, options.design, options.speaker_from, settings.speaker)
    inputs, renamed = earlier.with_free_names(inputs)
    run.warnings += renamed
    out, pitch = run.folder, Path(options.pitch) if options.pitch else None
    if options.scheduler:  # The cluster's workers have other working folders.
        out, pitch = out.absolute(), pitch and pitch.absolute()
        inputs = [Input(i.path.absolute(), i.name, i.textgrid and i.textgrid.absolute()) for i in inputs]
        files = {name: getattr(settings, name) for name in SETTINGS_THAT_ARE_FILES}
        absolute: dict[str, Any] = {
            name: os.path.abspath(file) for name, file in files.items() if isinstance(file, str)
        }
        settings = replace(settings, **absolute)
    flags = (options.manipulation, options.overwrite, options.speaker_constants, len(inputs) == 1)
    tasks = []
    for item, label in zip(inputs, labels, strict=True):
        if isinstance(label, Failure):
            run.failures.append(label)
            continue
        if not options.design:
            label = with_stored(label, earlier.header(item.name).get("provenance", {}))
        task = FitTask(item, settings, out, label.speaker, pitch, *flags)
        tasks.append(replace(task, factors=label.factors, base_by=options.base_by))
    if options.base_by:
        design.check_base_by(options.base_by, [task.factors for task in tasks])
    return tasks


def _inputs(paths: Sequence[Place], settings: Settings, options: RunOptions, run: Run) -> list[Input]:
    if not paths:
        raise UsageError("Give at least one file or folder to fit.")
    if settings.no_text and options.textgrid:
        raise UsageError("--textgrid and --no-text contradict each other. Leave one out.")
    problems: list[InputError] = []
    inputs = find_inputs(paths, options.textgrid, problems=problems)
    if not inputs:
        raise problems[0] if len(problems) == 1 else FujisakiError("\n".join(map(str, problems)))
    run.failures += map(Failure.of, problems)
    run.warnings += passed_over(paths, inputs, with_text=not settings.no_text)
    if options.pitch and len(inputs) > 1:
        raise UsageError(f"One corrected pitch cannot belong to {len(inputs)} recordings. Fit that recording alone.")
    lacking = [item.name for item in inputs if item.textgrid is None]
    if options.textgrid and lacking:
        names = ", ".join(lacking[:5]) + (f" and {len(lacking) - 5} more" if len(lacking) > 5 else "")
        run.warnings.append(f"{options.textgrid} holds no TextGrid that clearly belongs to: {names}.")
    return [replace(item, textgrid=None) for item in inputs] if settings.no_text else inputs


def _require_writable(out: Path) -> None:
    try:
        out.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=out).close()
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
        remedy = "Choose another folder, or check the permissions and the free space."
        raise InputError(f"results cannot be written here ({cause})", remedy, out) from None


def _runner(options: RunOptions, out: Path) -> Runner:
    if options.scheduler:
        from praat_fujisaki.batch.cluster import Cluster

        return Cluster(options.scheduler, out)
    return Workers(options.jobs)


def _is_due(task: FitTask, earlier: Earlier, options: RunOptions, run: Run) -> bool:
    """Whether the file must be fitted; if not, its earlier result is counted."""
    name, state = task.source.name, earlier.state(task)
    if state == "to do":
        return True
    if options.speaker_from or options.design:
        earlier.relabel(task)
    if state == "current":
        header = earlier.header(name)
        run.unchanged.append(name)
        _note_quality(name, header["statistics"]["rmse_st"], tuple(header.get("doubts", ())), run)
        if task.listed:
            with suppress(FujisakiError):
                result = reopen(result_path(task.out, name))
                run.listing = listing(result)
                run.warnings += [f"{task.path}: {text}" for text in result.warnings]
        return False
    run.edited.append(name)
    work = "checked" if is_checked(earlier.header(name)) else "edited"
    outdated = "" if state == "edited" else ", though it was made from another input or with other settings"
    if version := earlier.other_version(name):
        outdated = f", though it was fitted with version {version}, and this is {__version__}"
    run.warnings.append(
        f"{result_path(task.out, name, 'TextGrid')}: this result was {work} and is kept{outdated}. "
        "Choose another folder, or give --overwrite to discard the edits."
    )
    return False


def _note(name: str, outcome: Fitted | Kept | Failure, run: Run) -> None:
    if isinstance(outcome, Failure):
        run.failures.append(outcome)
    elif isinstance(outcome, Kept):
        run.edited.append(name)
        run.warnings.append(outcome.reason)
    else:
        run.fitted.append(name)
        run.listing = outcome.listing
        run.warnings += outcome.warnings
        _note_quality(name, outcome.rmse_st, outcome.doubts, run)


def _note_quality(name: str, rmse_st: float, doubts: tuple[str, ...], run: Run) -> None:
    run.rmse_st[name] = rmse_st
    if doubts:
        run.doubts[name] = doubts


def _export(run: Run, options: RunOptions, runner: Runner, listener: Listener | None) -> None:
    from praat_fujisaki.corpus import exports

    paths = [result_path(run.folder, name) for name in run.names]
    options = replace(options, speaker_from=None, design=None)  # Each result has recorded its labels by now.
    made = exports.export(run.folder, paths, run.folder, options, runner, listener, run.failures)
    run.failures += made.failures
    run.written += made.written
    run.tables = made.tables
