"""What is believed about Fb, alpha and beta. They belong to the speaker, so one sentence moves them little."""

from __future__ import annotations

import math

import numpy as np

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Estimate
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.base import MethodSettings
from praat_fujisaki.estimators.joint.grammar import speech
from praat_fujisaki.estimators.joint.grammar.plan import Plan

_MOST_BELOW = 2.0  # In a flat voice, Fb lies at most so many standard deviations of F0 under the low range.
GAMMA = 0.9

NAMES = ("fb", "alpha", "beta")
# A constant is determined if its interval reaches no further than this from it, in logarithms.
_WIDEST = {"fb": 1.5 / SEMITONES_PER_NEPER, "alpha": math.log(1.2), "beta": math.log(1.2)}


def estimate_from(name: str, value: float, low: float, high: float) -> Estimate:
    """From the logarithms of a constant and of its interval's ends, at the precision of a result."""
    is_narrow = bool(max(high - value, value - low) <= _WIDEST[name])
    digits = 3 if name == "alpha" else 2
    value, low, high = (round(math.exp(each), digits) for each in (value, low, high))
    return Estimate(value, low, high, is_narrow)


def beliefs(contour: Contour, plan: Plan, settings: MethodSettings) -> Floats:
    """The rows of `Priors.constants`, for a contour with the usual misfit."""
    base = _low_range(contour, plan.low_share) - min(plan.base_below, _MOST_BELOW * speech.spread(contour))
    precisions = plan.steadiness / np.square([plan.base_sd, plan.alpha_sd, plan.beta_sd])
    rows = np.column_stack(([base, plan.alpha, plan.beta], precisions))
    for row, value in enumerate((settings.fb and math.log(settings.fb), settings.alpha, settings.beta)):
        if value is not None:
            rows[row] = value, np.inf
    return rows


def _low_range(contour: Contour, share: float) -> float:
    """The mean ln F0 of the lowest share of the frames. Faint ones count less, since creak comes and goes."""
    order = np.argsort(contour.log_f0, kind="stable")
    weight = (contour.weight * np.sqrt(contour.energy + 1e-3))[order]
    lowest = np.diff(np.minimum(np.cumsum(weight) / weight.sum(), share), prepend=0.0)
    return float(np.average(contour.log_f0[order], weights=lowest))
