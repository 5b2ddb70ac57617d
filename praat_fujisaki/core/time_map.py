"""From the times of one reading to those of another."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from praat_fujisaki.core.types import Floats

_APART = 1e-6  # Seconds. Knots that coincide, as around a pause that only one reading has, are kept in order by this.


@dataclass(frozen=True, eq=False)
class TimeMap:
    """Straight between its knots. Before the first and after the last, time keeps its pace."""

    old: Floats
    new: Floats

    @classmethod
    def through(cls, knots: Iterable[tuple[float, float]]) -> TimeMap:
        """A knot that would turn time back waits for it instead."""
        ordered = np.maximum.accumulate(np.array(list(knots), dtype=float))
        old, new = ordered.T + _APART * np.arange(len(ordered))
        return cls(old, new)

    def __call__(self, times: ArrayLike) -> Floats:
        return np.asarray(times, dtype=float) + np.interp(times, self.old, self.new - self.old)  # type: ignore[arg-type]

    @property
    def inverse(self) -> TimeMap:
        return TimeMap(self.new, self.old)

    def partly(self, share: float, start: float) -> TimeMap:
        """Each stretch gets that share of its change in duration, and the first knot goes to `start`."""
        durations = (1 - share) * np.diff(self.old) + share * np.diff(self.new)
        return TimeMap(self.old, start + np.concatenate([[0.0], np.cumsum(durations)]))
