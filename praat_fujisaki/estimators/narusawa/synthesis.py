"""Analysis-by-synthesis: damped Gauss-Newton steps on all times and amplitudes and on Fb."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.banded import Factored
from praat_fujisaki.estimators.narusawa import kernels
from praat_fujisaki.estimators.narusawa.first_guess import SHORTEST_ACCENT

_REACH = 11.0  # Time constants after which a response counts as over.
_GAP = 0.02  # Seconds between two commands.
_STIFFNESS = 150.0  # Weight of a squared second by which a limit is passed.
_RIDGE = 0.05  # Weight of a squared amplitude: keeps commands that the contour hardly sees from growing.
_BASE_PULL = 0.4  # Weight of the squared distance of ln Fb from its first guess.
_LONGEST_STEP = 0.08
_LEAST = 1e-3
_ITERATIONS = 25
_PHRASE_LEAD = 0.6
_ACCENT_LEAD = 0.25
_OPENING_LEAD = 0.04  # Seconds before the first trusted frame; the voice begins a few frames before that one.
_LEAST_OPENING = 0.05  # An Ap that raises F0 by a semitone.
_HELD = 1e9  # A weight that keeps a number where it is.


@dataclass(frozen=True, eq=False)
class Target:
    """The trusted frames.

    `base` is the first guess of ln Fb, and stays if `base_fixed`. No command precedes `earliest`.
    """

    times: Floats
    values: Floats
    weights: Floats
    base: float
    base_fixed: bool
    earliest: float

    @property
    def latest_opening(self) -> float:
        return max(float(self.times[0]) - _OPENING_LEAD, self.earliest)


def rows_of(model: Model) -> Floats:
    rows = [(p.t0, math.nan, p.ap) for p in model.phrases] + [(a.t1, a.t2, a.aa) for a in model.accents]
    return np.array(sorted(rows, key=lambda row: row[0]), dtype=float).reshape(-1, 3)


class Trial:
    """A set of commands with its error against the target.

    `opening` is the row of the last positive phrase command before the voice. It stays there, and keeps a size,
    unless it is the only command: a monotone gets none.
    """

    def __init__(self, target: Target, constants: Model, rows: Floats, base: float) -> None:
        self.target, self.constants, self.base = target, constants, base
        self.rows = rows = rows[np.argsort(rows[:, 0], kind="stable")]
        rows[:, 0] = np.maximum(rows[:, 0], target.earliest)
        rows[:, 1] = np.maximum(rows[:, 1], rows[:, 0] + _LEAST)
        self.is_phrase = np.isnan(rows[:, 1])
        early = np.flatnonzero(self.is_phrase & (rows[:, 2] > 0) & (rows[:, 0] <= target.latest_opening))
        self.opening = int(early[-1]) if early.size and len(rows) > 1 else None
        if self.opening is not None:
            rows[self.opening, 2] = max(rows[self.opening, 2], _LEAST_OPENING)
        alpha, beta, gamma = float(constants.alpha), float(constants.beta), float(constants.gamma)
        ends = np.where(self.is_phrase, rows[:, 0] + _REACH / alpha, rows[:, 1] + _REACH / beta)
        self._first, self._last = target.times.searchsorted(rows[:, 0]), target.times.searchsorted(ends)
        total, self._slopes = kernels.synthesise(rows, self._first, self._last, target.times, alpha, beta, gamma)
        self.residual = target.values - base - total
        self._limits = self._passed_limits()
        self.error = float(
            target.weights @ self.residual**2
            + _RIDGE * rows[:, 2] @ rows[:, 2]
            + _BASE_PULL * (base - target.base) ** 2
            + _STIFFNESS * self._limits[2] @ self._limits[2]
        )

    def _passed_limits(self) -> tuple[Floats, Floats, Floats]:
        """For each pair of times that lie too close: the index of the earlier, of the later, and the lack."""
        flat = self.rows.ravel()
        accents, phrases = 3 * np.flatnonzero(~self.is_phrase), 3 * np.flatnonzero(self.is_phrase)
        pairs = [(accents, accents + 1), (accents[:-1] + 1, accents[1:])]
        if accents.size:  # A phrase command within an accent is pushed out at the nearer end.
            following = ((flat[accents] + flat[accents + 1]) / 2).searchsorted(flat[phrases])
            has_next, has_last = following < accents.size, following > 0
            pairs.append((phrases[has_next], accents[following[has_next]]))
            pairs.append((accents[following[has_last] - 1] + 1, phrases[has_last]))
        earlier, later = np.concatenate(pairs, axis=1)
        lack = np.where(later == earlier + 1, SHORTEST_ACCENT, _GAP) - (flat[later] - flat[earlier])
        passed = lack > 0
        return earlier[passed], later[passed], lack[passed]

    def equations(self, *, limits: bool = True) -> tuple[Floats, Floats]:
        """The normal equations of the commands' parameters; the right side's second column couples them to Fb."""
        earlier, later, lack = self._limits
        overlapped = self._first.searchsorted(self._last) - np.arange(len(self.rows))
        width = 3 * max(int(overlapped.max()), int(np.abs(later - earlier).max(initial=0)) // 3 + 2)
        bands, right = kernels.normal_equations(
            self._slopes, self._first, self._last, self.target.weights, self.residual, width
        )
        bands[0] += 1e-3
        bands[0, 2::3] += _RIDGE
        right[2::3, 0] -= _RIDGE * self.rows[:, 2]
        for i, j, short in zip(earlier, later, lack, strict=True) if limits else ():
            bands[0, i] += _STIFFNESS
            bands[0, j] += _STIFFNESS
            bands[abs(j - i), min(i, j)] -= _STIFFNESS
            right[i, 0] -= _STIFFNESS * short
            right[j, 0] += _STIFFNESS * short
        if limits and self.opening is not None:  # A step that counts on passing a bound would be a poor one.
            time, size = 3 * self.opening, 3 * self.opening + 2
            if self.rows[self.opening, 0] >= self.target.latest_opening and right[time, 0] > 0:
                bands[0, time] += _HELD
            if self.rows[self.opening, 2] <= _LEAST_OPENING and right[size, 0] < 0:
                bands[0, size] += _HELD
        return bands, right

    def stepped(self, bands: Floats, right: Floats, damping: float) -> Trial:
        damped = bands.copy()
        damped[0] += damping * (bands[0] + 1.0)
        solved = Factored(damped).solve(right)
        shift = 0.0
        if not self.target.base_fixed:
            weights = self.target.weights
            pull = weights @ self.residual + _BASE_PULL * (self.target.base - self.base)
            shift = (pull - right[:, 1] @ solved[:, 0]) / (weights.sum() + _BASE_PULL - right[:, 1] @ solved[:, 1])
        step = (solved[:, 0] - shift * solved[:, 1]).reshape(-1, 3)
        step[:, :2] = step[:, :2].clip(-_LONGEST_STEP, _LONGEST_STEP)
        rows = self.rows + step
        # Deep in a pause a command's time would mean nothing, so it stays near the frames that tell of it.
        times = self.target.times
        following = times[times.searchsorted(rows[:, 0]).clip(max=times.size - 1)]
        preceding = times[(times.searchsorted(rows[:, 1]) - 1).clip(min=0)]
        rows[:, 0] = np.maximum(rows[:, 0], following - np.where(self.is_phrase, _PHRASE_LEAD, _ACCENT_LEAD))
        rows[:, 1] = np.minimum(rows[:, 1], preceding + _ACCENT_LEAD)
        if self.opening is not None:
            rows[self.opening, 0] = min(rows[self.opening, 0], self.target.latest_opening)
        sign = np.sign(self.rows[:, 2])
        rows[:, 2] = sign * np.maximum(sign * rows[:, 2], _LEAST)
        return Trial(self.target, self.constants, rows, self.base + shift)

    def with_rows(self, rows: Floats) -> Trial:
        return Trial(self.target, self.constants, rows, self.base)

    def model(self) -> Model:
        accents = self.rows[~self.is_phrase]
        # The limits give a little under strain, so what overlap is left is cut off here.
        accents[:-1, 1] = np.minimum(accents[:-1, 1], accents[1:, 0])
        return replace(
            self.constants,
            fb=self.constants.fb if self.target.base_fixed else math.exp(self.base),
            phrases=tuple(Phrase(t0, ap) for t0, _, ap in self.rows[self.is_phrase].tolist()),
            accents=tuple(Accent(*row) for row in accents.tolist() if row[1] > row[0]),
        )


def adjust(trial: Trial) -> Trial:
    """Move the commands until the error stops falling."""
    damping = 0.01
    for _ in range(_ITERATIONS if len(trial.rows) else 0):
        bands, right = trial.equations()
        while (moved := trial.stepped(bands, right, damping)).error >= trial.error:
            damping *= 6
            if damping > 100:
                return trial
        settled = trial.error - moved.error < 1e-3 * trial.error
        trial, damping = moved, max(damping / 5, 1e-5)
        if settled:
            break
    return trial
