"""From the listeners' files to tables and a figure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.types import Row
from praat_fujisaki.formats.table import write_table
from praat_fujisaki.listening.answers import Session, answers_of, read_sessions, results_in
from praat_fujisaki.listening.design import SAME_DIFFERENT, read_design
from praat_fujisaki.listening.plot import figure_of_scores
from praat_fujisaki.listening.scoring import EVERYONE, Scores, score

SCORES_FOLDER = "scores"


@dataclass(frozen=True)
class Collected:
    """`failures` are the files that could not be scored; the tables hold the others."""

    scores: Scores
    warnings: tuple[str, ...]
    failures: tuple[InputError, ...]


def collect(folder: Path, places: Sequence[Path] = (), sessions: Sequence[Session] = ()) -> Collected:
    """Score the `sessions` and the files or folders in `places`; without either, the files in the test's folder."""
    design = read_design(folder)
    sessions, failures = list(sessions), []
    places = places or ([] if sessions else [folder])
    paths = {path.resolve(): path for place in places for path in (results_in(place) if place.is_dir() else [place])}
    for path in paths.values():
        try:
            sessions += read_sessions(path)
        except InputError as error:
            failures.append(error)
    answers, warnings, strangers = answers_of(sessions, design)
    failures += strangers
    if not answers:
        remedy = "Run the test with its run.praat, or save each listener's ResultsMFC in its folder 'results'."
        raise InputError("there are no answers to score", "\n".join([remedy, *warnings, *map(str, failures)]), folder)
    return Collected(score(answers, design), tuple(warnings), tuple(failures))


def write_scores(scores: Scores, folder: Path, *, decimal_comma: bool = False) -> list[Path]:
    """Write the three tables, and the figure as PNG and PDF."""
    from praat_fujisaki.render.drawing.files import write

    tables = {"summary": scores.summary, "recordings": scores.recordings, "responses": scores.responses}
    for name, rows in tables.items():
        write_table(folder / f"{name}.csv", list(rows[0]), rows, decimal_comma=decimal_comma)
    figures = [folder / "summary.png", folder / "summary.pdf"]
    figure = figure_of_scores(scores)
    for path in figures:
        write(figure, path, min(max(6.5, 0.45 * (figure.span[1] - figure.span[0])), 30), None, 200)
    return [*(folder / f"{name}.csv" for name in tables), *figures]


def overview(scores: Scores) -> str:
    """The main figures as text: every row of a same/different test, the pooled rows of an identification test."""
    if scores.design.task == SAME_DIFFERENT:
        lines = [("listener", "condition", "hits", "false alarms", "correct [95 % CI]", "d' [95 % CI]")]
        lines += [_pair_line(row) for row in scores.summary]
    else:
        lines = [
            ("response", "step", scores.design.quantity or "", "count", "proportion [95 % CI]", "d' from step before")
        ]
        lines += [_step_line(row) for row in scores.summary if row["listener"] == EVERYONE]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    listeners = len({row["listener"] for row in scores.responses})
    table = ["  ".join(map(str.ljust, line, widths)).rstrip() for line in lines]
    return "\n".join([f"Listeners: {listeners}. Answers: {len(scores.responses)}.", *table])


def _pair_line(row: Row) -> tuple[str, str, str, str, str, str]:
    counts = f"{row['hits']}/{row['different_pairs']}", f"{row['false_alarms']}/{row['same_pairs']}"
    return row["listener"], row["condition"], *counts, _interval(row, "correct"), _interval(row, "d_prime")


def _step_line(row: Row) -> tuple[str, str, str, str, str, str]:
    place = row["response"], str(row["step"]), f"{row['value']:.4g}"
    return *place, f"{row['count']}/{row['trials']}", _interval(row, "proportion"), _interval(row, "d_prime")


def _interval(row: Row, name: str) -> str:
    return "" if row[name] is None else f"{row[name]:.2f} [{row[name + '_low']:.2f}, {row[name + '_high']:.2f}]"
