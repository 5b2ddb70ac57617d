"""A speaker's constants and habits, from the evidence of all her utterances at once."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.model import Estimate
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import habits
from praat_fujisaki.estimators.joint.constants import estimate_from

_LOG_ALPHAS = np.linspace(math.log(1.2), math.log(5.0), 49)
_LOG_BETAS = np.linspace(math.log(10.0), math.log(40.0), 71)
_BASE_STEP, _BASE_REACH = 0.008, 0.256  # of the ln Fb that are tried, around the usual one for the low range

_BETWEEN_UTTERANCES = np.diag(np.square([0.02, 0.04, 0.05]))  # of ln Fb, ln alpha and ln beta, within one speaker
_BASE_SD = 0.05  # Where the likelihood is flat, ln Fb stays this near to the usual one.
_OUTLYING = 30.0  # An utterance that objects by more than this cost counts less and less.
_OVERRATED = 2.5  # Frames err together, so the objective overrates their evidence by about this factor.
_RULED_OUT = 3.84 * _OVERRATED  # chi-square for 95 %
_RESAMPLES = 200


class Analysis(NamedTuple):
    """One choice of commands, in plain values that JSON can hold.

    With x for ln Fb, ln alpha and ln beta, its objective is about `cost + (x - best) @ inv(spread) @ (x - best)`.
    """

    cost: float
    best: list[float]
    spread: list[list[float]]
    habits: dict[str, list[float]]


class Evidence(NamedTuple):
    """`usual_base` is the ln Fb that the utterance's low range suggests."""

    usual_base: float
    analyses: list[Analysis]


class Speaker(NamedTuple):
    """`bases` holds Fb by level."""

    bases: dict[str, Estimate]
    alpha: Estimate
    beta: Estimate
    habits: dict[str, float]


class _Level(NamedTuple):
    """`costs` are by utterance, alpha and Fb; `prior` is by Fb."""

    log_bases: Floats
    prior: Floats
    costs: Floats


def pooled(levels: Mapping[str, Sequence[Evidence]], fixed_alpha: float | None = None) -> Speaker:
    """The most likely alpha and beta, and Fb for each level.

    An interval holds the values that the likelihood does not rule out, and those that other samples of the same
    utterances would have given.
    """
    random = np.random.default_rng(0)
    log_alphas = np.log([fixed_alpha]) if fixed_alpha else _LOG_ALPHAS
    grids = [_level(own, log_alphas) for own in levels.values()]
    # By sample, alpha and Fb. The first sample holds each utterance once.
    totals = [np.tensordot(_samples(len(grid.costs), random), grid.costs, 1) + grid.prior for grid in grids]
    by_alpha = np.sum([total.min(axis=2) for total in totals], axis=0)
    alpha = _estimate("alpha", log_alphas, by_alpha)
    bases, chosen = {}, []
    for (level, utterances), grid, total in zip(levels.items(), grids, totals, strict=True):
        other_levels = by_alpha - total.min(axis=2)
        bases[level] = _estimate("fb", grid.log_bases, (total + other_levels[:, :, None]).min(axis=1))
        place = np.log([bases[level].value, alpha.value])
        chosen += [min(each.analyses, key=lambda analysis: float(_cost(analysis, *place))) for each in utterances]
    by_beta = np.array([(_LOG_BETAS - each.best[2]) ** 2 / _spread(each)[2, 2] for each in chosen])
    beta = _estimate("beta", _LOG_BETAS, _samples(len(chosen), random) @ _robust(by_beta))
    return Speaker(bases, alpha, beta, habits.usual(each.habits for each in chosen))


def _level(utterances: Sequence[Evidence], log_alphas: Floats) -> _Level:
    usual = float(np.median([each.usual_base for each in utterances]))
    log_bases = usual + np.arange(-_BASE_REACH, _BASE_REACH + _BASE_STEP / 2, _BASE_STEP)
    costs = []
    for each in utterances:
        own = np.min([_cost(analysis, log_bases, log_alphas[:, None]) for analysis in each.analyses], axis=0)
        costs.append(_robust(own - min(analysis.cost for analysis in each.analyses)))
    return _Level(log_bases, ((log_bases - usual) / _BASE_SD) ** 2, np.array(costs))


def _spread(analysis: Analysis) -> Floats:
    return np.array(analysis.spread) + _BETWEEN_UTTERANCES


def _cost(analysis: Analysis, log_base: Floats, log_alpha: Floats) -> Floats:
    """With the beta that suits the analysis."""
    (of_base, of_both), (_, of_alpha) = np.linalg.inv(_spread(analysis)[:2, :2])
    base, alpha = log_base - analysis.best[0], log_alpha - analysis.best[1]
    return analysis.cost + of_base * base**2 + 2 * of_both * base * alpha + of_alpha * alpha**2


def _robust(costs: Floats) -> Floats:
    return _OUTLYING * np.log1p(costs / _OUTLYING)


def _samples(count: int, random: np.random.Generator) -> Floats:
    """How often each utterance is drawn: first once each, and then at random, with replacement."""
    return np.vstack((np.ones(count), random.multinomial(count, np.full(count, 1 / count), _RESAMPLES)))


def _estimate(name: str, logs: Floats, costs: Floats) -> Estimate:
    """`costs` has a row for each sample, and a column for each of the `logs`."""
    best = logs[costs.argmin(axis=1)]
    value = float(best.mean())  # Where the likelihood has two peaks, a small change in the corpus would flip the best.
    likely = [*logs[costs[0] <= costs[0].min() + _RULED_OUT], *np.percentile(best[1:], [2.5, 97.5])]
    return estimate_from(name, value, min(*likely, value), max(*likely, value))


def own_base(evidence: Evidence, alpha: float) -> float:
    """The Fb in Hz that an utterance would have alone."""
    grid = _level([evidence], np.log([alpha]))
    return math.exp(grid.log_bases[np.argmin(grid.costs[0, 0] + _OVERRATED * grid.prior)])
