"""The command HMM of section IV-A, as a semi-Markov chain: durations stand in for the paper's substates."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.learned import CommandStatistics, Durations
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.kameoka import recursions

States = NDArray[np.int64]

# The states r0, p0, r1 and a0; accent level n is the state FIRST_LEVEL + n.
BEFORE_PHRASE, PHRASE, BEFORE_ACCENT, FIRST_LEVEL = range(4)


@dataclass(frozen=True, eq=False)
class Chain:
    """Log probabilities: of going from one state to another, and of a state's lasting 1, 2, ... frames.

    Each frame beyond the last column of `durations` adds the state's entry in `persistence`. A path starts and ends
    in r0. These two rests cost nothing, since their lengths only tell where the recording was cut.

    Every method takes `emissions`, the log density of each frame (column) in each state (row).
    """

    transitions: Floats
    durations: Floats
    persistence: Floats

    @classmethod
    def of(cls, statistics: CommandStatistics, levels: int, step: float = STEP) -> Chain:
        """The chain for frames `step` seconds apart."""
        count = FIRST_LEVEL + levels
        transitions = np.zeros((count, count))
        transitions[BEFORE_PHRASE, PHRASE] = transitions[PHRASE, BEFORE_ACCENT] = 1
        transitions[BEFORE_ACCENT, FIRST_LEVEL:] = 1 / levels
        transitions[FIRST_LEVEL:, BEFORE_PHRASE] = statistics.phrase_chance
        transitions[FIRST_LEVEL:, BEFORE_ACCENT] = 1 - statistics.phrase_chance
        before_phrase, before_accent, accent = (
            _resampled(learned, step)
            for learned in (statistics.before_phrase, statistics.before_accent, statistics.accent)
        )
        durations, persistence = np.zeros((count, len(accent.chances))), np.zeros(count)
        durations[PHRASE, 0] = 1
        for states, learned in (
            (BEFORE_PHRASE, before_phrase),
            (BEFORE_ACCENT, before_accent),
            (slice(FIRST_LEVEL, None), accent),
        ):
            durations[states], persistence[states] = learned.chances, learned.persistence
        durations[:, -1] *= 1 - persistence
        with np.errstate(divide="ignore"):
            return cls(np.log(transitions), np.log(durations), np.log(persistence))

    def viterbi(self, emissions: Floats) -> States:
        """The most probable state of each frame (equations 59 to 61)."""
        return recursions.best_path(_running(emissions), self.transitions, self.durations, self.persistence)

    def forward_backward(self, emissions: Floats) -> tuple[Floats, float]:
        """The probability of each state in each frame (equation 85), and the log density of all frames."""
        running = _running(emissions)
        entered, left, total = recursions.forward(running, self.transitions, self.durations, self.persistence)
        # Read backwards, a path obeys the same durations and the transposed transitions.
        reverse = np.ascontiguousarray(self.transitions.T)
        after, onward, _ = recursions.forward(_running(emissions[:, ::-1]), reverse, self.durations, self.persistence)
        starts, ends = np.exp(entered + onward[:, ::-1] - total), np.exp(left + after[:, ::-1] - total)
        occupancy = np.cumsum(starts - ends, axis=1)[:, :-1].clip(0, 1)
        occupancy[BEFORE_PHRASE] = (1 - occupancy[PHRASE:].sum(axis=0)).clip(0, 1)
        return occupancy, total

    def log_probability(self, states: States) -> float:
        """log P(s) of equation 51."""
        kinds, starts, ends = segments(states)
        if kinds[0] != BEFORE_PHRASE or kinds[-1] != BEFORE_PHRASE:
            return -math.inf
        inner, lengths = kinds[1:-1], (ends - starts)[1:-1]
        beyond = np.maximum(lengths - self.durations.shape[1], 0)
        lasting = self.durations[inner, lengths - beyond - 1].sum()
        persisting = self.persistence[inner[beyond > 0]] @ beyond[beyond > 0]
        return float(self.transitions[kinds[:-1], kinds[1:]].sum() + lasting + persisting)


def _resampled(learned: Durations, step: float) -> Durations:
    """The same distribution over seconds, on frames of `step` seconds in place of 10 ms."""
    if step == STEP:
        return learned
    within = np.cumsum([0, *learned.chances[:-1]])  # The chance of lasting at most 0, 1, 2, ... old frames.
    frames = np.arange(round((within.size - 1) * STEP / step) + 1)
    within = np.interp(frames * step / STEP, np.arange(within.size), within)
    return Durations((*np.diff(within).tolist(), learned.chances[-1]), learned.persistence ** (step / STEP))


def segments(states: States) -> tuple[States, States, States]:
    """Each visit to a state: the state, its first frame, and the frame after its last."""
    starts = np.flatnonzero(np.diff(states, prepend=-1))
    return states[starts], starts, np.append(starts[1:], states.size)


def _running(emissions: Floats) -> Floats:
    """Sums from the first frame on, so that the density of any visit is one difference."""
    running = np.zeros((emissions.shape[0], emissions.shape[1] + 1))
    np.cumsum(emissions, axis=1, out=running[:, 1:])
    return running
