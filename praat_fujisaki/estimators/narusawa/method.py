"""Narusawa's extractor (Narusawa, Minematsu, Hirose and Fujisaki, 2002), as docs/methods/narusawa.md describes it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Model
from praat_fujisaki.estimators.base import MethodSettings, require_between
from praat_fujisaki.estimators.narusawa.first_guess import accents_from_slopes, opening_phrases, phrases_left_to_right
from praat_fujisaki.estimators.narusawa.pruning import adjust_and_prune
from praat_fujisaki.estimators.narusawa.smoothing import smooth, trusted_weights
from praat_fujisaki.estimators.narusawa.synthesis import Target, Trial, rows_of

ALPHA = 3.0
BETA = 20.0


@dataclass(frozen=True, kw_only=True)
class Settings(MethodSettings):
    """`piece` is the length of one cubic in seconds, and `least_slope` the least extremum of the derivative that
    counts, in ln F0 per second. A command stays if it lowers the summed squared error by `least_gain`.

    No command comes before the time `after`, where those of a long recording's previous piece end.
    """

    piece: float = 0.16
    least_slope: float = 0.4
    least_gain: float = 0.025
    after: float | None = None

    def __post_init__(self) -> None:
        require_between(self, 0.05, 1, "piece")
        require_between(self, 0, 100, "least_slope", "least_gain")


def estimate(contour: Contour, annotation: Annotation | None, settings: Settings) -> Model:
    """The commands of a contour; the text is not used."""
    target = target_of(contour, settings)
    guess = first_guess(target, settings)
    return adjust_and_prune(Trial(target, guess, rows_of(guess), target.base), settings.least_gain).model()


def target_of(contour: Contour, settings: Settings) -> Target:
    """The frames that pre-processing keeps, with Fb as given or at their low end."""
    weights = trusted_weights(contour)
    kept = weights > 0
    values = contour.log_f0[kept]
    base = math.log(settings.fb) if settings.fb else float(np.percentile(values, 1))
    earliest = -math.inf if settings.after is None else settings.after
    return Target(contour.times[kept], values, weights[kept], base, settings.fb is not None, earliest)


def first_guess(target: Target, settings: Settings) -> Model:
    """The commands that are read off the smoothed contour, before analysis-by-synthesis."""
    fb = settings.fb or math.exp(target.base)
    constants = Model(fb, settings.alpha or ALPHA, settings.beta or BETA, settings.gamma or 0.9)
    curves = smooth(target.times, target.values, target.weights, settings.piece)
    accents = [found for curve in curves for found in accents_from_slopes(curve, constants.beta, settings.least_slope)]
    model = replace(constants, accents=tuple(accents))
    remainder = target.values - model.log_f0(target.times)
    phrases = phrases_left_to_right(target.times, remainder, target.weights, model.alpha)
    phrases = sorted((*phrases, *opening_phrases(curves, phrases)), key=lambda phrase: phrase.t0)
    if phrases:
        phrases[0] = replace(phrases[0], t0=min(phrases[0].t0, target.latest_opening))
    return replace(model, phrases=tuple(phrases))
