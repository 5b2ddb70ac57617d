"""Take fall-rises out of a contour as if they were microprosody (Fujisaki et al., 2003, section 5)."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Model
from praat_fujisaki.core.types import Floats, Span

_RECOVERY = 3.9  # So many time constants after its offset, nine tenths of an accent's response are gone.
_PAUSE = 0.3
_CLEAR_ST = 0.5


def has_fall_rise(contour: Contour, model: Model) -> bool:
    """Whether a negative accent makes a clear dip in voiced speech. A final fall, with no rise, makes none."""
    return bool((_bridges(contour, model) - model.log_f0(contour.times)).max() * SEMITONES_PER_NEPER >= _CLEAR_ST)


def without_fall_rises(contour: Contour, model: Model) -> Contour:
    """The contour with each dip bridged by a straight line in ln F0; nothing is lowered, and no pause is bridged."""
    return replace(contour, f0=np.maximum(contour.f0, np.exp(_bridges(contour, model))))


def _bridges(contour: Contour, model: Model) -> Floats:
    """ln F0 on the line across each dip, and minus infinity elsewhere.

    The line's ends are read from the model, as a single measured frame may lie on a consonant's perturbation.
    """
    times, voiced = contour.times, np.flatnonzero(contour.voiced)
    positive = replace(model, accents=tuple(accent for accent in model.accents if accent.aa >= 0))
    bridges = np.full(times.size, -np.inf)
    for stretch in np.split(voiced, np.flatnonzero(np.diff(voiced) * STEP > _PAUSE) + 1):
        for span in _dips(model):
            first, last = times[stretch].searchsorted(span)
            if last > first:
                ends = times[stretch[[max(first - 1, 0), min(last, stretch.size - 1)]]]
                # A phrase-initial fall may begin before the voice does; the line then starts where F0 would have been.
                heights = [float((model if first else positive).log_f0(ends[0])), float(model.log_f0(ends[1]))]
                bridges[stretch[first:last]] = np.interp(times[stretch[first:last]], ends, heights)
    return bridges


def _dips(model: Model) -> list[Span]:
    """The stretches that negative accents pull down, joined where they overlap."""
    spans: list[Span] = []
    for accent in model.accents:
        if accent.aa < 0:
            end = accent.t2 + _RECOVERY / (accent.beta or model.beta)
            if spans and accent.t1 <= spans[-1][1]:
                spans[-1] = (spans[-1][0], max(spans[-1][1], end))
            else:
                spans.append((accent.t1, end))
    return spans
