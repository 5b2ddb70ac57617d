"""Folder runs, tables and the report as Python calls."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.progress import Progress
from praat_fujisaki.core.errors import FujisakiWarning
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Place
from praat_fujisaki.corpus.exports import export_folder
from praat_fujisaki.corpus.run import run_corpus
from praat_fujisaki.corpus.run_settings import RunOptions, laid_over, read_settings_file, split
from praat_fujisaki.corpus.summary import Run
from praat_fujisaki.corpus.tables import Entry, Tables, joined, rows_of


def fit_folder(
    inputs: Place | Iterable[Place],
    out: Place,
    *,
    settings: Place | None = None,
    progress: Callable[[Progress], None] | None = None,
    **options: Any,
) -> Run:
    """Fit a folder, or several files and folders, into `out`, as `praat-fujisaki fit` does.

    `settings` is a TOML file. Other keywords take precedence over it and are named like the flags: `language`,
    `jobs`, `speaker_constants`, `tables`, `report` and so on. `progress` is called after each file (try `print`).
    A file that fails raises nothing: it is in the run's `failures`, and a warning says so.
    """
    paths = [inputs] if isinstance(inputs, str | os.PathLike) else list(inputs)
    base = {} if settings is None else read_settings_file(Path(settings))
    run = run_corpus(paths, out, *split(laid_over(base, options)), progress)
    _warn(run.failures)
    return run


def tables(results: Place | Result | Iterable[Result], *, speaker_from: Place | None = None) -> Tables:
    """The tables "commands", "recordings", "words", "syllables" and "speakers", of a results folder or of results.

    Each is a list of rows that `pandas.DataFrame` takes. `speaker_from` applies to a folder.
    """
    if not isinstance(results, str | os.PathLike):
        return joined(rows_of(Entry.of(result)) for result in ([results] if isinstance(results, Result) else results))
    made = export_folder(results, None, _options(speaker_from))
    _warn(made.failures)
    return made.tables


def write_tables(
    results: Place, out: Place | None = None, *, speaker_from: Place | None = None, decimal_comma: bool = False
) -> list[Path]:
    """Write the CSV tables of a results folder, by default into it, and return their paths."""
    made = export_folder(results, out, _options(speaker_from, tables=True, decimal_comma=decimal_comma))
    _warn(made.failures)
    return made.written


def write_report(
    results: Place, out: Place | None = None, *, speaker_from: Place | None = None, no_players: bool = False
) -> Path:
    """Write the HTML report of a results folder, by default into it, and return the page's path."""
    made = export_folder(results, out, _options(speaker_from, report=True, no_players=no_players))
    _warn(made.failures)
    return made.written[-1]


def _options(speaker_from: Place | None, **switches: Any) -> RunOptions:
    return RunOptions(speaker_from=None if speaker_from is None else os.fspath(speaker_from), **switches)


def _warn(failures: Iterable[object]) -> None:
    for failure in failures:
        warnings.warn(str(failure), FujisakiWarning, stacklevel=3)
