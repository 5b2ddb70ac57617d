"""The generative model's parameters and observations (section IV), and their meaning as ordinary commands."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.model import Accent, Model, Phrase, step_response
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.kameoka.chain import FIRST_LEVEL, PHRASE, States, segments
from praat_fujisaki.estimators.kameoka.filters import Filter


@dataclass(frozen=True, eq=False)
class Observation:
    """ln F0 on even frames from the time `first`, and each frame's precision: 1 over the variance of equation 21."""

    first: float
    values: Floats
    precision: Floats


@dataclass(frozen=True, eq=False)
class Parameters:
    """Theta. `impulses` is C(p), one per frame; `levels` is C(a); `base` is ln Fb."""

    states: States
    impulses: Floats
    levels: Floats
    phrase_variance: float
    accent_variance: float
    phrase_filter: Filter
    accent_filter: Filter
    base: float

    def means(self) -> tuple[Floats, Floats]:
        """The phrase and the accent command function without their noise (equation 20)."""
        return np.where(self.states == PHRASE, self.impulses, 0.0), self.state_levels()[self.states]

    def state_levels(self) -> Floats:
        return np.concatenate((np.zeros(FIRST_LEVEL), self.levels))

    def log_f0(self) -> Floats:
        """The contour of the commands alone: the mean in equation 49."""
        phrase, accent = self.means()
        return self.base + self.phrase_filter.respond(phrase) + self.accent_filter.respond(accent)

    def emissions(self, phrase: Floats, accent: Floats) -> Floats:
        """The log density of two command functions in each state and frame (equation 19), less a constant."""
        phrase_error = np.tile(phrase**2, (FIRST_LEVEL + self.levels.size, 1))
        phrase_error[PHRASE] = (phrase - self.impulses) ** 2
        accent_error = (accent - self.state_levels()[:, None]) ** 2
        spread = math.log(self.phrase_variance * self.accent_variance)
        return -0.5 * (phrase_error / self.phrase_variance + accent_error / self.accent_variance + spread)

    def model(self, first: float) -> Model:
        """Continuous commands with the same contour, if the first frame lies at `first`."""
        step = self.phrase_filter.step
        delay, size = self.phrase_filter.impulse()
        origin = first + self.accent_filter.step_delay()
        phrases, accents = [], []
        for state, start, end in zip(*(part.tolist() for part in segments(self.states)), strict=True):
            if state == PHRASE:
                phrases.append(Phrase(first + start * step + delay, size * float(self.impulses[start])))
            elif state >= FIRST_LEVEL:
                level = float(self.levels[state - FIRST_LEVEL])
                accents.append(Accent(origin + start * step, origin + end * step, level))
        rates = self.phrase_filter.rate, self.accent_filter.rate
        return Model(math.exp(self.base), *rates, 1.0, tuple(phrases), tuple(accents))


def with_ceiling(model: Model, gamma: float) -> Model:
    """The same commands under a ceiling, each accent scaled so that its response changes as little as it can."""

    def scaled(accent: Accent) -> Accent:
        length = accent.t2 - accent.t1
        lags = np.arange(0, length + 10 / model.beta, STEP)
        free, capped = (
            step_response(lags, model.beta, top) - step_response(lags - length, model.beta, top) for top in (1, gamma)
        )
        return replace(accent, aa=accent.aa * float(free @ capped / (capped @ capped)))

    return replace(model, gamma=gamma, accents=tuple(map(scaled, model.accents)))
