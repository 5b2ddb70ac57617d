"""Proportions with their confidence intervals, and d′."""

from __future__ import annotations

import math
from statistics import NormalDist
from typing import NamedTuple

_NORMAL = NormalDist()
Z95 = _NORMAL.inv_cdf(0.975)


class Count(NamedTuple):
    """`yes` out of `total` answers; `total` is at least 1."""

    yes: int
    total: int

    @property
    def corrected(self) -> float:
        """The proportion with half an answer added on either side, so that 0 and 1 have a z-score."""
        return (self.yes + 0.5) / (self.total + 1)


class Estimate(NamedTuple):
    """A value with its 95 % confidence interval."""

    value: float
    low: float
    high: float


def proportion(count: Count) -> Estimate:
    """With Wilson's score interval."""
    return wilson(count.yes / count.total, Z95**2 / count.total)


def wilson(share: float, pull: float) -> Estimate:
    """`pull` is the squared critical value, divided by the number of independent answers."""
    centre = (share + pull / 2) / (1 + pull)
    half = math.sqrt(pull * share * (1 - share) + pull**2 / 4) / (1 + pull)
    return Estimate(share, max(0.0, min(share, centre - half)), min(1.0, max(share, centre + half)))


def d_prime(hits: Count, false_alarms: Count) -> Estimate:
    """z(H) − z(F), with the interval that the two binomial variances give it by the delta method."""
    value, variance = 0.0, 0.0
    for sign, count in ((1, hits), (-1, false_alarms)):
        z = _NORMAL.inv_cdf(count.corrected)
        value += sign * z
        variance += count.corrected * (1 - count.corrected) / (count.total * _NORMAL.pdf(z) ** 2)
    half = Z95 * math.sqrt(variance)
    return Estimate(value, value - half, value + half)


def criterion(hits: Count, false_alarms: Count) -> float:
    """Above 0, the listener leans towards "same"."""
    return -(_NORMAL.inv_cdf(hits.corrected) + _NORMAL.inv_cdf(false_alarms.corrected)) / 2


def differencing_d_prime(hits: Count, false_alarms: Count) -> float:
    """d′ of a listener who says "different" when the two impressions differ by more than a threshold."""
    from scipy.optimize import brentq

    if hits.corrected <= false_alarms.corrected:
        return 0.0
    difference = NormalDist(0, math.sqrt(2))
    threshold = -difference.inv_cdf(false_alarms.corrected / 2)
    return brentq(lambda d: difference.cdf(d - threshold) + difference.cdf(-d - threshold) - hits.corrected, 0, 30)


def abx_d_prime(hits: Count, false_alarms: Count) -> float:
    """d′ of an ABX listener who judges each sound by itself (the independent-observation model)."""
    from scipy.optimize import brentq

    unbiased = _NORMAL.cdf(d_prime(hits, false_alarms).value / 2)
    if unbiased <= 0.5:
        return 0.0

    def correct(d: float) -> float:
        order, match = _NORMAL.cdf(d / math.sqrt(2)), _NORMAL.cdf(d / 2)
        return order * match + (1 - order) * (1 - match)

    return brentq(lambda d: correct(d) - unbiased, 0, 30)
