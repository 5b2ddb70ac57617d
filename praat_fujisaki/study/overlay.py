"""Two readings of one text, word by word: a table of their differences, and the curves to draw."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Floats, Row
from praat_fujisaki.study.contours import curves_of
from praat_fujisaki.study.mean_contours import Mean
from praat_fujisaki.study.measures import semitones
from praat_fujisaki.study.units import Units
from praat_fujisaki.text.pairing import pair_words

SIDES = ("first", "second")
_NUMBERS = ("duration", "f0_mean_st", "excursion_st", "peak_share", "ap", "aa", "rise_st", "t1_from_vowel")
COLUMNS = (
    *(f"{name}_{side}" for name in ("word_number", "word", "accent_status") for side in SIDES),
    *(f"{name}_{part}" for name in _NUMBERS for part in (*SIDES, "difference")),
    "distance_st",
)
_POINTS = 20
_LEAST_AGREEMENT = 0.5


@dataclass(frozen=True)
class Overlay:
    """`rows` have every word. `labels`, `widths` and each side's `curves` have the words that are paired."""

    rows: list[Row]
    labels: list[str]
    widths: Floats
    curves: list[Mean]
    warnings: list[str]


class _Reading:
    """F0 counts from the reading's own median, so that a woman and a man can be compared."""

    def __init__(self, result: Result) -> None:
        recording = result.recording
        if recording.annotation is None or not recording.annotation.words:
            remedy = "Put its TextGrid beside it, or its transcript with --language."
            raise InputError("it has no words to compare", remedy, recording.path or recording.name)
        contour, self.words = recording.contour, recording.annotation.words
        median = float(np.median(contour.f0[contour.voiced]))
        self.rows = Units(result.model, recording.annotation, contour).words()
        for row in self.rows:
            if "f0_mean" in row:
                row["f0_mean_st"] = semitones(row["f0_mean"], median)
                row["peak_share"] = (row["peak_time"] - row["start"]) / row["duration"]
        curves = curves_of(result.model, contour, "word", self.rows, _POINTS)
        assert curves is not None
        self.f0 = np.where(curves.voiced, SEMITONES_PER_NEPER * (curves.filled - np.log(median)), np.nan)
        self._command = curves.command

    def numbers_of(self, words: Sequence[Word]) -> list[int]:
        index = {word: number for number, word in enumerate(self.words)}
        return [index[word] for word in words]

    def curve(self, numbers: Sequence[int]) -> Mean:
        f0, ap = self.f0[numbers].ravel(), np.array([self.rows[number].get("ap", 0.0) for number in numbers])
        return Mean(f0, np.zeros(f0.size), self._command[numbers].ravel(), ap)


def overlay(first: Result, second: Result) -> Overlay:
    """A difference is the second reading's value less the first's."""
    one, other = readings = _Reading(first), _Reading(second)
    pairing = pair_words(one.words, other.words)
    if pairing.agreement < _LEAST_AGREEMENT or not pairing.counterparts:
        cause = f"its words are not those of {first.recording.name} ({pairing.named()})"
        raise InputError(cause, "Give two readings of one text.", second.recording.path or second.recording.name)
    ours, theirs = (
        each.numbers_of(words) for each, words in zip(readings, zip(*pairing.counterparts, strict=True), strict=True)
    )
    rows = [_row(one, other, *pair) for pair in _with_unpaired(ours, theirs, len(one.words), len(other.words))]
    labels = [a.text if (a, b) in pairing.same else f"{a.text} / {b.text}" for a, b in pairing.counterparts]
    widths = np.array([(a.end - a.start + b.end - b.start) / 2 for a, b in pairing.counterparts])
    warnings = [f"The readings differ in some words: {pairing.named()}."] if pairing.named() else []
    return Overlay(rows, labels, widths, [one.curve(ours), other.curve(theirs)], warnings)


def _with_unpaired(ours: Sequence[int], theirs: Sequence[int], *counts: int) -> Iterator[tuple[int | None, int | None]]:
    before = (-1, -1)
    for pair in (*zip(ours, theirs, strict=True), counts):
        yield from ((number, None) for number in range(before[0] + 1, pair[0]))
        yield from ((None, number) for number in range(before[1] + 1, pair[1]))
        if pair != counts:
            yield (before := (pair[0], pair[1]))


def _row(one: _Reading, other: _Reading, ours: int | None, theirs: int | None) -> Row:
    sides = [{} if number is None else reading.rows[number] for reading, number in ((one, ours), (other, theirs))]
    row = {f"{name}_{side}": value for side, own in zip(SIDES, sides, strict=True) for name, value in own.items()}
    for name in _NUMBERS:
        if all(side.get(name) is not None for side in sides):
            row[f"{name}_difference"] = sides[1][name] - sides[0][name]
    if ours is not None and theirs is not None and np.isfinite(apart := one.f0[ours] - other.f0[theirs]).any():
        row["distance_st"] = float(np.sqrt(np.nanmean(apart**2)))
    return {name: round(value, 4) if isinstance(value := row.get(name), float) else value for name in COLUMNS}


def listing(rows: Sequence[Row]) -> str:
    """The main differences as a table of text."""
    headings = {
        "duration": "duration (s)",
        "f0_mean_st": "F0 (st)",
        "rise_st": "rise (st)",
        "t1_from_vowel": "onset (s)",
    }
    lines = [f"{'word':<20}{'accent':<32}" + "".join(f"{heading:>14}" for heading in headings.values())]
    for row in rows:
        status = " / ".join(dict.fromkeys(row[f"accent_status_{side}"] or "not said" for side in SIDES))
        values = (row[f"{name}_difference"] for name in headings)
        numbers = "".join(" " * 14 if value is None else f"{value:>+14.2f}" for value in values)
        lines.append(f"{row['word_first'] or row['word_second']:<19} {status:<32}{numbers}".rstrip())
    return "\n".join(lines)
