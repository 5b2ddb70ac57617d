"""Tables and the report from saved results, at the end of a run or at any time later."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from praat_fujisaki.batch.discovery import Input
from praat_fujisaki.batch.pool import Workers
from praat_fujisaki.batch.progress import Listener, Runner, run_stage
from praat_fujisaki.batch.tasks import Failure, failure_table
from praat_fujisaki.core.errors import FujisakiError, InputError, first_few
from praat_fujisaki.core.types import Place
from praat_fujisaki.corpus.report import media
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.corpus.summary import recorded_failures
from praat_fujisaki.corpus.table_files import write_contours, write_tables
from praat_fujisaki.corpus.table_input import Described, DescribeTask, check_tiers
from praat_fujisaki.corpus.tables import COLUMNS, Tables, joined
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.command_tiers import has_commands
from praat_fujisaki.formats.folders import files_under
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results.names import find_results, result_name, result_path
from praat_fujisaki.study.marked import Marking, listed
from praat_fujisaki.study.speakers import no_speaker, speakers_of
from praat_fujisaki.study.storing import input_of, store, store_design

REPORT = "report.fujisaki.html"
_WORTH_WORKERS = 20  # Fewer results are read in less time than a worker takes to start.


@dataclass(frozen=True)
class Export:
    """`failures` are the results that could not be read; the tables and the report lack them."""

    tables: Tables
    written: list[Path]
    failures: list[Failure]
    warnings: list[str]


def export_folder(
    folder: Place, out: Place | None, options: RunOptions, listener: Listener | None = None, language: str | None = None
) -> Export:
    """What `options` ask for, from all results in `folder`. It is written to `out`, by default beside them."""
    folder = Path(folder)
    paths = _results_in(folder)
    root = folder.parent if folder.is_file() else folder
    failed = recorded_failures(folder) if folder.is_dir() else []
    with closing(Workers(options.jobs or (1 if len(paths) < _WORTH_WORKERS else None))) as runner:
        made = export(root, paths, root if out is None else Path(out), options, runner, listener, failed, language)
    if not made.tables["recordings"]:
        raise FujisakiError(f"No result could be read.\n{failure_table(made.failures)}")
    return made


def export(
    root: Path,
    paths: Sequence[Path],
    out: Path,
    options: RunOptions,
    runner: Runner,
    listener: Listener | None,
    failed: Sequence[Failure],
    language: str | None = None,
) -> Export:
    """The same for some of the results below `root`. The report also lists the inputs that `failed`."""
    names = [(path.parent.relative_to(root) / result_name(path)).as_posix() for path in paths]
    folders = speakers_of([Input(root / f"{name}.json", name) for name in names], "folder")
    speakers: Sequence[str | None] = [None] * len(paths)
    if options.speaker_from:
        speakers = speakers_of(list(map(input_of, paths, names)), options.speaker_from)
    assets = (out / media.FOLDER).absolute() if options.report else None
    labels = store_design(paths, names, options.design) if options.design else [None] * len(paths)
    marking = Marking(options.targets, listed(options.factor_tiers))
    points = options.points if options.tables else 0
    tasks, failures = [], []
    for path, name, speaker, folder, label in zip(paths, names, speakers, folders, labels, strict=True):
        if isinstance(label, Failure):
            failures.append(label)
        elif options.speaker_from and not speaker:
            failures.append(no_speaker(path, options.speaker_from))
        else:
            speaker = speaker or (label.speaker if label and label.speaker_is_given else None)
            task = DescribeTask(path.absolute(), name, speaker, folder or "", language, assets, not options.no_players)
            factors = label.factors if label else None
            tasks.append(replace(task, factors=factors, marking=marking, per=options.per, points=points))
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
        if options.per and (bare := [file.recording["file"] for file in files if file.curves is None]):
            warnings.append(f"The contours lack {len(bare)} without a {options.per}: {first_few(bare, 5)}.")
    if files and options.report:
        from praat_fujisaki.corpus.report.page import page

        write_text(out / REPORT, page(Path(os.path.abspath(root)).name, files, tables, [*failed, *failures]))
        media.remove_unused(out / media.FOLDER, (part for file in files for part in file.parts))
        written.append(out / REPORT)
    return Export(tables, written, failures, warnings)


def _results_in(folder: Path) -> list[Path]:
    """Each result's JSON, or its TextGrid if that is all there is; failing both, any TextGrid with command tiers."""
    found = find_results(folder)
    if folder.is_file():
        json = result_path(folder.parent, result_name(folder))
        return [json] if ".fujisaki." in folder.name and json.is_file() else found
    grids = [path for path in files_under(folder) if path.suffix.lower() == ".textgrid"]
    known = set(found)
    named = [path for path in grids if path.stem.lower().endswith(".fujisaki")]
    found += [path for path in named if result_path(path.parent, result_name(path)) not in known]
    found = found or list(filter(_holds_commands, grids))
    if not found:
        remedy = "Give the folder that 'fit' wrote to, or one with TextGrids that have command tiers."
        raise InputError("this folder holds no results", remedy, folder)
    return sorted(found, key=lambda path: (path.parent / result_name(path)).as_posix())


def _holds_commands(path: Path) -> bool:
    with suppress(FujisakiError):
        return has_commands(read_grid(path))
    return True  # So that it is reported, not left out in silence.
