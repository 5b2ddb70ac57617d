"""A person's corrections to measured F0: stretches that are removed, or moved by octaves."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from praat_fujisaki.core.contour import Contour


@dataclass(frozen=True)
class F0Correction:
    """The frames from `start` up to `end` move by whole octaves until their median is nearest to `hertz`.

    If `hertz` is None, they are removed. A goal is kept and not a step, so that F0 which is measured again, and
    then needs no repair, is not moved a second time. Once applied, `measured` holds each frame's former (Hz, weight).
    """

    start: float
    end: float
    hertz: float | None
    measured: tuple[tuple[float, float], ...] = field(default=(), compare=False, repr=False)

    def frames(self, contour: Contour) -> slice:
        return slice(contour.frame_at(self.start), contour.frame_at(self.end))

    def octaves(self, contour: Contour) -> int | None:
        """How far it moves the frames of this uncorrected contour; None if it removes them."""
        if self.hertz is None:
            return None
        f0 = contour.f0[self.frames(contour)]
        return round(float(np.log2(self.hertz / np.median(f0[f0 > 0])))) if f0.any() else 0


def corrected(contour: Contour, corrections: Iterable[F0Correction]) -> tuple[Contour, tuple[F0Correction, ...]]:
    """The contour with the corrections, which must not overlap; and those with what they replaced."""
    f0, weight = contour.f0.copy(), contour.weight.copy()
    applied = []
    for correction in sorted(corrections, key=lambda correction: correction.start):
        frames, octaves = correction.frames(contour), correction.octaves(contour)
        before = zip(contour.f0[frames].round(4).tolist(), contour.weight[frames].round(4).tolist(), strict=True)
        applied.append(replace(correction, measured=tuple(before)))
        if octaves is None:
            f0[frames] = weight[frames] = 0
        else:
            f0[frames] *= 2.0**octaves
    return replace(contour, f0=f0, weight=weight), tuple(applied)


def uncorrected(contour: Contour, applied: Iterable[F0Correction]) -> Contour:
    """The contour as it was before `corrected`."""
    f0, weight = contour.f0.copy(), contour.weight.copy()
    for correction in applied:
        frames = correction.frames(contour)
        if 0 < len(correction.measured) == f0[frames].size:
            f0[frames], weight[frames] = zip(*correction.measured, strict=True)
    return replace(contour, f0=f0, weight=weight)
