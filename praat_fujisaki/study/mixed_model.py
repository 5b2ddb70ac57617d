"""A difference between conditions from a linear mixed model with crossed speakers and items.

Speakers and items each have a random intercept and an uncorrelated random slope for each factor, which is coded as
-0.5 and 0.5; each speaker's reading of each item has an intercept too. Variances are found by REML, with average
information, and degrees of freedom by Satterthwaite's rule. contrasts.R builds the same model for lme4.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse, special

from praat_fujisaki.core.types import Floats

Codes = NDArray[np.intp]

CONFIDENCE = 0.95
_LEAST_RESIDUAL = 1e-6  # of the total variance
_CONVERGED = 1e-7  # A step that promises less log likelihood than this is not taken.
_NUDGE = 1e-3  # of a variance
_MOST_STEPS, _MOST_HALVINGS = 200, 8
_LONGEST_STEP = 10.0  # times the total variance


class Effect(NamedTuple):
    """`formula` is the model as lme4 writes it. What the data cannot tell is None."""

    difference: float
    low: float | None = None
    high: float | None = None
    se: float | None = None
    df: float | None = None
    p: float | None = None
    formula: str | None = None


class _Term(NamedTuple):
    """A random effect: the group of each observation, and what the group's effect is multiplied by."""

    group: Codes
    loading: Floats


def estimate(
    values: Sequence[float], speakers: Sequence[Hashable], items: Sequence[Hashable], **factors: Sequence[bool]
) -> Effect:
    """The mean where the factor is true, less that where it is false; for two factors, their interaction.

    Every combination of the factors must occur.
    """
    y, fixed = np.array(values, dtype=float), list(factors)
    codes = {"speaker": _coded(speakers), "item": _coded(items)}
    codes |= {name: np.array(column, dtype=np.intp) for name, column in factors.items()}
    own = _crossed(codes, ["speaker", *fixed])
    if _count(own) == len(set(zip(own.tolist(), y.tolist(), strict=True))):
        # A speaker's constant is one observation, however many recordings repeat it.
        first = np.unique(own, return_index=True)[1]
        y, codes = y[first], {name: column[first] for name, column in codes.items()}
        codes["item"] = np.zeros(y.size, dtype=np.intp)
    condition = _crossed(codes, fixed)
    weights = np.bincount(condition, _sign(codes, fixed)) / np.bincount(condition)
    means = np.bincount(condition, y) / np.bincount(condition)
    spread = float(np.std(y - means[condition]))
    speaker = codes["speaker"]
    speakers_are_conditions = _count(speaker) > 1 and _is_within(condition, speaker)
    never_differs = not _is_within(speaker, codes[fixed[0]]) and _is_within(speaker, _coded(y.tolist()))
    if speakers_are_conditions or never_differs or spread <= 1e-9 * np.abs(y).max():
        return Effect(0.0 if never_differs else float(weights @ means))
    terms = _random_terms(codes, fixed, condition)
    model = _Model((y - means[condition]) / spread, condition, list(terms.values()), speaker, codes["item"])
    try:
        shift, variance, df = model.contrast(weights)
    except np.linalg.LinAlgError:  # The random effects explain the few values exactly.
        return Effect(float(weights @ means))
    if variance < _LEAST_RESIDUAL:  # So do they here, as for the durations of sounds that were resynthesised.
        return Effect(round(float(weights @ means + spread * shift), 9) + 0.0)
    difference, se = float(weights @ means + spread * shift), spread * variance**0.5
    half = se * float(special.stdtrit(df, (1 + CONFIDENCE) / 2))
    formula = " + ".join([f"y ~ {' * '.join(fixed)}", *terms])
    p = 2 * float(special.stdtr(df, -abs(difference) / se))
    return Effect(difference, difference - half, difference + half, se, df, p, formula)


def _coded(column: Sequence[Hashable]) -> Codes:
    known: dict[Hashable, int] = {}
    return np.array([known.setdefault(each, len(known)) for each in column], dtype=np.intp)


def _count(codes: Codes) -> int:
    return int(codes.max()) + 1


def _paired(first: Codes, second: Codes) -> Codes:
    return np.unique(first * _count(second) + second, return_inverse=True)[1]


def _crossed(codes: Mapping[str, Codes], names: Sequence[str]) -> Codes:
    return codes[names[0]] if len(names) == 1 else _paired(codes[names[0]], _crossed(codes, names[1:]))


