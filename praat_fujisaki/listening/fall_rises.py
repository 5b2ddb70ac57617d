"""Take fall-rises out of a contour as if they were microprosody (Fujisaki et al., 2003, section 5)."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from praat_fujisaki.annotation import Span
from praat_fujisaki.contour import STEP, Contour
from praat_fujisaki.model import Model

_RECOVERY = 3.9  # So many time constants after its offset, nine tenths of an accent's response are gone.
_PAUSE = 0.3


def fall_rises(model: Model) -> list[Span]:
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


def without_fall_rises(contour: Contour, model: Model) -> Contour:
    """The contour with each dip bridged by a straight line in ln F0; nothing is lowered, and no pause is bridged.

    The line's ends are read from `model`, as a single measured frame may lie on a consonant's perturbation.
    """
    f0, times = contour.f0.copy(), contour.times
    voiced = np.flatnonzero(contour.voiced)
    for stretch in np.split(voiced, np.flatnonzero(np.diff(voiced) * STEP > _PAUSE) + 1):
        for start, end in fall_rises(model):
            first, last = times[stretch].searchsorted([start, end])
            if last > first:
                # The nearest voiced frames outside the dip carry the bridge, where the stretch has any.
                piers = times[stretch[[max(first - 1, 0), min(last, stretch.size - 1)]]]
                dip = stretch[first:last]
                f0[dip] = np.maximum(f0[dip], np.exp(np.interp(times[dip], piers, model.log_f0(piers))))
    return replace(contour, f0=f0)
