"""The papers' table: error and command rates as mean ± SD over files, and detection rates pooled over files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from statistics import fmean, stdev

from praat_fujisaki.batch.tasks import Failure, failure_table
from praat_fujisaki.comparing.detection import Detection, detection
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result, Statistics
from praat_fujisaki.core.types import Row

_MEASURES = {
    "rmse_st": "RMSE (ST)",
    "phrases_per_s": "phrases/s",
    "accents_per_s": "accents/s",
    "commands_per_s": "commands/s",
}


@dataclass(frozen=True)
class Score:
    """One method on one recording.

    Attributes
    ----------
    name, method : str
        The recording and the method.
    statistics : Statistics or None
        None for commands that lack their F0.
    detections : dict of Detection
        By tolerance in seconds; empty without a reference.
    """

    name: str
    method: str
    statistics: Statistics | None
    detections: Mapping[float, Detection] = field(default_factory=dict)


def detections(model: Model, reference: Model | None, tolerances: Sequence[float]) -> dict[float, Detection]:
    return {} if reference is None else {seconds: detection(model, reference, seconds) for seconds in tolerances}


@dataclass(repr=False)
class Comparison:
    """Scores by method; `str` gives the tables as text.

    Attributes
    ----------
    scores : list of Score
        One for each recording and method.
    results : dict of Result
        By method, if `compare` ran on just one recording.
    notes : list of str
        Which methods were left out of which recordings, and why.
    warnings : list of str
        What was repaired, guessed or left out.
    failures : list of Failure
        The files that could not be done.
    """

    scores: list[Score] = field(default_factory=list)
    results: dict[str, Result] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)

    def table(self) -> list[Row]:
        """One row per method, for `pandas.DataFrame`. An SD is None where there is only one file."""
        rows = []
        for method, scores in _by_method(self.scores).items():
            row: Row = {"method": method, "files": len(scores)}
            for name in _MEASURES:
                row[name], row[f"{name}_sd"] = _mean_and_sd(scores, name)
            rows.append(row | _detection_cells(_pooled(scores)))
        return _with_same_columns(rows)

    def file_table(self) -> list[Row]:
        """One row per recording and method."""
        return _with_same_columns(
            [
                {"file": score.name, "method": score.method}
                | {name: getattr(score.statistics, name, None) for name in _MEASURES}
                | _detection_cells(score.detections)
                for score in self.scores
            ]
        )

    def __str__(self) -> str:
        return "\n\n".join(filter(None, [overview(self), failure_table(self.failures)]))

    def __repr__(self) -> str:
        return str(self)


def overview(comparison: Comparison) -> str:
    """The tables and the notes."""
    groups = _by_method(comparison.scores)
    notes = list(comparison.notes)
    if len({frozenset(score.name for score in scores) for scores in groups.values()}) > 1:
        notes.append("The rows do not all rest on the same files, so their means cannot be compared directly.")
    return "\n\n".join(filter(None, [_fit_text(groups), _detection_text(groups), "\n".join(notes)]))


def _by_method(scores: Sequence[Score]) -> dict[str, list[Score]]:
    groups: dict[str, list[Score]] = {}
    for score in scores:
        groups.setdefault(score.method, []).append(score)
    return groups


def _mean_and_sd(scores: Sequence[Score], name: str) -> tuple[float | None, float | None]:
    values = [getattr(score.statistics, name) for score in scores if score.statistics]
    return fmean(values) if values else None, stdev(values) if len(values) > 1 else None


def _pooled(scores: Sequence[Score]) -> dict[float, Detection]:
    pooled: dict[float, Detection] = {}
    for score in scores:
        for seconds, found in score.detections.items():
            pooled[seconds] = pooled.get(seconds, Detection()) + found
    return pooled


def _detection_cells(found: Mapping[float, Detection]) -> Row:
    cells: Row = {}
    for seconds, each in found.items():
        rates = {"phrases": each.phrases.rate, "accents": each.accents.rate, "all": each.rate}
        cells |= {f"{kind}_detected_{seconds:g}": rate for kind, rate in rates.items()}
    return cells


def _with_same_columns(rows: list[Row]) -> list[Row]:
    columns = dict.fromkeys(column for row in rows for column in row)
    return [{column: row.get(column) for column in columns} for row in rows]


def _fit_text(groups: Mapping[str, list[Score]]) -> str:
    rows = []
    for method, scores in groups.items():
        if files := sum(score.statistics is not None for score in scores):
            pairs = [_mean_and_sd(scores, name) for name in _MEASURES]
            rows.append([method, str(files), *(f"{a:.2f}" if b is None else f"{a:.2f} ± {b:.2f}" for a, b in pairs)])
    return _aligned([["method", "files", *_MEASURES.values()], *rows]) if rows else ""


def _detection_text(groups: Mapping[str, list[Score]]) -> str:
    rows = []
    for method, scores in groups.items():
        files = sum(bool(score.detections) for score in scores)
        for seconds, found in _pooled(scores).items():
            total = found.phrases + found.accents
            rates = [f"{tally.rate:.1f}" if tally.reference else "-" for tally in (found.phrases, found.accents, total)]
            counts = (total.reference, total.insertions, total.deletions, total.substitutions)
            rows.append([method, str(files), f"{seconds:g} s", *rates, *map(str, counts)])
    header = ["method", "files", "within", "phrases", "accents", "all", "reference", "inserted", "deleted", "replaced"]
    return f"Detection rate (%), and the commands behind it:\n{_aligned([header, *rows])}" if rows else ""


def _aligned(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in rows)
