"""A model under optimisation, and the curves that it is fitted to."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.mixdorff import kernels
from praat_fujisaki.estimators.mixdorff.kernels import AMPLITUDE, OFFSET, ONSET, RATE

Range = tuple[float, float]
Rows = NDArray[np.bool_]

_SWEEPS = 300
_ENOUGH = 1e-4  # A round that gains less than this share of the error is idle.
_ANY = (-math.inf, math.inf)


@dataclass(frozen=True)
class Limits:
    """What the climb may not leave. A negative gap lets commands pass each other; `fb` is a range of ln Hz."""

    ap: Range = (0.0, 15.0)
    aa: Range = (0.0, 5.0)  # Far beyond speech, but an accent that shrinks to nothing would grow without bound.
    phrase_gap: float = -1.0
    accent_gap: float = -1.0
    shortest_accent: float = 0.001
    latest_start: float = math.inf  # Of the first phrase command, after the first frame.
    longest_lead: float = math.inf  # Of the same, before the first frame, in units of 1/alpha.
    earliest_start: float = -math.inf  # Of the same, in seconds after the first frame, whatever its alpha.
    keeps_opening: bool = False  # Whether the same is never removed.
    phrase_reach: float = math.inf  # How far an onset may move from where it started.
    accent_reach: float = math.inf
    alpha: Range = _ANY
    beta: Range = _ANY
    fb: Range = _ANY

    def as_array(self) -> Floats:
        """For phrases and accents: the range of each column, then their gap and one more limit."""
        return np.array(
            [
                [
                    (-self.phrase_reach, self.phrase_reach),
                    (self.earliest_start, self.longest_lead),  # in place of the offset that a phrase does not have
                    self.ap,
                    self.alpha,
                    (self.phrase_gap, self.latest_start),
                ],
                [
                    (-self.accent_reach, self.accent_reach),
                    _ANY,
                    self.aa,
                    self.beta,
                    (self.accent_gap, self.shortest_accent),
                ],
            ]
        )


@dataclass(frozen=True, eq=False)
class Target:
    """A curve in ln F0 units, and the weight of each of its frames."""

    values: Floats
    weight: Floats


@dataclass(eq=False)
class Draft:
    """The commands of a model as the rows that `kernels` works on; `origins` are the commands they began as."""

    first: float
    base: float
    gamma: float
    commands: Floats
    origins: list[Phrase | Accent]

    @classmethod
    def of(cls, model: Model, first: float) -> Draft:
        """`model`, for curves whose first frame lies at the time `first`."""
        rows = [(p.t0 - first, 0.0, p.ap, p.alpha or model.alpha, p.t0 - first) for p in model.phrases]
        rows += [(a.t1 - first, a.t2 - first, a.aa, a.beta or model.beta, a.t1 - first) for a in model.accents]
        commands = np.array(rows, dtype=float).reshape(-1, 5)
        return cls(first, math.log(model.fb), model.gamma, commands, [*model.phrases, *model.accents])

    def model(self, alpha: float, beta: float) -> Model:
        """The model with these constants; a command whose rate is another carries its own."""
        phrases, accents = [], []
        for origin, (onset, offset, amplitude, rate, _) in zip(self.origins, self.commands.tolist(), strict=True):
            onset, offset = onset + self.first, offset + self.first
            if isinstance(origin, Phrase):
                phrases.append(Phrase(onset, amplitude, None if rate == alpha else rate, anchor=origin.anchor))
            else:
                accents.append(Accent(onset, offset, amplitude, None if rate == beta else rate, anchor=origin.anchor))
        return Model(math.exp(self.base), alpha, beta, self.gamma, tuple(phrases), tuple(accents))

    @property
    def is_phrase(self) -> Rows:
        return np.array([isinstance(origin, Phrase) for origin in self.origins], dtype=bool)

    def only(self, rows: Rows) -> Draft:
        """A copy with the chosen commands."""
        origins = [origin for origin, keep in zip(self.origins, rows, strict=True) if keep]
        return replace(self, commands=self.commands[rows], origins=origins)

    def copy(self) -> Draft:
        return replace(self, commands=self.commands.copy())

    def response(self, row: int, frames: int) -> Floats:
        values = np.zeros(frames)
        kernels.add_response(values, self.commands[row], isinstance(self.origins[row], Phrase), self.gamma, 1.0)
        return values

    def residual(self, target: Target) -> Floats:
        values = target.values - self.base
        for command, origin in zip(self.commands, self.origins, strict=True):
            kernels.add_response(values, command, isinstance(origin, Phrase), self.gamma, -1.0)
        return values

    def error(self, target: Target) -> float:
        """The weighted squared error, summed over time: (ln F0)² times seconds."""
        return float(np.sum(target.weight * self.residual(target) ** 2)) * STEP

    def climb(
        self,
        target: Target,
        limits: Limits,
        *,
        base: bool = True,
        rates: tuple[bool, bool] = (False, False),
        rows: Rows | None = None,
        sweeps: int = _SWEEPS,
    ) -> None:
        """Fit times and amplitudes to `target`; also Fb if `base`, and each command's (alpha, beta) if `rates`."""
        is_phrase = self.is_phrase
        free = np.zeros(self.commands.shape, dtype=bool)
        free[:, [ONSET, AMPLITUDE]] = True
        free[:, OFFSET] = ~is_phrase
        free[:, RATE] = np.where(is_phrase, *rates)
        if rows is not None:
            free[~rows] = False
        residual = self.residual(target)
        enough = _ENOUGH * min(float(np.average(residual**2, weights=target.weight)), 0.005) * free.sum()
        room = (limits.fb[0] - self.base, limits.fb[1] - self.base) if base else (0.0, 0.0)
        self.base += kernels.climb(
            self.commands,
            int(is_phrase.sum()),
            free,
            limits.as_array(),
            float(self.gamma),
            residual,
            target.weight,
            room,
            sweeps,
            float(enough),
        )
