"""P2 (section V-B): generalised EM with the states hidden and the command functions never below zero."""

from __future__ import annotations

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
from praat_fujisaki.estimators.kameoka.chain import FIRST_LEVEL, PHRASE, Chain
from praat_fujisaki.estimators.kameoka.parameters import Observation, Parameters
from praat_fujisaki.estimators.kameoka.settings import EmSettings

_SEED = 0.01  # The updates multiply, so a command function that started at zero would stay there.
_TINY = 1e-12  # Stands for the zero of equations 91 and 92, which the next update would divide by.
_SWEEPS = 10  # M-steps per E-step: each is cheap, and moves little.
_SHRINK = 0.2  # No sigma falls under this share of its start.


@dataclass(frozen=True, kw_only=True)
class Settings(EmSettings):
    """See `EmSettings`."""


class Estimate(NamedTuple):
    """The two command functions, and the other parameters; their states are those of the start."""

    phrase: Floats
    accent: Floats
    parameters: Parameters


def estimate(contour: Contour, annotation: Annotation | None, settings: Settings) -> Model:
    """The commands of a contour; the text is not used."""
    observation, chain, parameters = start.prepare(contour, settings)
    last, _ = next(islice(iterate(observation, chain, parameters, settings), settings.iterations, None))
    states = chain.viterbi(last.parameters.emissions(last.phrase, last.accent))
    return start.finish(replace(last.parameters, states=states), observation, settings)


def iterate(
    observation: Observation, chain: Chain, parameters: Parameters, settings: Settings
) -> Iterator[tuple[Estimate, float]]:
    """The start and each iteration's estimate, with its log posterior density less a constant."""
    phrase, accent = parameters.means()
    now = Estimate(np.maximum(phrase, _SEED), np.maximum(accent, _SEED), parameters)
    while True:
        occupancy, density = chain.forward_backward(now.parameters.emissions(now.phrase, now.accent))
        residual = observation.values - now.parameters.base - _rise(now)
        yield now, density - 0.5 * float(observation.precision @ residual**2)
        for _ in range(_SWEEPS):
            now = update_functions(observation, occupancy, now)
            now = _update_magnitudes(occupancy, now)
            if settings.learns_base:  # Equation 86.
                base = float(np.average(observation.values - _rise(now), weights=observation.precision))
                now = now._replace(parameters=replace(now.parameters, base=base))
        if not settings.as_in_paper:
            now = _update_variances(occupancy, now, settings)


def _rise(now: Estimate) -> Floats:
    return now.parameters.phrase_filter.respond(now.phrase) + now.parameters.accent_filter.respond(now.accent)


def update_functions(observation: Observation, occupancy: Floats, now: Estimate) -> Estimate:
    """Equations 79, 80, 83, 84, 91 and 92.

    With the best lambda, the sum over G^2 / lambda is a sum over G times the modelled contour, divided by u.
    So each sum is one backward pass of the filter, and the K by K lambda is never formed.
    """
    theta = now.parameters
    wanted = observation.precision * (observation.values - theta.base)
    present = observation.precision * _rise(now)
    functions = []
    for shape, function, expected, variance in (
        (theta.phrase_filter, now.phrase, occupancy[PHRASE] * theta.impulses, theta.phrase_variance),
        (theta.accent_filter, now.accent, theta.state_levels() @ occupancy, theta.accent_variance),
    ):
        above = shape.respond_backwards(wanted) + expected / variance
        below = shape.respond_backwards(present) / function + 1 / variance
        functions.append(np.maximum(above / below, _TINY))
    return Estimate(functions[0], functions[1], theta)


def _update_magnitudes(occupancy: Floats, now: Estimate) -> Estimate:
    """Equations 87 and 88; the latter as it follows from equation 76, which gives it no noise variance."""
    frames, sums = occupancy[FIRST_LEVEL:].sum(axis=1), occupancy[FIRST_LEVEL:] @ now.accent
    levels = np.where(frames > 1e-3, sums / np.maximum(frames, 1e-3), now.parameters.levels)
    return now._replace(parameters=replace(now.parameters, impulses=now.phrase, levels=levels))


def _update_variances(occupancy: Floats, now: Estimate, settings: Settings) -> Estimate:
    """Equations 89 and 90, with a floor: the density has no maximum, but grows for ever as the variances shrink."""
    theta, chance = now.parameters, occupancy[PHRASE]
    phrase = np.mean(chance * (now.phrase - theta.impulses) ** 2 + (1 - chance) * now.phrase**2)
    accent = np.sum(occupancy * (now.accent - theta.state_levels()[:, None]) ** 2) / now.accent.size
    phrase_variance = max(float(phrase), (_SHRINK * settings.sigma_phrase) ** 2)
    accent_variance = max(float(accent), (_SHRINK * settings.sigma_accent) ** 2)
    return now._replace(parameters=replace(theta, phrase_variance=phrase_variance, accent_variance=accent_variance))
