"""Tell whisper from voice. A narrow formant rings long enough for the tracker to report it, but only now and then."""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.contour import Contour

_LOUD = 0.3  # of loud speech's amplitude
_FIRM = 0.6  # A frame of this weight is clearly periodic.
_LEAST_PERIODIC, _LEAST_FIRM = 0.15, 0.35


def periodicity(contour: Contour) -> float:
    """The mean weight of the loud frames: about 0.8 for a clear voice, and under 0.15 for whisper."""
    loud = contour.energy > _LOUD
    return float(contour.weight[loud].mean()) if loud.any() else 0.0


def is_whisper(contour: Contour) -> bool:
    """A clear voice between loud noises is none, however little of the time it takes."""
    return periodicity(contour) < _LEAST_PERIODIC and np.mean(contour.weight[contour.voiced] > _FIRM) < _LEAST_FIRM
