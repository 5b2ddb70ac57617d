"""Repair octave errors, drop stray frames, and weight what is left by how far it can be trusted."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.types import Floats

_PERIODICITY_POWER = 1.3
_LOUD_ENOUGH = 0.1  # A frame with this share of loud speech's amplitude has full weight.
_FIRST_WEIGHT, _HEAD_RISE = 0.58, 0.36  # of a piece's first frame, and the gain per frame
_LAST_WEIGHT, _TAIL_RISE = 0.47, 0.45
_STEEP = 2.7  # Semitones per frame at which the weight is halved.
_JUMP = 3.5  # Semitones from one frame to the next that no larynx makes.
_SHIFTS = (0.0, 12.0, -12.0)
_LOOK_BACK = 6  # So many pieces in a row can be dropped.
_REPAIRED_WEIGHT = 0.3


class _Piece(NamedTuple):
    """A run of frames without a jump; levels are in semitones from the speaker's median."""

    first: int
    last: int
    head: float
    tail: float
    level: float
    mass: float


def clean(contour: Contour) -> Contour:
    """The contour with its gross errors mended and its weights set; a corrected one is returned as it is."""
    if contour.corrected or not contour.voiced.any():
        return contour
    # Only the voiced frames are worked on, since a table can span a day and hold a minute of voice.
    frames = np.flatnonzero(contour.voiced)
    semitones = np.log(contour.f0[frames]) * SEMITONES_PER_NEPER
    trust = contour.weight[frames] ** _PERIODICITY_POWER * np.clip(contour.energy[frames] / _LOUD_ENOUGH, 0.1, 1.0)
    semitones = semitones - _weighted_median(semitones, trust)
    f0, weight = np.zeros((2, contour.f0.size))
    for piece, shift in _best_path(_pieces(frames, semitones, trust)):
        span, own = slice(piece.first, piece.last), slice(*frames.searchsorted([piece.first, piece.last]))
        f0[span] = contour.f0[span] * 2 ** (shift / 12)
        weight[span] = trust[own] * (_REPAIRED_WEIGHT if shift else 1.0) * _steadiness(semitones[own])
    return replace(contour, f0=f0, weight=weight)


def silenced(contour: Contour, frames: NDArray[np.bool_], warning: str | None) -> Contour:
    """The contour with neither F0 nor loudness in these frames, which hold something else than the speaker."""
    return replace(
        contour,
        f0=np.where(frames, 0.0, contour.f0),
        weight=np.where(frames, 0.0, contour.weight),
        energy=np.where(frames, 0.0, contour.energy),
        warnings=(*contour.warnings, warning) if warning else contour.warnings,
    )


def _weighted_median(values: Floats, weights: Floats) -> float:
    order = np.argsort(values, kind="stable")
    total = np.cumsum(weights[order])
    return float(values[order[total.searchsorted(total[-1] / 2)]])


def _pieces(frames: np.ndarray, semitones: Floats, trust: Floats) -> list[_Piece]:
    """`frames` are the numbers of the voiced frames, to which the other two arrays belong."""
    cuts = 1 + np.flatnonzero((np.diff(frames) > 1) | (np.abs(np.diff(semitones)) > _JUMP))
    pieces = []
    for a, b in pairwise([0, *cuts.tolist(), frames.size]):
        values = semitones[a:b]
        levels = (float(values[:2].mean()), float(values[-2:].mean()), float(values.mean()))
        pieces.append(_Piece(int(frames[a]), int(frames[b - 1]) + 1, *levels, float(trust[a:b].sum())))
    return pieces


def _keeping_cost(piece: _Piece, shift: float) -> float:
    level = piece.level + shift
    strangeness = max(0.0, level - 10.0) / 6 + max(0.0, -level - 7.0) / 3
    stray = 2.0 if piece.last - piece.first < 3 else 0.0
    return piece.mass * (strangeness + (0.7 if shift else 0.0)) + (2.0 if shift else 0.0) + stray


def _joining_cost(before: _Piece, after: _Piece, shift: float) -> float:
    """`shift` is the later piece's shift minus the earlier one's."""
    gap = (after.first - before.last) * STEP
    jump = abs(after.head + shift - before.tail)
    allowed = min(5.0 + 50.0 * gap, 10.0)
    return max(0.0, jump - allowed) * 1.5 / (1 + gap / 0.1)


def _best_path(pieces: list[_Piece]) -> list[tuple[_Piece, float]]:
    """Keep, shift by an octave or drop each piece, at the least cost in jumps and in evidence overruled."""
    dropped = np.concatenate(([0.0], np.cumsum([piece.mass for piece in pieces]))).tolist()
    best: dict[tuple[int, float], tuple[float, tuple[int, float] | None]] = {}
    for index, piece in enumerate(pieces):
        for shift in _SHIFTS:
            cost, origin = dropped[index], None
            for earlier in range(max(0, index - _LOOK_BACK), index):
                skipped = dropped[index] - dropped[earlier + 1]
                for earlier_shift in _SHIFTS:
                    total = best[earlier, earlier_shift][0] + skipped
                    if total < cost:
                        total += _joining_cost(pieces[earlier], piece, shift - earlier_shift)
                        if total < cost:
                            cost, origin = total, (earlier, earlier_shift)
            best[index, shift] = (cost + _keeping_cost(piece, shift), origin)
    state: tuple[int, float] | None = min(best, key=lambda key: best[key][0] - dropped[key[0] + 1])
    path = []
    while state is not None:
        path.append((pieces[state[0]], state[1]))
        state = best[state][1]
    return path[::-1]


def _steadiness(semitones: Floats) -> Floats:
    """Less weight in a very short piece, in a steep stretch, and at the edges, where consonants push F0 off course."""
    since = np.arange(semitones.size)
    edges = np.minimum(_FIRST_WEIGHT + _HEAD_RISE * since, 1.0) * np.minimum(
        _LAST_WEIGHT + _TAIL_RISE * since[::-1], 1.0
    )
    steps = np.abs(np.diff(semitones, prepend=semitones[0], append=semitones[-1]))
    steep = np.maximum(steps[:-1], steps[1:])
    return edges * np.clip((semitones.size - 3) / 3, 0.05, 1.0) / (1 + (steep / _STEEP) ** 4)
