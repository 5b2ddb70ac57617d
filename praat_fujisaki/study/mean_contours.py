"""Mean contours and commands per condition, over utterances that have the same number of words or targets."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.types import Floats, Row
from praat_fujisaki.study.contours import Curves, stretched
from praat_fujisaki.study.mixed_model import CONFIDENCE
from praat_fujisaki.study.observations import Observations

_MOST = 0.8  # If this share of the utterances have as many units, they are taken to follow one frame.
_SAME_WORD = 0.6  # A place is named after a word that has this share of it.
_Member = tuple[Row, Curves]


class Mean(NamedTuple):
    """F0 in semitones from the speakers' Fb, half its band's width, and the commands. `ap` has a value per unit."""

    f0: Floats
    band: Floats
    aa: Floats
    ap: Floats
    utterances: int = 0


@dataclass(frozen=True)
class Frame:
    """`means` are by level and level of the crossed factor. `widths` are the units' mean durations."""

    item: str | None
    utterances: int
    labels: list[str]
    widths: Floats
    means: dict[tuple[str, str | None], Mean]


def frames(observed: Observations, curves: Mapping[str, Curves], bases: Mapping[str | None, float]) -> list[Frame]:
    """One for the whole study. If its sentences differ in length, that has no words, and one for each item follows.

    `curves` are by file, and `bases` the speakers' Fb. An utterance whose targets have several levels has no mean.
    """
    counts = Counter(row["file"] for row in observed.rows)
    members = [
        (row, curves[row["file"]]) for row in observed.rows if row["file"] in curves and counts[row["file"]] == 1
    ]
    if not members:
        return []
    if len(_usual(members)) >= _MOST * len(members):
        found = [_frame(None, _usual(members), bases)]
    else:
        items = defaultdict(list)
        for member in members:
            items[member[0]["item"]].append(member)
        found = [_frame(item, _usual(own), bases) for item, own in items.items() if item is not None]
        found.sort(key=lambda frame: (-len(frame.means), -frame.utterances, frame.item or ""))
        found.insert(0, _frame(None, [(row, stretched(own)) for row, own in members], bases))
    return [frame for frame in found if len({level for level, _ in frame.means}) > 1]


def _usual(members: Sequence[_Member]) -> list[_Member]:
    [(shape, _)] = Counter((curves.per, len(curves.units)) for _, curves in members).most_common(1)
    return [member for member in members if (member[1].per, len(member[1].units)) == shape]


def _frame(item: str | None, members: Sequence[_Member], bases: Mapping[str | None, float]) -> Frame:
    places = list(zip(*(curves.units for _, curves in members), strict=True))
    widths = np.array([np.mean([unit["end"] - unit["start"] for unit in place]) for place in places])
    cells = defaultdict(list)
    for member in members:
        cells[member[0]["level"], member[0]["within"]].append(member)
    means = {cell: _mean(own, bases) for cell, own in cells.items()}
    labels = list(map(_label, places))
    if members[0][1].per == "utterance":
        labels = [f"{100 * n / len(places):.0f}–{100 * (n + 1) / len(places):.0f} %" for n in range(len(places))]
    return Frame(item, len(members), labels, np.maximum(widths, 0.01), means)


def _label(units: Sequence[Row]) -> str:
    [(label, count)] = Counter(unit["unit"] or "" for unit in units).most_common(1)
    return label if count >= _SAME_WORD * len(units) else f"{label} etc."


def _mean(members: Sequence[_Member], bases: Mapping[str | None, float]) -> Mean:
    """Each speaker counts once, and the band is the interval over speakers; of a lone speaker, over her utterances."""
    alone = len({row["speaker"] for row, _ in members}) == 1
    groups: dict[str, list[Any]] = defaultdict(list)
    for row, curves in members:
        f0 = SEMITONES_PER_NEPER * (curves.filled.ravel() - np.log(bases[row["speaker"]]))
        groups[row["file" if alone else "speaker"]].append(
            (f0, curves.command.ravel(), [u["ap"] or 0 for u in curves.units])
        )
    f0, aa, ap = (np.array([np.mean([each[k] for each in own], axis=0) for own in groups.values()]) for k in range(3))
    band, count = np.zeros(f0.shape[1]), len(groups)
    if count > 2:  # With two, it would be wider than the figure.
        band = special.stdtrit(count - 1, (1 + CONFIDENCE) / 2) * f0.std(axis=0, ddof=1) / count**0.5
    return Mean(f0.mean(axis=0), band, aa.mean(axis=0), ap.mean(axis=0), len(members))
