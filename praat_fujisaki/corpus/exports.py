"""Tables and the report from saved results, at the end of a run or at any time later."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.discovery import Input
from praat_fujisaki.batch.pool import Workers
from praat_fujisaki.batch.progress import Listener, Runner, run_stage
from praat_fujisaki.batch.tasks import Failure, failure_table
from praat_fujisaki.core.errors import FujisakiError, InputError, first_few
from praat_fujisaki.core.types import Place
from praat_fujisaki.corpus import export_record
from praat_fujisaki.corpus.outdated import export_paths, outdated_exports, stale_exports
from praat_fujisaki.corpus.report import media
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.corpus.summary import recorded_failures
from praat_fujisaki.corpus.table_files import write_contours, write_r_script, write_tables
from praat_fujisaki.corpus.table_input import Described, DescribeTask, check_tiers
from praat_fujisaki.corpus.tables import COLUMNS, Tables, joined
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.command_tiers import has_commands
from praat_fujisaki.formats.folders import files_under
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results.folder import MISSING, ResultsFolder, Stored
from praat_fujisaki.results.names import find_results, result_name, result_path
from praat_fujisaki.results.whereabouts import stored_path
from praat_fujisaki.study.design import Source
from praat_fujisaki.study.marked import Marking, listed
from praat_fujisaki.study.speakers import no_speaker, speakers_of
from praat_fujisaki.study.storing import relabelled, store, store_design

REPORT = "report.fujisaki.html"
_RELABELLED = "The table of speakers or factors has changed since its labels were read."
_WORTH_WORKERS = 20  # Fewer results are read in less time than a worker takes to start.


@dataclass(frozen=True)
class Export:
    """`failures` are the results that could not be read; the tables and the report lack them.

    `warnings` say what in the folder is stale, doubled or of another version.
    """

    tables: Tables
    written: list[Path]
    failures: list[Failure]
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Contents:
    """What the tables describe: by name, each result of a folder, or a TextGrid if that is all there is of it."""

    root: Path
    items: dict[str, Stored | Path]
    warnings: list[str]
    relabelled: frozenset[str] = frozenset()


def contents_of(place: Path) -> Contents:
    """Of a folder, or of one file in it. A folder without results may hold any TextGrids with command tiers."""
    if place.is_file() and not (".fujisaki." in place.name and result_path(place.parent, result_name(place)).is_file()):
        return Contents(place.parent, {result_name(place): place}, [])
    folder = ResultsFolder.at(place)
    items: dict[str, Stored | Path] = {stored.name: stored for stored in folder.results}
    if place.is_dir():
        grids = [path for path in files_under(place) if path.suffix.lower() == ".textgrid"]
        named = [path for path in grids if path.stem.lower().endswith(".fujisaki")]
        known = {stored.name for stored in folder.all}
        for path in named if named or items else filter(_holds_commands, grids):
            if (name := (path.parent.relative_to(place) / result_name(path)).as_posix()) not in known:
                items[name] = path
    if not items:
        remedy = "Give the folder that 'fit' wrote to, or one with TextGrids that have command tiers."
        raise InputError("this folder holds no results", remedy, place)
    return Contents(folder.root, dict(sorted(items.items())), folder.warnings())


def export_folder(
    folder: Place, out: Place | None, options: RunOptions, listener: Listener | None = None, language: str | None = None
) -> Export:
    """What `options` ask for, from all results in `folder`. It is written to `out`, by default beside them."""
    place, notes = Path(folder), []
    if place.is_file() and out is None and _would_shrink(place, options):
        notes.append(f"The tables and the report in {place.parent} describe all its results. For one alone, add --out.")
        place = place.parent
    contents = contents_of(place)
    failed = recorded_failures(place) if place.is_dir() else []
    with closing(_workers(contents, options)) as runner:
        made = export(contents, Path(out or contents.root), options, runner, listener, failed, language)
    if not made.tables["recordings"]:
        raise FujisakiError(f"No result could be read.\n{failure_table(made.failures)}")
    return replace(made, warnings=[*notes, *made.warnings])


def _workers(contents: Contents, options: RunOptions) -> Workers:
    return Workers(options.jobs or (1 if len(contents.items) < _WORTH_WORKERS else None))


def describe(
    contents: Contents, options: RunOptions, marking: Marking, listener: Listener | None = None, **task: Any
) -> tuple[list[Described], list[Failure], list[str]]:
    """The rows and contours of each result, those that could not be read, and warnings. `task` changes the tasks."""
    contents = _with_old_labels(contents, options)
    tasks, failures = _tasks(contents, contents.root, replace(options, tables=True), None, marking)
    with closing(_workers(contents, options)) as runner:
        outcomes = run_stage("Reading the results", [replace(each, **task) for each in tasks], runner, listener)
    files = [outcome for outcome in outcomes if isinstance(outcome, Described)]
    failures += [outcome for outcome in outcomes if isinstance(outcome, Failure)]
    if not files:
        raise FujisakiError(f"No result could be read.\n{failure_table(failures)}")
    return files, failures, [*check_tiers(files, marking), *contents.warnings]


def refresh_exports(folder: Path, options: RunOptions, listener: Listener | None = None) -> Export:
    """After a review: write the tables and the report anew if any result is newer, as from an earlier sitting.

    Unless `options` ask for them, they must be there as this program wrote them. Others that are old get a warning.
    """
    old, made = outdated_exports(folder), Export({}, [], [])
    for command in old:
        is_there = export_paths(folder)[command].exists() and export_record.is_as_written(folder, command)
        if getattr(options, command) or is_there:
            chosen, language = export_record.as_last_time(folder, command, options)
            chosen = replace(chosen, decimal_comma=chosen.decimal_comma or _has_decimal_commas(folder))
            try:
                new = export_folder(folder, None, chosen, listener, language)
            except FujisakiError as error:  # As when a table is open in Excel.
                if getattr(options, command):
                    raise
                new = Export({}, [], [], [str(error)])
            failures = made.failures + [failure for failure in new.failures if failure not in made.failures]
            warnings = list(dict.fromkeys(made.warnings + new.warnings))
            made = Export(made.tables or new.tables, made.written + new.written, failures, warnings)
    fresh = [*made.written, *(path for command, path in export_paths(folder).items() if command not in old)]
    return replace(made, warnings=[*made.warnings, *stale_exports(folder, fresh, "the edits")])


def export(
    contents: Contents,
    out: Path,
    options: RunOptions,
    runner: Runner,
    listener: Listener | None,
    failed: Sequence[Failure],
    language: str | None = None,
) -> Export:
    """The report also lists the inputs that `failed`."""
    contents = _with_old_labels(contents, options)
    marking = Marking(options.targets, listed(options.factor_tiers))
    tasks, failures = _tasks(contents, out, options, language, marking)
    outcomes = run_stage("Making the report" if options.report else "Making the tables", tasks, runner, listener)
    files = [outcome for outcome in outcomes if isinstance(outcome, Described)]
    failures += [outcome for outcome in outcomes if isinstance(outcome, Failure)]
    warnings = check_tiers(files, marking)
    for task in tasks if marking.stored() else ():
        store(task.path, marking.stored())
    tables = joined(file.tables for file in files)
    wanted = list(COLUMNS) if options.tables else []
    if options.speaker_constants and not options.tables:
        wanted = ["speakers"]
    written = write_tables(tables, wanted, out, options.decimal_comma) if files else []
    if files and options.tables:
        written += write_contours(tables, [file.curves for file in files], out, options.decimal_comma)
        written += write_r_script(tables, out, options.decimal_comma)
        if options.per and (bare := [file.recording["file"] for file in files if file.curves is None]):
            warnings.append(f"The contours lack {len(bare)} without a {options.per}: {first_few(bare, 5)}.")
    if files and options.report:
        from praat_fujisaki.corpus.report.page import page

        title = Path(os.path.abspath(contents.root)).name
        write_text(out / REPORT, page(title, files, tables, [*failed, *failures], contents.warnings))
        # Sounds cannot be made again while their recordings are away.
        is_away = any(isinstance(item, Stored) and item.stale == MISSING for item in contents.items.values())
        media.remove_unused(out / media.FOLDER, (part for file in files for part in file.parts), keep_sounds=is_away)
        written.append(out / REPORT)
    if files and (options.tables or options.report) and out.samefile(contents.root):
        export_record.record(out, options, language, written)
    return Export(tables, written, failures, [*warnings, *contents.warnings])


def _with_old_labels(contents: Contents, options: RunOptions) -> Contents:
    """Knowing the results whose table of speakers or factors now says otherwise, unless `options` give one anew."""
    results = {
        item: Source(_input_of(item, name), *_label_and_voice(item))
        for name, item in contents.items.items()
        if isinstance(item, Stored)
    }
    for option, flag in (("design", "--design"), ("speaker_from", "--speaker-from")):
        for table, names in ({} if getattr(options, option) else relabelled(results, option)).items():
            warning = (
                f"{contents.root}: {len(names)} of {len(results)} results are stale. {table} has changed, and labels "
                f"them otherwise: {first_few(names, 5)}. Give it to 'fit' again with {flag}."
            )
            contents = replace(
                contents, warnings=[*contents.warnings, warning], relabelled=contents.relabelled.union(names)
            )
    return contents


def _tasks(
    contents: Contents, out: Path, options: RunOptions, language: str | None, marking: Marking
) -> tuple[list[DescribeTask], list[Failure]]:
    names, items = list(contents.items), list(contents.items.values())
    paths = [item.path if isinstance(item, Stored) else item for item in items]
    inputs = list(map(_input_of, items, names))
    folders = speakers_of([Input(contents.root / f"{name}.json", name) for name in names], "folder")
    speakers = speakers_of(inputs, options.speaker_from) if options.speaker_from else [None] * len(items)
    sources = [Source(each, *_label_and_voice(item)) for each, item in zip(inputs, items, strict=True)]
    speakers = [speaker and source.speaker_in(speaker) for source, speaker in zip(sources, speakers, strict=True)]
    labels = store_design(paths, sources, options.design) if options.design else [None] * len(items)
    assets = (out / media.FOLDER).absolute() if options.report else None
    points = options.points if options.tables else 0
    tasks, failures = [], []
    for item, path, name, speaker, folder, label in zip(items, paths, names, speakers, folders, labels, strict=True):
        if isinstance(label, Failure):
            failures.append(label)
        elif options.speaker_from and not speaker:
            failures.append(no_speaker(path, options.speaker_from))
        else:
            speaker = speaker or (label.speaker if label and label.is_of_design else None)
            task = DescribeTask(path.absolute(), name, speaker, folder or "", language, assets, not options.no_players)
            task = replace(
                task, factors=label.factors if label else None, marking=marking, per=options.per, points=points
            )
            if isinstance(item, Stored):
                stale = item.stale or (_RELABELLED if name in contents.relabelled else "")
                task = replace(task, found=item.found, stale=stale)
            tasks.append(task)
    return tasks, failures


def _label_and_voice(item: Stored | Path) -> tuple[str | None, str | None]:
    provenance = item.provenance if isinstance(item, Stored) else {}
    return provenance.get("label"), provenance.get("voice")


def _input_of(item: Stored | Path, name: str) -> Input:
    """The recording as `fit` sees it, so that a table or pattern of speakers means the same here as there."""
    if isinstance(item, Stored) and (was := stored_path(item.header)):
        return Input(item.found.recording or Path(was.as_posix()), name)
    path = item.path if isinstance(item, Stored) else item
    return Input(path.with_name(f"{result_name(path)}.TextGrid"), name)


def _would_shrink(file: Path, options: RunOptions) -> bool:
    """Whether the tables or the report of one result would replace those of all the results around it."""
    replaces = any(getattr(options, command) and path.exists() for command, path in export_paths(file.parent).items())
    return replaces and ".fujisaki." in file.name and len(find_results(file.parent)) > 1


def _has_decimal_commas(folder: Path) -> bool:
    """Whether the tables that are to be replaced were written so."""
    table = result_path(folder, "recordings", "csv")
    return table.is_file() and b";" in table.read_bytes().partition(b"\n")[0]


def _holds_commands(path: Path) -> bool:
    with suppress(FujisakiError):
        return has_commands(read_grid(path))
    return True  # So that it is reported, not left out in silence.
