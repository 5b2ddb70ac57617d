"""A measured F0 contour on the 10 ms frames that every estimator works with."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.types import Floats

STEP = 0.01
_LONG = 60_000  # frames: ten minutes


@dataclass(frozen=True, eq=False)
class Contour:
    """A measured F0 contour, in frames of 10 ms.

    Attributes
    ----------
    times : ndarray
        The time of each frame, in seconds.
    f0 : ndarray
        F0 in Hz; 0 where unvoiced.
    voiced : ndarray of bool
        Which frames have an F0.
    weight : ndarray
        Each frame's reliability, from 0 (unvoiced) to 1.
    energy : ndarray
        The RMS amplitude relative to loud speech, from 0 to 1; 1 where the source does not tell.
    first, start, end : float
        The time of the first frame, and the recording's time domain, in seconds.
    corrected : bool
        Whether it comes from a user's Pitch or PitchTier. Such a contour is never cleaned.
    pitch_range : (float, float) or None
        The range that it was tracked with, in Hz.
    warnings : tuple of str
        What was repaired or guessed.
    crowded : bool
        Whether other voices were heard with the speaker's.
    """

    first: float
    f0: Floats
    weight: Floats
    energy: Floats
    start: float
    end: float
    corrected: bool = False
    pitch_range: tuple[float, float] | None = None
    warnings: tuple[str, ...] = ()
    crowded: bool = False

    def __post_init__(self) -> None:
        for name in ("f0", "weight", "energy"):
            values = _copy(np.asarray(getattr(self, name), dtype=float))
            if values.shape != (len(self.f0),):  # Kernels do not check bounds.
                raise ValueError(f"{name} must hold one value per frame")
            values.flags.writeable = False
            object.__setattr__(self, name, values)

    @classmethod
    def from_frames(cls, f0: Floats, first: float = 0.0, *, corrected: bool = False) -> Contour:
        """A contour from 10 ms frames in Hz (0 where unvoiced), all equally reliable."""
        f0 = np.asarray(f0, dtype=float)
        return cls(first, f0, (f0 > 0).astype(float), np.ones(f0.size), first, first + f0.size * STEP, corrected)

    @property
    def times(self) -> Floats:
        return self.first + STEP * np.arange(self.f0.size, dtype=float)

    @property
    def voiced(self) -> NDArray[np.bool_]:
        return self.f0 > 0

    @property
    def voiced_times(self) -> Floats:
        """The same as ``times[voiced]``, at no cost for silence."""
        return self.first + STEP * np.flatnonzero(self.voiced).astype(float)

    @property
    def log_f0(self) -> Floats:
        """ln F0, with 0 in unvoiced frames."""
        return np.log(self.f0, out=np.zeros(self.f0.size), where=self.voiced)

    def frame_at(self, time: float) -> int:
        """The index of the first frame at or after `time`, from 0 to the number of frames."""
        return math.ceil(min(max((time - self.first) / STEP - 1e-6, 0), self.f0.size))  # numpy is slow on one number.

    def part(self, start: float, end: float) -> Contour:
        """The frames from `start` up to `end`, at their own times."""
        span = slice(self.frame_at(start), self.frame_at(end))
        return replace(
            self,
            first=self.first + STEP * span.start,
            f0=self.f0[span],
            weight=self.weight[span],
            energy=self.energy[span],
            start=max(start, self.start),
            end=min(end, self.end),
        )

    def only(self, stretches: Sequence[tuple[float, float]]) -> Contour:
        """The same frames, unvoiced outside the given stretches."""
        f0, weight = np.zeros((2, self.f0.size))
        for start, end in stretches:
            span = slice(self.frame_at(start), self.frame_at(end))
            f0[span], weight[span] = self.f0[span], self.weight[span]
        return replace(self, f0=f0, weight=weight)


def _copy(values: Floats) -> Floats:
    """A copy in which hours of silence take no memory: the system lends none for zeros that were never written."""
    if values.size < _LONG:
        return values.copy()
    if values.min() == values.max():
        return np.broadcast_to(values.flat[0], values.shape)
    copy = np.zeros(values.shape)
    np.copyto(copy, values, where=values != 0)
    return copy


def runs(mask: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """The (first, one past last) indices of each run of true values."""
    edges = np.flatnonzero(np.diff(mask.astype(bool, copy=False), prepend=False, append=False))
    return list(zip(edges[::2].tolist(), edges[1::2].tolist(), strict=True))
