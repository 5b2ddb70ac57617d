"""Telling a model's own PitchTier from measured or corrected F0, which it would otherwise pass for."""

from __future__ import annotations

from typing import Any

import numpy as np

from praat_fujisaki.core.contour import STEP

_DECIMALS = 6  # of the values that formats.pitch_tier writes
_SLACK = 1e-8  # seconds
_ROUGH = 0.004  # Median third difference of ln F0. A model's is under 0.002; noise of 0.05 semitones gives 0.009.


def is_model_tier(tier: Any) -> bool:
    """Whether a parselmouth PitchTier is a model's contour as we write it, which any edit in Praat ends.

    That has a point every 10 ms from the very start to the very end, rounded values, and no noise.
    """
    from parselmouth.praat import call

    if call(tier, "Get number of points") < 10:
        return False
    times, hertz = call(call(tier, "Down to TableOfReal", "Hertz"), "To Matrix").values.T
    regular = np.append(call(tier, "Get start time") + STEP * np.arange(times.size - 1), call(tier, "Get end time"))
    if not np.allclose(times, regular, rtol=0, atol=_SLACK) or times[-1] - times[-2] > 2 * STEP or hertz.min() <= 0:
        return False
    ours = np.array_equal(hertz, hertz.round(_DECIMALS)) and not np.array_equal(hertz, hertz.round(_DECIMALS - 1))
    return ours and bool(np.median(np.abs(np.diff(np.log(hertz), 3))) < _ROUGH)
