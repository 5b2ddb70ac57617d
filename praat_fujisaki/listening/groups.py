"""Estimates for a group of listeners, with 95 % intervals that respect the differences between them.

Each function takes one entry per listener. For a single listener, the interval is that of her trials.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from statistics import fmean, stdev

from praat_fujisaki.listening import sensitivity
from praat_fujisaki.listening.sensitivity import Count, Estimate


def total(counts: Sequence[Count]) -> Count:
    return Count(sum(count.yes for count in counts), sum(count.total for count in counts))


def proportion(counts: Sequence[Count]) -> Estimate:
    """Of all trials. Wilson's interval, for as many independent answers as would vary as much as the listeners do."""
    counts = [count for count in counts if count.total]
    everyone = total(counts)
    pooled = sensitivity.proportion(everyone)
    share = pooled.value
    if len(counts) < 2 or share in (0, 1):
        return pooled
    half = _half_width([(everyone.yes - yes) / (everyone.total - trials) for yes, trials in counts])
    _, low, high = sensitivity.wilson(share, half**2 / (share * (1 - share)))
    return Estimate(share, min(low, pooled.low), max(high, pooled.high))


def d_prime(hits: Sequence[Count], false_alarms: Sequence[Count]) -> Estimate | None:
    """Of all trials; None without trials of both kinds."""
    totals = total(hits), total(false_alarms)
    if not all(each.total for each in totals):
        return None
    without_one = [
        sensitivity.d_prime(
            *(Count(a.yes - b.yes, max(1, a.total - b.total)) for a, b in zip(totals, own, strict=True))
        )
        for own in zip(hits, false_alarms, strict=True)
        if any(count.total for count in own)
    ]
    return jackknifed(sensitivity.d_prime(*totals), [each.value for each in without_one])


def jackknifed(pooled: Estimate, without_one: Sequence[float]) -> Estimate:
    """`without_one` holds the value with each listener left out. The interval is never narrower than the pooled one."""
    half = _half_width(without_one) if len(without_one) > 1 else 0.0
    return Estimate(pooled.value, min(pooled.low, pooled.value - half), max(pooled.high, pooled.value + half))


def rating(ratings: Sequence[Sequence[float]], points: int) -> Estimate:
    """The mean of the listeners' means. The interval is never narrower than the pooled one, and ends with the scale."""
    pooled = mean([each for own in ratings for each in own])
    value, _, high = mean([fmean(own) for own in ratings]) if len(ratings) > 1 else pooled
    if math.isnan(high):
        return pooled
    half = max(high - value, pooled.high - pooled.value)
    return Estimate(value, max(1.0, value - half), min(float(points), value + half))


def mean_of_estimates(estimates: Sequence[Estimate]) -> Estimate:
    """Listeners who happen to agree cannot make the interval narrower than their own intervals allow."""
    value, _, high = mean([each.value for each in estimates])
    half = max(high - value, math.hypot(*(each.high - each.value for each in estimates)) / len(estimates))
    return Estimate(value, value - half, value + half)


def mean(values: Sequence[float]) -> Estimate:
    """With Student's interval; its ends are NaN for a single value."""
    centre = fmean(values)
    half = _t95(len(values)) * stdev(values) / math.sqrt(len(values)) if len(values) > 1 else math.nan
    return Estimate(centre, centre - half, centre + half)


def _half_width(without_one: Sequence[float]) -> float:
    count = len(without_one)
    return _t95(count) * stdev(without_one) * (count - 1) / math.sqrt(count)


def _t95(count: int) -> float:
    from scipy.special import stdtrit

    return float(stdtrit(count - 1, 0.975))