def _is_within(inner: Codes, outer: Codes) -> bool:
    """Whether each group of `inner` lies in a single group of `outer`."""
    return _count(_paired(inner, outer)) == _count(inner)


def _sign(codes: Mapping[str, Codes], factors: Sequence[str]) -> Floats:
    return np.prod([np.ones(codes["speaker"].size), *(2.0 * codes[name] - 1 for name in factors)], axis=0)


def _random_terms(codes: Mapping[str, Codes], fixed: Sequence[str], condition: Codes) -> dict[str, _Term]:
    """Those whose variance can be told from the conditions, from the residual and from the terms before them."""
    slopes = [subset for size in range(len(fixed) + 1) for subset in combinations(fixed, size)]
    candidates = [([unit], slope) for slope in slopes for unit in ("speaker", "item")] + [(["speaker", "item"], ())]
    terms: dict[str, _Term] = {}
    taken: list[Codes] = []
    for units, slope in candidates:
        cells = _crossed(codes, [*units, *slope])
        is_taken = any(_count(cells) == _count(other) and _is_within(cells, other) for other in taken)
        if _count(cells) < cells.size and not _is_within(condition, cells) and not is_taken:
            taken.append(cells)
            name = f"({'0 + ' + ':'.join(slope) if slope else 1} | {':'.join(units)})"
            terms[name] = _Term(_crossed(codes, units), _sign(codes, slope) / 2 ** len(slope))
    return terms


class _State(NamedTuple):
    """The model at some variances.

    `surplus` is each term's scatter over what they predict, and `influence` how the means depend on the observations.
    """

    likelihood: float
    score: Floats
    surplus: Floats
    information: Floats
    means: Floats
    covariance: Floats
    influence: Floats


