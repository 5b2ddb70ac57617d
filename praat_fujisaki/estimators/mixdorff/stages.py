"""What all four methods share: the stylised contour, its split, and the three stages of analysis by synthesis."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour, runs
from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.base import MethodSettings, require_between
from praat_fujisaki.estimators.mixdorff.climbing import Draft, Limits, Range, Target
from praat_fujisaki.estimators.mixdorff.kernels import OFFSET, ONSET
from praat_fujisaki.pitch import momel

ALPHA, BETA, GAMMA = 2.0, 20.0, 0.9
_PAUSE = 0.3  # Across a longer gap the spline is a guess, and counts as little as in the last stage.
_GAP_WEIGHT = 0.01
_NEIGHBOURHOOD = 0.5


@dataclass(frozen=True, kw_only=True)
class StageSettings(MethodSettings):
    """The constants of the steps that the methods share; docs/methods/mixdorff.md describes each."""

    momel_window: float = 0.3
    momel_threshold: float = 1.04
    momel_reduction: float = 0.2
    split_hz: float = 0.5
    min_gain: float = 0.01

    def __post_init__(self) -> None:
        require_between(self, 0.05, 2, "momel_window", "momel_reduction")
        require_between(self, 1.001, 2, "momel_threshold")
        require_between(self, 0.05, 10, "split_hz")
        require_between(self, 0, 100, "min_gain")


@dataclass(frozen=True, eq=False)
class Curves:
    """The targets of the stages, from the first voiced frame (at the time `first`) to the last."""

    first: float
    spline: Target
    low: Target
    high: Target
    measured: Target


def curves_of(contour: Contour, settings: StageSettings) -> Curves:
    voiced = np.flatnonzero(contour.voiced)
    span = slice(voiced[0], voiced[-1] + 1)
    f0 = np.array(contour.f0[span])
    window, reduction = round(settings.momel_window / STEP), round(settings.momel_reduction / STEP)
    spline = np.log(momel.spline(*momel.targets(f0, window, settings.momel_threshold, reduction), f0.size))
    high = high_pass(spline, settings.split_hz)
    speech = np.ones(f0.size)
    for start, end in runs(f0 == 0):
        if (end - start) * STEP > _PAUSE:
            speech[start:end] = _GAP_WEIGHT
    reliability = (contour.weight * contour.energy)[span]
    reliability = reliability / reliability[f0 > 0].mean() if reliability.any() else (f0 > 0).astype(float)
    # Without a trace of the spline in the gaps, a command that lies in one could grow without bound.
    measured = Target(np.where(f0 > 0, contour.log_f0[span], spline), np.where(f0 > 0, reliability, _GAP_WEIGHT))
    first = float(contour.times[span.start])
    return Curves(first, Target(spline, speech), Target(spline - high, speech), Target(high, speech), measured)


def high_pass(values: Floats, cutoff: float) -> Floats:
    """A second-order Butterworth filter run both ways, which delays nothing. The ends are mirrored."""
    mirrored = np.concatenate((values, values[::-1]))
    ratio = (np.fft.rfftfreq(mirrored.size, STEP) / cutoff) ** 4
    return np.fft.irfft(np.fft.rfft(mirrored) * ratio / (1 + ratio), mirrored.size)[: values.size]


def base_range(curves: Curves, fb: float | None, depth: float) -> Range:
    """The ln Fb that the climb may reach: the given one, or the spline's low range and `depth` ln units below."""
    if fb is not None:
        return math.log(fb), math.log(fb)
    return float(curves.spline.values.min()) - depth, float(np.percentile(curves.spline.values, 5))


def climb_in_stages(draft: Draft, curves: Curves, limits: Limits, *, early_base: bool) -> None:
    """Fit each component to its part of the spline, all to the spline, and all to the weighted contour.

    Fb takes part in the last stage, and in the second if `early_base`.
    """
    is_phrase = draft.is_phrase
    phrases, accents = draft.only(is_phrase), draft.only(~is_phrase)
    accents.base = 0.0
    phrases.climb(curves.low, limits, base=False)
    accents.climb(curves.high, limits, base=False)
    draft.commands = np.concatenate((phrases.commands, accents.commands))
    draft.climb(curves.spline, limits, base=early_base)
    draft.climb(curves.measured, limits)


def without_needless(
    draft: Draft, target: Target, limits: Limits, min_gain: float, rates: tuple[bool, bool] = (False, False)
) -> Draft:
    """Remove, weakest first, each command whose neighbours can do its work but for `min_gain` (ST² s) of error."""
    draft = _pruned_once(draft, target, limits, min_gain, rates)
    while True:  # The climb that ends a round can make more commands idle.
        fewer = _pruned_once(draft, target, limits, min_gain, rates)
        if len(fewer.origins) == len(draft.origins):
            return fewer
        draft = fewer


def _pruned_once(draft: Draft, target: Target, limits: Limits, min_gain: float, rates: tuple[bool, bool]) -> Draft:
    allowed = min_gain / SEMITONES_PER_NEPER**2
    strengths = [
        float(np.sum(target.weight * draft.response(row, target.values.size) ** 2)) for row in range(len(draft.origins))
    ]
    error = draft.error(target)
    for origin in [draft.origins[row] for row in np.argsort(strengths, kind="stable")]:
        if limits.keeps_opening and origin is draft.origins[0]:
            continue
        others = np.array([other is not origin for other in draft.origins])
        onsets, ends = draft.commands[:, ONSET], draft.commands[:, OFFSET].copy()
        ends[draft.is_phrase] = onsets[draft.is_phrase] + 2 * _NEIGHBOURHOOD
        near = (onsets < ends[~others] + _NEIGHBOURHOOD) & (ends > onsets[~others] - _NEIGHBOURHOOD)
        trial = draft.only(others)
        trial.climb(target, limits, base=False, rates=rates, rows=near[others], sweeps=30)
        if (trial_error := trial.error(target)) <= error + allowed + 1e-12:
            draft, error = trial, trial_error
    draft.climb(target, limits, rates=rates)
    return draft
