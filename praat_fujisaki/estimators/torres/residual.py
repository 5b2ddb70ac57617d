"""The contour that is left to explain: its preprocessing, its extrema, and the largest command that fits under it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.contour import STEP, Contour, runs
from praat_fujisaki.core.model import Model, phrase_response, step_response
from praat_fujisaki.core.types import Floats, Span
from praat_fujisaki.estimators.torres.settings import Settings

_FEWEST_FRAMES = 5
_LEAST_WEIGHT = 0.25
_LEAST_ROOM = 0.25  # Of its tolerance. Without it, a frame that one command touches would forbid every later tail.
_TALLEST = 1.5  # Times the highest residual nearby: the top of the grid of accent amplitudes.
_LARGEST = 15.0  # Only fixed constants that do not suit the voice ask for more.
_SPENT = 14.0  # After this many time constants a response is under 1e-4 of its peak.


class Point(NamedTuple):
    time: float
    level: float


class Extrema(NamedTuple):
    """The local minima and maxima nearest to a time, on its left and on its right."""

    min_l: Point
    min_r: Point
    max_l: Point
    max_r: Point


@dataclass(frozen=True, eq=False)
class Residual:
    """ln F0 less what is explained so far, at the `times` of the usable frames.

    A command may rise above `values` by its tolerance times each frame's `slack`, and no further.
    """

    times: Floats
    values: Floats
    slack: Floats

    def less(self, component: Floats | float) -> Residual:
        return replace(self, values=self.values - component)

    def above(self, fb: float) -> Residual:
        """Less ln Fb. No command can reach a frame under a given Fb, so such a frame holds none back."""
        values = self.values - math.log(fb)
        return Residual(self.times, values, np.where(values < -1e-9, 1e9, self.slack))

    def within(self, span: Span) -> Residual:
        part = slice(*self.times.searchsorted(span))
        return Residual(self.times[part], self.values[part], self.slack[part])

    def at(self, time: float) -> Point:
        """The frame nearest to `time`."""
        return self._point(int(np.argmin(np.abs(self.times - time))))

    def extrema(self, time: float) -> Extrema:
        """Gaps are skipped, and an end counts as an extremum. A side without one gives its last frame."""
        here = int(np.argmin(np.abs(self.times - time)))
        last = self.times.size - 1
        points = []
        for signed in (self.values, -self.values):
            padded = np.pad(signed, 1, constant_values=np.inf)
            lows = np.flatnonzero((signed < padded[:-2]) & (signed <= padded[2:]))
            points += [lows[lows <= here].max(initial=0), lows[lows > here].min(initial=last)]
        return Extrema(*(self._point(index) for index in points))

    def _point(self, index: int) -> Point:
        return Point(float(self.times[index]), float(self.values[index]))

    def best_phrase(self, span: Span, alpha: float, tolerance: float) -> tuple[float, float]:
        """T0 within `span`, and Ap, of the command that explains most without exceeding the residual."""
        onsets = np.linspace(*span, round((span[1] - span[0]) / STEP) + 1)
        part = self.within((span[0], span[1] + _SPENT / alpha))
        shapes = phrase_response(part.times - onsets[:, None], alpha)
        nothing, any_onset = np.zeros((1, part.times.size)), np.ones((onsets.size, 1), dtype=bool)
        row, _, amplitude = _search(shapes, nothing, any_onset, part.values, part._room(tolerance), _LARGEST)
        return float(onsets[row]), amplitude

    def best_accent(
        self, onsets: Floats, offsets: Floats, constants: Model, tolerance: float
    ) -> tuple[float, float, float]:
        """T1, T2 (from the given ones) and Aa of the command that explains most without exceeding the residual."""
        beta, gamma = constants.beta, constants.gamma
        part = self.within((onsets[0], offsets[-1] + _SPENT / beta))
        rises, falls = (step_response(part.times - edges[:, None], beta, gamma) for edges in (onsets, offsets))
        tallest = min(_TALLEST * float(part.values.max(initial=0)) / gamma, _LARGEST)
        in_order = onsets[:, None] < offsets - STEP / 2
        rise, fall, amplitude = _search(rises, falls, in_order, part.values, part._room(tolerance), tallest)
        return float(onsets[rise]), float(offsets[fall]), amplitude

    def _room(self, tolerance: float) -> Floats:
        allowed = max(tolerance, 1e-4) * self.slack
        return np.maximum(self.values + allowed, _LEAST_ROOM * allowed)


def preprocessed(contour: Contour, annotation: Annotation, settings: Settings) -> Residual:
    """ln F0 of the reliable frames outside voiceless phones, after a mean filter within each run of them."""
    usable = contour.voiced & (contour.weight >= settings.min_weight)
    for phone in annotation.phones:
        if phone.is_voiceless:
            usable[contour.frame_at(phone.start) : contour.frame_at(phone.end)] = False
    if usable.sum() < _FEWEST_FRAMES:
        usable = contour.voiced
    half = round(settings.smoothing / STEP) // 2
    values = contour.log_f0
    for first, last in runs(usable):
        total = np.concatenate(([0.0], np.cumsum(values[first:last])))
        index = np.arange(last - first)
        low, high = np.maximum(index - half, 0), np.minimum(index + half + 1, last - first)
        values[first:last] = (total[high] - total[low]) / (high - low)
    return Residual(contour.times[usable], values[usable], 1 / np.maximum(contour.weight[usable], _LEAST_WEIGHT))


@kernel()
def _search(
    rises: Floats, falls: Floats, allowed: NDArray[np.bool_], values: Floats, room: Floats, tallest: float
) -> tuple[int, int, float]:
    """The grid search: the rise, fall and amplitude that leave the least squared residual and stay within `room`."""
    best, best_gain = (0, len(falls) - 1, 0.0), 0.0
    for rise in range(len(rises)):
        for fall in range(len(falls)):
            if not allowed[rise, fall]:
                continue
            overlap, energy, ceiling = 0.0, 0.0, tallest
            for i in range(values.size):
                shape = rises[rise, i] - falls[fall, i]
                if shape > 1e-9:
                    overlap += shape * values[i]
                    energy += shape * shape
                    if room[i] < ceiling * shape:
                        ceiling = room[i] / shape
            if overlap > 0:
                amplitude = min(overlap / energy, ceiling)
                gain = amplitude * (2 * overlap - amplitude * energy)
                if gain > best_gain + 1e-12:
                    best, best_gain = (rise, fall, amplitude), gain
    return best
