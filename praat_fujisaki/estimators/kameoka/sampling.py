"""Run the generative model forwards (section IV): states, then command functions, then a contour."""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.learned import CommandStatistics, Durations
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.kameoka.chain import BEFORE_ACCENT, BEFORE_PHRASE, FIRST_LEVEL, PHRASE, States
from praat_fujisaki.estimators.kameoka.filters import Filter
from praat_fujisaki.estimators.kameoka.parameters import Parameters

_ATTEMPTS = 100


def draw_parameters(
    random: np.random.Generator, statistics: CommandStatistics, size: int, constants: Model, sigmas: tuple[float, float]
) -> Parameters:
    """A path of `size` frames with its magnitudes. One too short to hold a command is drawn again."""
    for _ in range(_ATTEMPTS):
        states = _draw_states(random, statistics, size)
        if states.any():
            break
    phrase_filter = Filter.with_rate(constants.alpha)
    return Parameters(
        states,
        random.choice(statistics.phrase_magnitudes, size) / phrase_filter.impulse()[1],
        np.array(statistics.accent_magnitudes),
        sigmas[0] ** 2,
        sigmas[1] ** 2,
        phrase_filter,
        Filter.with_rate(constants.beta),
        float(np.log(constants.fb)),
    )


def draw_log_f0(random: np.random.Generator, parameters: Parameters, sigma_noise: float | Floats) -> Floats:
    """Equations 19 to 23. `sigma_noise` is one deviation, or one for each frame."""
    phrase, accent = parameters.means()
    return (
        parameters.phrase_filter.respond(random.normal(phrase, parameters.phrase_variance**0.5))
        + parameters.accent_filter.respond(random.normal(accent, parameters.accent_variance**0.5))
        + random.normal(parameters.base, sigma_noise, phrase.size)
    )


def _draw_states(random: np.random.Generator, statistics: CommandStatistics, size: int) -> States:
    """Accent after accent, with what leads up to each, for as long as a whole one fits."""
    states = np.full(size, BEFORE_PHRASE)
    at = 0
    while True:
        visits = []
        if at == 0 or random.random() < statistics.phrase_chance:
            visits += [(BEFORE_PHRASE, _frames(random, statistics.before_phrase)), (PHRASE, 1)]
        level = FIRST_LEVEL + int(random.integers(len(statistics.accent_magnitudes)))
        visits += [(BEFORE_ACCENT, _frames(random, statistics.before_accent))]
        visits += [(level, _frames(random, statistics.accent))]
        if at + sum(frames for _, frames in visits) >= size:
            return states
        for state, frames in visits:
            states[at : at + frames] = state
            at += frames


def _frames(random: np.random.Generator, durations: Durations) -> int:
    chances = np.array(durations.chances)
    frames = 1 + int(random.choice(chances.size, p=chances / chances.sum()))
    return frames if frames < chances.size else frames + int(random.geometric(1 - durations.persistence)) - 1
