"""What is believed about Fb, alpha and beta. They belong to the speaker, so one sentence moves them little."""

from __future__ import annotations

import math

import numpy as np

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.base import MethodSettings
from praat_fujisaki.estimators.joint.grammar import speech
from praat_fujisaki.estimators.joint.grammar.plan import Plan

_BASE_SD = 0.006  # of ln Fb
_MOST_BELOW = 2.0  # In a flat voice, Fb lies at most so many standard deviations of F0 under the low range.
_ALPHA, _ALPHA_SD = 3.0, 0.05
_BETA, _BETA_SD = 20.0, 0.7
GAMMA = 0.9


def beliefs(contour: Contour, plan: Plan, settings: MethodSettings, noise: float) -> Floats:
    """The rows of `Priors.constants`, for a contour with this noise in semitones."""
    trust = plan.firmness(noise) ** 2 * plan.steadiness
    base = _low_range(contour, plan.low_share) - min(plan.base_below, _MOST_BELOW * speech.spread(contour))
    rows = np.array([[base, trust / _BASE_SD**2], [_ALPHA, trust / _ALPHA_SD**2], [_BETA, trust / _BETA_SD**2]])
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
