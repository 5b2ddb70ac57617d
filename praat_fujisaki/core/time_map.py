"""From the times of one reading to those of another."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from praat_fujisaki.core.types import Floats

_APART = 1e-6  # Seconds. Knots that coincide, as around a pause that only one reading has, are kept in order by this.
_NEAR, _SHORTEST_PAUSE = 1e-4, 0.005


@dataclass(frozen=True, eq=False)
class TimeMap:
    """Straight between its knots. Before the first and after the last, time keeps its pace."""

    old: Floats
    new: Floats

    @classmethod
    def through(cls, knots: Iterable[tuple[float, float]]) -> TimeMap:
        """A knot that would turn time back waits for it instead."""
        ordered = np.maximum.accumulate(np.array(list(knots), dtype=float))
        steps = _APART * np.arange(len(ordered))
        old, new = np.maximum.accumulate(ordered.T - steps, axis=1) + steps
        return cls(old, new)

    def __call__(self, times: ArrayLike) -> Floats:
        return np.asarray(times, dtype=float) + np.interp(times, self.old, self.new - self.old)  # type: ignore[arg-type]

    def interval(self, start: float, end: float) -> tuple[float, float]:
        """Its new times, without a pause that is put in at either end."""
        before, at, after = self(np.array([start, end]) + _NEAR * np.array([[-1], [0], [1]])).round(6)
        is_pause = after - before > _SHORTEST_PAUSE
        return float(after[0] if is_pause[0] else at[0]), float(before[1] if is_pause[1] else at[1])

    @property
    def inverse(self) -> TimeMap:
        return TimeMap(self.new, self.old)

    def partly(self, share: float, start: float) -> TimeMap:
        """Each stretch gets that share of its change in duration, and the first knot goes to `start`."""
        durations = (1 - share) * np.diff(self.old) + share * np.diff(self.new)
        return TimeMap(self.old, start + np.concatenate([[0.0], np.cumsum(durations)]))
