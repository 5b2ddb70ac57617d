"""The joint objective for a given set of commands: its prior terms, and its minimum over their values."""

from __future__ import annotations

import numba
import numpy as np

from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import layout as at
from praat_fujisaki.estimators.joint.least_squares import Flags, minimise

_WALL = 1e5  # the weight of a limit on an amplitude


@numba.njit(cache=True)
def polish(
    frames: at.Frames, priors: at.Priors, commands: Floats, constants: Floats, iterations: int, tolerance: float
) -> float:
    """Improve all values in place, and return the objective."""
    terms, free = prior_terms(priors, commands, 0.0), free_values(priors, commands)
    return minimise(frames, commands, constants, free, terms, priors.tables, iterations, tolerance)


@numba.njit(cache=True)
def free_values(priors: at.Priors, commands: Floats) -> Flags:
    free = np.empty(3 * commands.shape[0] + 3, np.bool_)
    for index in range(free.size - 3):
        free[index] = index % 3 != at.OFFSET or commands[index // 3, at.KIND] != at.PHRASE
    for constant in range(3):
        free[free.size - 3 + constant] = priors.constants[constant, at.PRECISION] < np.inf
    return free


@numba.njit(cache=True)
def prior_terms(priors: at.Priors, commands: Floats, origin: float) -> Floats:
    """The priors as terms, for commands whose times count from `origin`."""
    terms = np.empty((9 * commands.shape[0] + 3, 5))
    count = 0
    for row in range(commands.shape[0]):
        kind = commands[row, at.KIND]
        onset, offset, amplitude = 3 * row + at.ONSET, 3 * row + at.OFFSET, 3 * row + at.AMPLITUDE
        family = 0 if kind == at.PHRASE else 1
        follows = row > 0 and (commands[row - 1, at.KIND] == at.PHRASE) == (kind == at.PHRASE)
        mean, least = priors.amplitudes[family, at.MEAN], priors.amplitudes[family, at.LEAST]
        plus, minus = (-1, amplitude) if kind == at.NEGATIVE else (amplitude, -1)
        count = _add(terms, count, plus, minus, at.SQUARE, mean, priors.amplitudes[family, at.PRECISION])
        count = _add(terms, count, plus, minus, at.HINGE, least, _WALL)
        if kind == at.PHRASE:
            count = _add(terms, count, onset, -1, at.PHRASE_AT, -origin, 1.0)
            if follows:
                count = _add(terms, count, onset, onset - 3, at.SPACING, 0.0, 1.0)
            continue
        count = _add(terms, count, onset, -1, at.ONSET_AT, -origin, 1.0)
        count = _add(terms, count, offset, -1, at.OFFSET_AT, -origin, 1.0)
        count = _add(terms, count, onset, -1, at.HELD_UNTIL, -origin, -1.0)
        count = _add(terms, count, offset, -1, at.HELD_UNTIL, -origin, 1.0)
        count = _add(terms, count, offset, onset, at.DURATION, 0.0, 1.0)
        if follows:
            count = _add(terms, count, onset, offset - 3, at.GAP, 0.0, 1.0)
        if kind == at.NEGATIVE:
            count = _add(terms, count, onset, -1, at.NEGATIVE_AT, -origin, 1.0)
    for constant in range(3):
        mean, precision = priors.constants[constant, at.MEAN], priors.constants[constant, at.PRECISION]
        if precision < np.inf:
            count = _add(terms, count, 3 * commands.shape[0] + constant, -1, at.SQUARE, mean, precision)
    return terms[:count]


@numba.njit(
    "int64(float64[:, ::1], int64, int64, int64, int64, float64, float64)", cache=True
)  # One signature, or each constant argument would be compiled anew.
def _add(terms: Floats, count: int, first: int, second: int, shape: int, centre: float, weight: float) -> int:
    terms[count, at.FIRST], terms[count, at.SECOND], terms[count, at.SHAPE] = first, second, shape
    terms[count, at.CENTRE], terms[count, at.WEIGHT] = centre, weight
    return count + 1
