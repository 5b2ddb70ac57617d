"""Tell whisper from voice. A narrow formant rings long enough for the tracker to report it, but only now and then."""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.pitch.frames import quantile

_LOUD = 0.3  # of loud speech's amplitude
_FEEBLE, _FIRM = 0.2, 0.6  # weights of a frame that is hardly periodic, and of one that clearly is
_LEAST_WEIGHT = 0.15  # The mean over the loud frames; it is about 0.8 for a clear voice.
_LEAST_FIRM = 0.35  # A clear voice between loud noises has more than this share of firm frames.
_FORMANT = 350.0  # Hz


def is_hardly_periodic(contour: Contour) -> bool:
    """As whisper is, and also speech that is all creak, or deep in noise."""
    weights, loud = contour.weight[contour.voiced], contour.weight[contour.energy > _LOUD]
    is_scarce = loud.sum() < _LEAST_WEIGHT * loud.size and np.mean(weights > _FIRM) < _LEAST_FIRM
    return bool(is_scarce or np.mean(weights < _FEEBLE) > 0.5)


def is_whisper(contour: Contour) -> bool:
    """Hardly periodic, and too high to be creak."""
    return is_hardly_periodic(contour) and quantile(contour.f0[contour.voiced], 0.5) > _FORMANT