class _Model:
    """Repetitions are averaged first. The covariance of the averages is then a small block for each item, plus the
    speakers' terms, which have a low rank; or the other way round. So the work grows linearly with the larger of them.
    """

    def __init__(self, y: Floats, condition: Codes, terms: Sequence[_Term], speaker: Codes, item: Codes) -> None:
        cell = _paired(_paired(speaker, item), condition)
        first, repeats = np.unique(cell, return_index=True)[1], np.bincount(cell)
        self._y = np.bincount(cell, y) / repeats
        self._within, self._within_df = float(np.sum((y - self._y[cell]) ** 2)), y.size - first.size
        self._x = np.eye(_count(condition))[condition[first]]
        block = max(speaker, item, key=_count)[first]
        # The residual is the last term: each average is a group of its own, with its share of the variance.
        groups = [*(term.group[first] for term in terms), np.arange(first.size)]
        loadings: list[Any] = [*(term.loading[first] for term in terms), repeats**-0.5]
        self._z = [
            sparse.csr_matrix((loading, (np.arange(first.size), group)))
            for group, loading in zip(groups, loadings, strict=True)
        ]
        self._is_inner = np.array([_is_within(group, block) for group in groups])
        self._outer = {k: z.toarray() for k, z in enumerate(self._z) if not self._is_inner[k]}
        order = np.argsort(block, kind="stable")
        place = np.empty_like(block)
        place[order] = np.arange(block.size) - np.searchsorted(block[order], block[order])
        self._slots, self._shape = (block, place), (_count(block), _count(place))
        self._same = np.array([self._blocks(group, loading) for group, loading in zip(groups, loadings, strict=True)])
        self._padding = (1 - self._padded(np.ones(first.size)))[:, :, None] * np.eye(self._shape[1])

    def contrast(self, weights: Floats) -> tuple[float, float, float]:
        """The estimate, its variance and its degrees of freedom."""
        variances, state = self._fitted()
        variance = float(weights @ state.covariance @ weights)
        influence = state.influence @ weights
        slopes = np.array([np.sum((z.T @ influence) ** 2) for z in self._z])
        free = variances > self._lowest()
        # The likelihood's own curvature, as in lmerTest, from the change of its slope.
        nudges = np.diag(_NUDGE * np.maximum(variances, _NUDGE * variances[-1]))[free]
        curvature = np.array(
            [(state.score - self._state(variances + nudge).score)[free] / nudge.sum() for nudge in nudges]
        )
        if not free.any() or np.linalg.eigvalsh(curvature).min() <= 0:
            curvature = state.information[np.ix_(free, free)]
        doubt = slopes[free] @ _solved(curvature, slopes[free])
        most = self._y.size + self._within_df - weights.size
        return float(weights @ state.means), variance, float(np.clip(2 * variance**2 / max(doubt, 1e-300), 1, most))

    def _fitted(self) -> tuple[Floats, _State]:
        lowest = self._lowest()
        variances = np.full(lowest.size, 1 / lowest.size)
        state = self._state(variances)
        for _ in range(_MOST_STEPS):
            free, step = (variances > lowest) | (state.score > 0), np.zeros(lowest.size)
            step[free] = _solved(state.information[np.ix_(free, free)], state.score[free])
            if step @ state.score < _CONVERGED:
                break
            better = self._better(variances, state, step)
            if better is None:
                break
            variances, state = better
        return variances, state

    def _better(self, variances: Floats, state: _State, step: Floats) -> tuple[Floats, _State] | None:
        """Newton's step or a part of it; failing that, a multiplicative step, which is slow but always climbs."""
        trials = [variances * np.sqrt(state.surplus)]
        if np.abs(step).max() < _LONGEST_STEP * variances.sum():  # Where the data are silent, it goes anywhere.
            trials = [*(variances + step / 2**halvings for halvings in range(_MOST_HALVINGS)), *trials]
        for trial in trials:
            tried = np.maximum(trial, self._lowest())
            tried[-1] = max(tried[-1], variances[-1] / 10)  # Newton's steps overshoot towards a small residual.
            if (other := self._state(tried)).likelihood > state.likelihood:
                return tried, other
        return None

    def _lowest(self) -> Floats:
        return np.r_[np.zeros(len(self._z) - 1), _LEAST_RESIDUAL]

    def _state(self, variances: Floats) -> _State:
        blocks = np.tensordot(variances * self._is_inner, self._same, 1) + self._padding
        inverse = np.linalg.inv(blocks)

        def weighted(columns: Floats) -> Floats:
            return (inverse @ self._padded(columns))[self._slots]

        design = np.hstack([*(variances[k] ** 0.5 * z for k, z in self._outer.items() if variances[k]), self._x])
        random = design.shape[1] - self._x.shape[1]
        scaled = weighted(design)
        root = np.linalg.cholesky(design.T @ scaled + np.diag(np.arange(design.shape[1]) < random))
        inverse_root = np.linalg.inv(root)
        explained = scaled @ inverse_root.T

        def projected(columns: Floats) -> Floats:
            return weighted(columns) - explained @ (explained.T @ columns)

        residual = projected(self._y[:, None])[:, 0]
        working = np.column_stack([z @ (z.T @ residual) for z in self._z])
        traces = np.tensordot(self._same, inverse, 3) - [np.sum((z.T @ explained) ** 2) for z in self._z]
        observed, information, noise = residual @ working, working.T @ projected(working) / 2, variances[-1]
        observed[-1] += self._within / noise**2
        traces[-1] += self._within_df / noise
        information[-1, -1] += self._within / noise**3 / 2
        score, surplus = (observed - traces) / 2, np.maximum(observed, 0) / np.maximum(traces, 1e-12)
        deviance = np.linalg.slogdet(blocks)[1].sum() + 2 * np.log(np.diag(root)).sum() + self._y @ residual
        deviance += self._within_df * np.log(noise) + self._within / noise
        of_means = inverse_root[:, random:]
        influence = explained @ of_means
        return _State(-deviance / 2, score, surplus, information, self._y @ influence, of_means.T @ of_means, influence)

    def _padded(self, values: Any) -> Floats:
        """By block and place in it, with zeros where a block is shorter than the longest."""
        padded = np.zeros((*self._shape, *values.shape[1:]))
        padded[self._slots] = values
        return padded

    def _blocks(self, group: Codes, loading: Floats) -> Floats:
        """A term's covariance within each block, at a variance of 1."""
        groups, loadings = self._padded(group), self._padded(loading)
        return (groups[:, :, None] == groups[:, None, :]) * loadings[:, :, None] * loadings[:, None, :]


def _solved(information: Floats, vector: Floats) -> Floats:
    """Variances differ by orders of magnitude, and two of them may be all but indistinguishable."""
    scale = np.sqrt(np.maximum(np.diag(information), 1e-12))
    balanced = information / np.outer(scale, scale) + 1e-8 * np.eye(scale.size)
    return np.linalg.solve(balanced, vector / scale) / scale
