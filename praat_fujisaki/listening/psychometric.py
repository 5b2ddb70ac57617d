"""A logistic curve through the proportions of one response, with its boundary and slope."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.types import Floats
from praat_fujisaki.listening import groups
from praat_fujisaki.listening.sensitivity import Z95, Estimate

_ROUNDS = 100
_LONGEST_STEP = 2.0
_CLOSE = 1e-8
NO_SLOPE, OUTSIDE = "the answers do not clearly change", "the boundary lies outside the range"
ABRUPT = "the slope may be steeper than these steps can show"


class Curve(NamedTuple):
    """`slope` is in logits per unit. `note` says why the `boundary`, where the curve passes 50 %, is not to be used.

    If it `is_abrupt`, the answers waver at one value at most, and so set no upper limit to the slope.
    """

    boundary: Estimate
    slope: Estimate
    note: str = ""
    is_abrupt: bool = False


def fitted(values: Floats, yes: Floats, trials: Floats) -> Curve | None:
    """By Firth's penalised likelihood, which gives a finite slope for a listener who never wavers.

    None if fewer than two values were heard.
    """
    values, yes, trials = (each[trials > 0] for each in (values, yes, trials))
    if values.size < 2:
        return None
    centre, unit = values.mean(), values.std()
    design = np.column_stack([np.ones(values.size), (values - centre) / unit])
    weights = np.zeros(2)
    for _ in range(_ROUNDS):
        share = 1 / (1 + np.exp(-np.clip(design @ weights, -30, 30)))
        variance = trials * share * (1 - share)
        covariance = np.linalg.inv(design.T * variance @ design)
        leverage = variance * (design @ covariance * design).sum(axis=1)
        information = design.T * (variance + leverage * share * (1 - share)) @ design
        step = np.linalg.solve(information, design.T @ (yes - trials * share + leverage * (0.5 - share)))
        weights += step / max(1.0, np.abs(step).max() / _LONGEST_STEP)
        if np.abs(step).max() < _CLOSE:
            break
    height, slope = weights[0], weights[1] or _CLOSE
    gradient = np.array([-1 / slope, height / slope**2])
    boundary = _around(centre - unit * height / slope, unit * math.sqrt(gradient @ covariance @ gradient))
    gain = _log_likelihood(share, yes, trials) - _log_likelihood(yes.sum() / trials.sum(), yes, trials)
    note = NO_SLOPE if 2 * gain < Z95**2 else "" if values.min() <= boundary.value <= values.max() else OUTSIDE
    said, unsaid = values[yes > 0], values[yes < trials]
    is_abrupt = bool(said.size and unsaid.size and (unsaid.max() <= said.min() or said.max() <= unsaid.min()))
    return Curve(boundary, _around(slope / unit, math.sqrt(covariance[1, 1]) / unit), note, is_abrupt)


def of_group(values: Floats, yes: Floats, trials: Floats) -> Curve | None:
    """From one row of counts per listener. The boundary is that of all trials, so that nobody is left out of it.

    The slope is the mean of the listeners' own, since boundaries that differ flatten the curve of all trials.
    """
    pooled = fitted(values, yes.sum(axis=0), trials.sum(axis=0))
    rows = [row for row in zip(yes, trials, strict=True) if row[1].any()]
    if pooled is None or len(rows) < 2:
        return pooled
    without_one = [fitted(values, yes.sum(axis=0) - own, trials.sum(axis=0) - heard) for own, heard in rows]
    boundary = groups.jackknifed(pooled.boundary, [curve.boundary.value for curve in without_one if curve])
    curves = [curve for row in rows if (curve := fitted(values, *row))]
    if len(curves) < 2:
        return pooled._replace(boundary=boundary)
    is_abrupt = sum(curve.is_abrupt for curve in curves) > len(curves) / 2
    return Curve(boundary, groups.mean_of_estimates([curve.slope for curve in curves]), pooled.note, is_abrupt)


def _around(value: float, error: float) -> Estimate:
    return Estimate(float(value), float(value - Z95 * error), float(value + Z95 * error))


def _log_likelihood(share: Floats | float, yes: Floats, trials: Floats) -> float:
    inside = np.clip(share, 1e-12, 1 - 1e-12)
    return float((yes * np.log(inside) + (trials - yes) * np.log(1 - inside)).sum())
