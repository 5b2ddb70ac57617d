"""From the listeners' files to tables and a figure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.types import Row
from praat_fujisaki.formats.atomic import finishing_first
from praat_fujisaki.formats.table import write_table
from praat_fujisaki.listening.answer_files import sessions_in
from praat_fujisaki.listening.answers import Session
from praat_fujisaki.listening.design import RATING, RESULTS_FOLDER, read_design
from praat_fujisaki.listening.listeners import EVERYONE, exclude, listeners_of
from praat_fujisaki.listening.plot import figure_of_scores
from praat_fujisaki.listening.scoring import Scores, score

SCORES_FOLDER = "scores"
_MOST_LINES = 40


@dataclass(frozen=True)
class Collected:
    """`failures` are the files that could not be scored; the tables hold the others."""

    scores: Scores
    warnings: tuple[str, ...]
    failures: tuple[InputError, ...]


def collect(
    folder: Path, places: Sequence[Path] = (), sessions: Sequence[Session] = (), excluded: Sequence[str] = ()
) -> Collected:
    """Score the `sessions` and the files or folders in `places`; without either, the files in the test's folder.

    `excluded` are the names or flags of listeners who are not to be counted.
    """
    design = read_design(folder)
    read = [*sessions, *sessions_in(places or ([] if sessions else [folder]), design, folder / RESULTS_FOLDER)]
    listeners, copies, strangers = listeners_of([each for each in read if isinstance(each, Session)], design)
    failures = [*(each for each in read if isinstance(each, InputError)), *strangers]
    warnings = [*copies, *exclude(listeners, excluded)]
    if not any(listener.is_counted for listener in listeners):
        remedy = f"Put each listener's file, or the export from JATOS, in the test's folder '{RESULTS_FOLDER}'."
        raise InputError("there are no answers to score", "\n".join([remedy, *warnings, *map(str, failures)]), folder)
    return Collected(score(listeners, design), tuple(warnings), tuple(failures))


def write_scores(scores: Scores, folder: Path, *, decimal_comma: bool = False) -> list[Path]:
    """Write the tables, and the figure as PNG and PDF."""
    from praat_fujisaki.render.drawing.files import write

    names = ("summary", "recordings", "responses", "listeners", "curves")
    tables = {folder / f"{name}.csv": rows for name in names if (rows := getattr(scores, name))}
    figures = [folder / "summary.png", folder / "summary.pdf"]
    figure = figure_of_scores(scores)
    with finishing_first():
        for path, rows in tables.items():
            columns = list(dict.fromkeys(name for row in rows for name in row))
            write_table(path, columns, rows, decimal_comma=decimal_comma)
        for path in figures:
            write(figure, path, min(max(6.5, 0.45 * len(figure.ticks)), 30), None, 200)
    return [*tables, *figures]


def overview(scores: Scores) -> str:
    """The main figures as text. Single listeners are shown as long as the lines are few."""
    design, everyone = scores.design, [row for row in scores.summary if row["listener"] == EVERYONE]
    if design.has_pairs:
        heading = ("listener", "condition", "hits", "false alarms", "correct [95 % CI]", "d' [95 % CI]")
        tables = [_aligned(heading, [_pair_line(row) for row in _few(scores.summary)])]
    elif design.task == RATING:
        lines = [(row["condition"], str(row["trials"]), _interval(row, "mean")) for row in everyone]
        tables = [_aligned(("condition", "ratings", "mean [95 % CI]"), lines)]
    else:
        first = design.factors[0] if design.is_continuum else "condition"
        tables = [_aligned(("response", first, "count", "proportion [95 % CI]"), [_step_line(row) for row in everyone])]
    if curves := _few([row for row in scores.curves if not row["at"]]):
        heading = ("listener", "response", "along", "boundary [95 % CI]", "slope [95 % CI]", "")
        tables.append(_aligned(heading, [_curve_line(row) for row in curves]))
    counted = sum(row["counted"] for row in scores.listeners)
    left_out = f", and {len(scores.listeners) - counted} not counted" * (counted < len(scores.listeners))
    answers = sum(row["counted"] for row in scores.responses)
    return f"Listeners: {counted}{left_out}. Answers: {answers}.\n" + "\n\n".join(tables)


def _few(rows: Sequence[Row]) -> Sequence[Row]:
    return rows if len(rows) <= _MOST_LINES else [row for row in rows if row["listener"] == EVERYONE]


def _aligned(heading: Sequence[str], lines: Sequence[Sequence[str]]) -> str:
    shown = [heading, *lines[:_MOST_LINES]]
    widths = [max(map(len, column)) for column in zip(*shown, strict=True)]
    more = [f"and {len(lines) - _MOST_LINES} more lines in the table"] * (len(lines) > _MOST_LINES)
    return "\n".join([*("  ".join(map(str.ljust, line, widths)).rstrip() for line in shown), *more])


def _pair_line(row: Row) -> Sequence[str]:
    hits = f"{row['hits']}/{row.get('different_pairs', row.get('x_is_a'))}"
    alarms = f"{row['false_alarms']}/{row.get('same_pairs', row.get('x_is_b'))}"
    return row["listener"], row["condition"], hits, alarms, _interval(row, "correct"), _interval(row, "d_prime")


def _step_line(row: Row) -> Sequence[str]:
    place = row["condition"] if row.get("step") is None else f"{row['value']:.4g}"
    return row["response"], place, f"{row['count']}/{row['trials']}", _interval(row, "proportion")


def _curve_line(row: Row) -> Sequence[str]:
    estimates = _interval(row, "boundary", ".3g"), _interval(row, "slope", ".3g")
    return row["listener"], row["response"], row["quantity"], *estimates, row["note"]


def _interval(row: Row, name: str, form: str = ".2f") -> str:
    value, low, high = (row[name + end] for end in ("", "_low", "_high"))
    return "" if value is None else f"{value:{form}}" + ("" if low is None else f" [{low:{form}}, {high:{form}}]")
