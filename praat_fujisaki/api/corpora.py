"""Fit and review whole folders, and make tables and a report of their results."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from praat_fujisaki.api.arguments import (
    FolderLike,
    ResultsLike,
    as_folder,
    as_paths,
    as_results,
    chosen_settings,
    located,
)
from praat_fujisaki.api.checking import Unpack, is_path, public, wrong_type
from praat_fujisaki.api.keywords import FolderKeywords
from praat_fujisaki.batch.progress import Listener
from praat_fujisaki.core.errors import UsageError, announce
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place, Row
from praat_fujisaki.corpus.run_settings import RunOptions, split, with_settings_file
from praat_fujisaki.corpus.summary import Run

if TYPE_CHECKING:
    from praat_fujisaki.corpus.exports import Export


@public
def fit_folder(
    inputs: Place | Iterable[Place],
    out: Place,
    *,
    settings: Settings | Place | None = None,
    progress: Listener | None = None,
    **options: Unpack[FolderKeywords],
) -> Run:
    """Fit a folder, or several files and folders, as ``praat-fujisaki fit`` does.

    What an earlier run has fitted with the same inputs and settings is not fitted again, and edited results are kept.

    Parameters
    ----------
    inputs : path or list of paths
        Recordings, pitch files, or folders of them with their subfolders.
    out : path
        The folder for the results.
    settings : Settings or path, optional
        The options as one value, or in a TOML file.
    progress : callable, optional
        It is called with a `Progress` after each file; try `print`.
    **options
        Any field of `Settings`, and the options of the run. They take precedence over `settings`.

    Other Parameters
    ----------------
    textgrid : path
        The TextGrid of a single input, or a folder of TextGrids.
    pitch : path
        A corrected contour for a single input.
    jobs : int
        The number of processes; by default all cores.
    scheduler : str
        The address of a Dask cluster to run on.
    overwrite : bool
        Fit everything again, and replace edited results too.
    manipulation : bool
        Also write a Manipulation for each sound.
    speaker_from : str or path
        Who speaks in each file: "folder", a pattern for the file's name, or a table.
    speaker_constants : bool
        Hold alpha, beta and Fb constant per speaker, at the values of a first pass.
    tables, decimal_comma : bool
        Write the CSV tables, as `write_tables` does.
    report, no_players : bool
        Write the HTML report, as `write_report` does.

    Returns
    -------
    Run
        What was fitted, kept and failed. A file that fails raises nothing: it is in ``run.failures``, and a warning
        says so.

    Raises
    ------
    InputError
        If there is no recording, or `out` cannot be written to.
    UsageError
        If an option is unknown or out of range.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki import example
    >>> run = fujisaki.fit_folder(example.SOUND.parent, "results", language="en", jobs=1)
    >>> run.fitted, run.failures
    (['example'], [])
    >>> fujisaki.tables(run)["recordings"][0]["method"]
    'joint'
    """
    from praat_fujisaki.corpus.run import run_corpus

    run = run_corpus(as_paths("inputs", inputs), out, *_settings_and_options(settings, options), progress)
    announce(run.failures)
    return run


@public
def edit(
    inputs: Place | Iterable[Place] | None,
    out: Place,
    *,
    browser: bool = True,
    settings: Settings | Place | None = None,
    **options: Unpack[FolderKeywords],
) -> list[Path]:
    """Correct commands by hand in the editor, a page in your browser; return when you have finished there.

    Each recording starts from its result in `out`, and is fitted first if it has none.

    Parameters
    ----------
    inputs : path, list of paths or None
        Recordings, pitch files or folders of them. None stands for every result in `out`.
    out : path
        The folder of results, where the edits are saved.
    browser : bool, default True
        Whether to open the page. Its address is printed in either case.
    settings : Settings or path, optional
        As in `fit_folder`.
    **options
        As in `fit_folder`. The fields of `Settings` apply to the recordings that are fitted now. With `tables` or
        `report`, these are written when the editor ends.

    Returns
    -------
    list of Path
        The JSON file of each result that was saved in the editor, for `reopen` or `tables`.

    Raises
    ------
    InputError
        If no recording can be opened. One that cannot be fitted is a warning, and so are edits left unsaved.
    UsageError
        If an option is unknown or out of range.
    """
    from praat_fujisaki.editor.folders import edit_folder
    from praat_fujisaki.editor.launching import Launch

    paths = [] if inputs is None else as_paths("inputs", inputs)
    chosen = _settings_and_options(settings, options)
    launch = Launch(lambda address: print(address, flush=True), browser)
    review = edit_folder(paths, out, *chosen, launch, named=options)
    announce([*review.failures, *review.warnings])
    return review.saved


@public
def tables(
    results: FolderLike | ResultsLike,
    *,
    speaker_from: Place | None = None,
    design: Place | None = None,
    factor_tiers: str | None = None,
    targets: str | None = None,
) -> dict[str, list[Row]]:
    """Make the tables of commands, recordings, words, syllables and speakers.

    Parameters
    ----------
    results : path, Run, Result, list of Result, or Comparison
        A folder of results, whose corrections count, or results in memory. A `Run` stands for its folder.
    speaker_from : str or path, optional
        For a folder: who speaks in each file, as in `fit_folder`. By default as in the run that made it.
    design : str or path, optional
        For a folder: a pattern or a table of factors, which replaces the design that its results record.
    factor_tiers, targets : str, optional
        Tiers whose labels are levels of more factors, with commas between their names; the tier of targets.

    Returns
    -------
    dict of list of dict
        The rows of "commands", "recordings", "words", "syllables", "speakers" and, if there are any, "targets".
        `pandas.DataFrame` takes each.

    Raises
    ------
    FujisakiError
        If no result can be read. A single one that cannot is a warning.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> results = [fujisaki.sample(seed) for seed in (1, 2)]
    >>> [row["file"] for row in fujisaki.tables(results)["recordings"]]
    ['sample-1', 'sample-2']
    """
    from praat_fujisaki.corpus.tables import Entry, joined, rows_of
    from praat_fujisaki.study.marked import Marking, listed

    if is_path(place := located(results)):
        return _exported(place, None, speaker_from, design=design, factor_tiers=factor_tiers, targets=targets).tables
    if design is not None:
        raise UsageError("A design goes with the names in a folder. Save these results first, and give their folder.")
    marking = Marking(targets, listed(factor_tiers))
    return joined(rows_of(replace(Entry.of(result), marking=marking)) for result in as_results("results", results))


@public
def write_tables(
    results: FolderLike | ResultsLike,
    out: Place | None = None,
    *,
    speaker_from: Place | None = None,
    decimal_comma: bool = False,
    design: Place | None = None,
    factor_tiers: str | None = None,
    targets: str | None = None,
    per: str | None = None,
    points: int = 10,
) -> list[Path]:
    """Write the same tables as CSV files, such as commands.fujisaki.csv.

    Parameters
    ----------
    results, speaker_from, design, factor_tiers, targets
        As in `tables`.
    per, points
        As in `contours`. Their table is written for a folder of results.
    out : path, optional
        The folder for the tables; by default that of the results. Results in memory need one.
    decimal_comma : bool, default False
        Write decimal commas and semicolons, for a spreadsheet that expects them.

    Returns
    -------
    list of Path
        The files. There is no table of words or syllables if the results have none.

    Raises
    ------
    FujisakiError
        If no result can be read, or the files cannot be written.
    """
    from praat_fujisaki.corpus import exports

    study: dict[str, Any] = {"design": design, "factor_tiers": factor_tiers, "targets": targets}
    if is_path(place := located(results)):
        study |= {"per": per, "points": points}
        return _exported(place, out, speaker_from, tables=True, decimal_comma=decimal_comma, **study).written
    made = tables(results, **study)
    if out is None:
        raise UsageError("These results lie in no folder, so give 'out', a folder for the tables.")
    return exports.write_tables(made, list(made), Path(out), decimal_comma)


@public
def write_report(
    results: FolderLike, out: Place | None = None, *, speaker_from: Place | None = None, no_players: bool = False
) -> Path:
    """Write the HTML report of a folder of results.

    Parameters
    ----------
    results : path or Run
        The folder. Corrections in its TextGrids count.
    out : path, optional
        The folder for the report; by default that of the results.
    speaker_from : str or path, optional
        As in `tables`.
    no_players : bool, default False
        Leave the sounds out, which makes the report much smaller.

    Returns
    -------
    Path
        The page.

    Raises
    ------
    FujisakiError
        If no result can be read, or the files cannot be written.
    """
    return _exported(as_folder("results", results), out, speaker_from, report=True, no_players=no_players).written[-1]


def _settings_and_options(settings: Any, options: Mapping[str, Any]) -> tuple[Settings, RunOptions]:
    if is_path(settings):
        return with_settings_file(settings, options)
    if settings is not None and not isinstance(settings, Settings):
        raise wrong_type("settings", settings, "a Settings, or the path of a TOML file")
    return split(chosen_settings(settings, options))


def _exported(results: Place, out: Place | None, speaker_from: Place | None, **switches: Any) -> "Export":
    from praat_fujisaki.corpus.exports import export_folder

    options = RunOptions(speaker_from=None if speaker_from is None else os.fspath(speaker_from), **switches)
    made = export_folder(results, out, options)
    announce([*made.warnings, *made.failures])
    return made
