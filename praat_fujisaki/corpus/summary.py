"""How a run ended: counts, doubtful fits and failures."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass, field
from pathlib import Path
from statistics import fmean

from praat_fujisaki.batch.tasks import Failure, failure_table
from praat_fujisaki.corpus.speaker_constants import Constants, constants_text
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.formats.table import write_table

FAILURE_COLUMNS = ("file", "cause", "remedy")
_FAILURES = "failures.fujisaki.csv"
_NAMED = 10


@dataclass
class Run:
    """The outcome of `fit_folder`; `str` gives it as text. The result NAME is ``folder / "NAME.fujisaki.json"``.

    Attributes
    ----------
    folder : Path
        Where the results are.
    fitted, unchanged, edited : list of str
        The names of those that were done now, were done by an earlier run, or hold a user's work and were left alone.
    names : list of str
        All three together.
    failures : list of Failure
        The inputs that could not be done.
    rmse_st : dict of float
        The error in semitones, by name.
    doubts : dict of tuple of str
        The reasons to check a fit by eye, by name.
    warnings : list of str
        What was repaired, guessed or left out.
    speakers : dict of Constants
        Each speaker's constants, if they were asked for. With `base_by`, a key is like "anna, angry".
    written : list of Path
        The tables and the report.
    tables : dict of list of dict
        The rows of those tables.
    listing : str
        The commands as text, if there was only one input.
    """

    folder: Path
    fitted: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    edited: list[str] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    rmse_st: dict[str, float] = field(default_factory=dict)
    doubts: dict[str, tuple[str, ...]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    speakers: dict[str, Constants] = field(default_factory=dict)
    written: list[Path] = field(default_factory=list)
    listing: str = field(default="", repr=False)
    tables: dict[str, list[dict[str, object]]] = field(default_factory=dict, repr=False)

    @property
    def names(self) -> list[str]:
        """Every result of the run, whenever it was made."""
        return sorted([*self.fitted, *self.unchanged, *self.edited])

    def __str__(self) -> str:
        return "\n\n".join(filter(None, [overview(self), failure_table(self.failures)]))


def overview(run: Run) -> str:
    """All but the failures: one file's commands or many files' error, the constants, and the counts."""
    counts = (
        f"{len(run.fitted)} fitted, {len(run.unchanged)} already done, "
        f"{len(run.edited)} kept because edited, {len(run.failures)} failed."
    )
    places = [f"Results: {run.folder}"] if run.names else []
    places += [f"Wrote {path}" for path in run.written]
    parts = [run.listing or _quality(run), constants_text(run.speakers), "\n".join([counts, *places])]
    return "\n\n".join(filter(None, parts))


def _quality(run: Run) -> str:
    if not run.rmse_st:
        return ""
    lines = [f"Mean RMSE: {fmean(run.rmse_st.values()):.2f} semitones over {len(run.rmse_st)} files"]
    doubtful = sorted(run.doubts, key=lambda name: -run.rmse_st[name])
    lines += [f"Check {name}: {' '.join(run.doubts[name])}" for name in doubtful[:_NAMED]]
    if len(doubtful) > _NAMED:
        lines.append(f"... and {len(doubtful) - _NAMED} more doubtful fits; the report and the tables list all.")
    return "\n".join(lines)


def failures_elsewhere(run: Run, inputs: Iterable[Path]) -> list[Failure]:
    """Those of earlier runs that still stand: the file is there, and this run does not try it."""
    tried = {os.path.abspath(path) for path in inputs} | {os.path.abspath(each.file) for each in run.failures}
    older = [each for each in recorded_failures(run.folder) if ".fujisaki." not in os.path.basename(each.file)]
    return [each for each in older if os.path.isfile(each.file) and os.path.abspath(each.file) not in tried]


def record_failures(run: Run, older: Sequence[Failure], *, only_if_present: bool, decimal_comma: bool) -> None:
    """Keep the folder's failures as a table beside the results."""
    path, failures = run.folder / _FAILURES, [*older, *run.failures]
    if not failures:
        path.unlink(missing_ok=True)
    elif path.exists() or not only_if_present:
        write_table(path, FAILURE_COLUMNS, map(astuple, failures), decimal_comma=decimal_comma)
        if run.failures:
            run.written.append(path)


def recorded_failures(folder: Path) -> list[Failure]:
    if not (folder / _FAILURES).is_file():
        return []
    text = read_text(folder / _FAILURES)[0]
    rows = csv.reader(io.StringIO(text, newline=None), delimiter=";" if ";" in text.partition("\n")[0] else ",")
    return [Failure(*row) for row in rows if len(row) == len(FAILURE_COLUMNS)][1:]
