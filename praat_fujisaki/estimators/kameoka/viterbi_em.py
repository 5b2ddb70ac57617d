"""P1 (section V-A): EM with the phrase and accent components hidden, and Viterbi for the states."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.kameoka import start
from praat_fujisaki.estimators.kameoka.chain import FIRST_LEVEL, Chain
from praat_fujisaki.estimators.kameoka.filters import POWERS, Filter
from praat_fujisaki.estimators.kameoka.parameters import Observation, Parameters
from praat_fujisaki.estimators.kameoka.posterior import Component, Posterior, expect
from praat_fujisaki.estimators.kameoka.settings import EmSettings
from praat_fujisaki.estimators.narusawa.method import ALPHA, BETA


@dataclass(frozen=True, kw_only=True)
class Settings(EmSettings):
    """The two switches let accent and phrase commands fall below zero."""

    negative_accents: bool = False
    negative_phrases: bool = False


class Prior(NamedTuple):
    """The normal distribution of psi or phi (equation 64)."""

    mean: float
    deviation: float

    def log_density(self, psi: float) -> float:
        return -0.5 * ((psi - self.mean) / self.deviation) ** 2


# About 3 +- 0.5 and 20 +- 3 per second.
PHRASE_PRIOR = Prior(Filter.with_rate(ALPHA).psi, 5.5)
ACCENT_PRIOR = Prior(Filter.with_rate(BETA).psi, 0.75)


def estimate(contour: Contour, annotation: Annotation | None, settings: Settings) -> Model:
    """The commands of a contour; the text is not used."""
    observation, chain, parameters = start.prepare(contour, settings)
    parameters, _ = next(islice(iterate(observation, chain, parameters, settings), settings.iterations, None))
    return start.finish(parameters, observation, settings)


def iterate(
    observation: Observation, chain: Chain, parameters: Parameters, settings: Settings
) -> Iterator[tuple[Parameters, float]]:
    """The start and each iteration's parameters, with their log posterior density less a constant."""
    while True:
        posterior = expect(observation, parameters)
        yield parameters, posterior.log_likelihood + _log_prior(chain, parameters)
        parameters = _update_commands(posterior, chain, parameters, settings)
        if not settings.as_in_paper:
            parameters = _update_filters(posterior, _update_variances(posterior, parameters), settings)
        if settings.learns_base:  # Equation 69.
            rest = observation.values - posterior.phrase.mean - posterior.accent.mean
            parameters = replace(parameters, base=float(np.average(rest, weights=observation.precision)))


def _log_prior(chain: Chain, parameters: Parameters) -> float:
    """Equation 50."""
    return (
        chain.log_probability(parameters.states)
        + PHRASE_PRIOR.log_density(parameters.phrase_filter.psi)
        + ACCENT_PRIOR.log_density(parameters.accent_filter.psi)
    )


def _update_commands(posterior: Posterior, chain: Chain, old: Parameters, settings: Settings) -> Parameters:
    """Equations 58 to 63. C(p) is updated first and in every frame, or no other frame could take a phrase command.

    Each update maximises a parabola, so where magnitudes may not be negative, zero is the best in place of one that is.
    """
    phrase = old.phrase_filter.command(posterior.phrase.mean)
    accent = old.accent_filter.command(posterior.accent.mean)
    new = replace(old, impulses=phrase if settings.negative_phrases else np.maximum(phrase, 0))
    states = chain.viterbi(new.emissions(phrase, accent))
    frames, sums = (np.bincount(states, of, FIRST_LEVEL + old.levels.size)[FIRST_LEVEL:] for of in (None, accent))
    levels = np.where(frames > 0, sums / np.maximum(frames, 1), old.levels)
    return replace(new, states=states, levels=levels if settings.negative_accents else np.maximum(levels, 0))


def _update_variances(posterior: Posterior, old: Parameters) -> Parameters:
    """Equations 70 and 71."""
    phrase, accent = old.means()
    return replace(
        old,
        phrase_variance=posterior.phrase.squared_error(old.phrase_filter, phrase) / phrase.size,
        accent_variance=posterior.accent.squared_error(old.accent_filter, accent) / accent.size,
    )


def _update_filters(posterior: Posterior, old: Parameters, settings: Settings) -> Parameters:
    phrase, accent = old.means()
    new = old
    if settings.alpha is None:
        new = replace(new, phrase_filter=best_filter(posterior.phrase, phrase, old.phrase_variance, PHRASE_PRIOR))
    if settings.beta is None:
        new = replace(new, accent_filter=best_filter(posterior.accent, accent, old.accent_variance, ACCENT_PRIOR))
    return new


def best_filter(component: Component, command: Floats, variance: float, prior: Prior) -> Filter:
    """The best root of the quartic in equation 68, whose linear term has a factor 2 too many on the prior."""
    size = command.size
    applied = np.array([np.convolve(component.mean, taps)[:size] for taps in POWERS])
    traces, matches = applied @ applied.T + component.uncertainty(POWERS), applied @ command
    pull = variance / prior.deviation**2
    quartic = [
        2 * traces[2, 2],
        3 * traces[2, 1],
        2 * traces[2, 0] + traces[1, 1] - 2 * matches[2] + pull,
        traces[1, 0] - matches[1] - pull * prior.mean,
        -2 * size * variance,
    ]

    def merit(psi: float) -> float:  # Equation 65.
        powers = psi ** np.arange(3)
        error = powers @ traces @ powers - 2 * powers @ matches
        return float(2 * size * math.log(psi) - error / (2 * variance) + prior.log_density(psi))

    # At 1 or below, psi is no filter; the limit itself stands in for a maximum that lies there.
    return Filter(max((max(float(root.real), 1.01) for root in np.roots(quartic)), key=merit))
