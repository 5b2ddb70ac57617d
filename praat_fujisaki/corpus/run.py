"""A run over files and folders, from finding the inputs to the tables and the report."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from praat_fujisaki.batch.pool import Workers
from praat_fujisaki.batch.progress import Listener, Runner, run_stage
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import FujisakiError, InputError
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place
from praat_fujisaki.corpus import outdated, planning, resuming
from praat_fujisaki.corpus.fitting import FitTask, Fitted, Kept, listing
from praat_fujisaki.corpus.planning import Schedule
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.corpus.speaker_constants import with_speaker_constants
from praat_fujisaki.corpus.summary import Run, failures_elsewhere, record_failures
from praat_fujisaki.results.claims import claiming
from praat_fujisaki.results.digests import digest
from praat_fujisaki.results.folder import ResultsFolder
from praat_fujisaki.results.matching import Match
from praat_fujisaki.results.moving import carry_out
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.study import design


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
    jobs = planning.jobs_for(paths, settings, options, run)
    folder = ResultsFolder(run.folder)
    schedule = planning.schedule(jobs, folder, options)
    tasks = schedule.tasks
    if show is not None and (options.design or any(job.part for job in jobs)):
        show(design.overview([{"speaker": task.speaker, **task.factors} for task in tasks]))
    if len(tasks) == 1 and not options.scheduler:
        tasks = [replace(tasks[0], announce=announce)]
    older_failures = failures_elsewhere(run, [task.path for task in tasks])
    provenances = [stored.provenance for stored in folder.all]
    with _begun(schedule, folder, options, run) as runner:
        if options.speaker_constants:
            first_pass = with_speaker_constants(tasks, runner, listener)
            tasks, run.speakers = first_pass.tasks, first_pass.constants
            run.failures += first_pass.failures
            run.warnings += first_pass.warnings
        due = [task for task in tasks if _is_due(task, schedule.matches[task.source.name], run)]
        _fit(due, schedule, runner, listener, run)
        if run.fitted:
            paired = {match.earlier for match in schedule.matches.values()}
            run.warnings += outdated.other_versions(run.folder, [each for each in folder.results if each not in paired])
        resuming.remove_leftovers(run.folder, schedule.matches)
        folder.remember(path for task in tasks for path in (task.path, task.source.textgrid))
        if run.names and (options.tables or options.report or options.speaker_constants):
            _export(run, options, runner, listener, older_failures)
    if run.fitted or schedule.changes.moves or schedule.changes.surplus:
        run.warnings += outdated.stale_exports(run.folder, run.written, "the new fits")
    elif provenances != [stored.provenance for stored in folder.all]:
        run.warnings += outdated.stale_exports(run.folder, run.written, "the new words or labels")
    is_one_file = len(paths) == 1 and not os.path.isdir(paths[0])
    record_failures(run, older_failures, only_if_present=is_one_file, decimal_comma=options.decimal_comma)
    return run


def fit_missing(
    paths: Sequence[Place], out: Path, settings: Settings, options: RunOptions, listener: Listener | None = None
) -> tuple[dict[str, Path], Run]:
    """Fit only the inputs that have no result in `out`. Gives the input of each result by name, and the run.

    The result of another take is none, but is kept if it holds work.
    """
    run, folder, options = Run(out), ResultsFolder(out), replace(options, overwrite=False)
    jobs = planning.as_fitted(planning.jobs_for(paths, settings, options, run), folder)
    schedule = planning.schedule(jobs, folder, options)
    with _begun(schedule, folder, options, run) as runner:
        pairs = [(task, schedule.matches[task.source.name]) for task in schedule.tasks]
        due = [task for task, each in pairs if (each.earlier is None or each.is_replaced) and _is_due(task, each, run)]
        _fit(due, schedule, runner, listener, run)
    return {name: match.path for name, match in schedule.matches.items() if result_path(out, name).exists()}, run


@contextmanager
def _begun(schedule: Schedule, folder: ResultsFolder, options: RunOptions, run: Run) -> Iterator[Runner]:
    """Claim the results, and let the earlier ones follow their recordings."""
    _require_writable(folder.root)
    intents = {
        each.source.name: digest([os.path.realpath(each.path), each.settings_digest()]) for each in schedule.tasks
    }
    with claiming(folder.root, intents), closing(_runner(options, folder.root)) as runner:
        run.warnings += [*schedule.changes.warnings, *carry_out(folder, schedule.changes)]
        for task in schedule.tasks:
            with suppress(FujisakiError):  # A damaged result is dealt with when its turn comes.
                resuming.bring_up_to_date(task, schedule.matches[task.source.name])
        yield runner


def _fit(tasks: Sequence[FitTask], schedule: Schedule, runner: Runner, listener: Listener | None, run: Run) -> None:
    replaced = []
    for task, outcome in zip(tasks, run_stage("Fitting", tasks, runner, listener), strict=True):
        _note(task.source.name, outcome, run)
        if isinstance(outcome, Fitted) and (earlier := schedule.matches[task.source.name].earlier):
            replaced.append((task, earlier))
    run.warnings += outdated.replaced_fits(replaced)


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


def _is_due(task: FitTask, match: Match, run: Run) -> bool:
    """Whether the utterance must be fitted; if not, its earlier result is counted."""
    name, earlier = match.name, match.earlier
    state = resuming.state(task, earlier)
    if state == "to do" or earlier is None:
        return True
    if state == "kept":
        run.edited.append(name)
        run.warnings += resuming.why_kept(task, match)
        return False
    run.unchanged.append(name)
    _note_quality(name, earlier.header["statistics"]["rmse_st"], tuple(earlier.header.get("doubts", ())), run)
    if task.listed:
        with suppress(FujisakiError):
            result = reopen(earlier.path)
            run.listing = listing(result)
            run.warnings += [f"{task.path}: {text}" for text in result.warnings]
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


def _export(
    run: Run, options: RunOptions, runner: Runner, listener: Listener | None, older_failures: Sequence[Failure]
) -> None:
    """From the whole folder, however few of its results this run was about."""
    from praat_fujisaki.corpus import exports

    options = replace(options, speaker_from=None, design=None)  # Each result has recorded its labels by now.
    failed = [*older_failures, *run.failures]
    made = exports.export(exports.contents_of(run.folder), run.folder, options, runner, listener, failed)
    run.failures += made.failures
    run.warnings += made.warnings
    run.written += made.written
    run.tables = made.tables
