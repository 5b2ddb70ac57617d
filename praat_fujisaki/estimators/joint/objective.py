"""The joint objective for a given set of commands: its prior terms, and its minimum over their values."""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.joint.siting import assign
from praat_fujisaki.estimators.solver import layout as at
from praat_fujisaki.estimators.solver.least_squares import Flags, minimise
from praat_fujisaki.estimators.solver.skyline import Indices

_WALL = 1e6  # the weight of a limit on a value
_SLACK = 0.02  # seconds by which a time may stand beyond its wall
_SHORTEST = 0.03  # The tables' costs level off beyond their ends, so an accent's length and gap have walls too.
_MOST_TERMS = 15  # of one command


@kernel()
def polish(
    frames: at.Frames, priors: pr.Priors, commands: Floats, constants: Floats, iterations: int, tolerance: float
) -> float:
    """Improve all values in place, and return the objective."""
    sites = assign(priors, commands)
    terms, free = prior_terms(priors, commands, sites), free_values(priors, commands)
    cost = minimise(frames, commands, constants, free, terms, priors.tables, iterations, tolerance)
    for site in sites:
        if site != pr.NO_SITE:
            cost += priors.sites[site, pr.COST]
    return cost + _missing_openings(priors.openings, commands)


@kernel()
def _missing_openings(openings: Floats, commands: Floats) -> float:
    missing = openings[:, pr.MISSING].copy()
    for row in range(commands.shape[0]):
        opening = opening_at(openings, commands[row, at.ONSET])
        if commands[row, at.KIND] == at.PHRASE and opening >= 0:
            missing[opening] = 0.0
    return missing.sum()


@kernel()
def opening_at(openings: Floats, time: float) -> int:
    """The opening that a phrase command at this time serves, or -1."""
    for opening in range(openings.shape[0]):
        if openings[opening, pr.FROM] - _SLACK <= time <= openings[opening, pr.UNTIL] + _SLACK:
            return opening
    return -1


@kernel()
def free_values(priors: pr.Priors, commands: Floats) -> Flags:
    free = np.empty(3 * commands.shape[0] + 3, np.bool_)
    for index in range(free.size - 3):
        free[index] = index % 3 != at.OFFSET or commands[index // 3, at.KIND] != at.PHRASE
    for constant in range(3):
        free[free.size - 3 + constant] = priors.constants[constant, pr.PRECISION] < np.inf
    return free


@kernel()
def prior_terms(priors: pr.Priors, commands: Floats, sites: Indices) -> Floats:
    """The priors as terms, for commands that have taken these sites."""
    terms = np.empty((_MOST_TERMS * commands.shape[0] + 3, at.TERM_COLUMNS))
    count = 0
    for row in range(commands.shape[0]):
        kind, site = commands[row, at.KIND], sites[row]
        onset, offset, amplitude = 3 * row + at.ONSET, 3 * row + at.OFFSET, 3 * row + at.AMPLITUDE
        family = pr.OF_PHRASES if kind == at.PHRASE else pr.OF_ACCENTS
        follows = row > 0 and (commands[row - 1, at.KIND] == at.PHRASE) == (kind == at.PHRASE)
        mean = _usual_size(priors, commands, row, site)
        plus, minus = (-1, amplitude) if kind == at.NEGATIVE else (amplitude, -1)
        count = _add(terms, count, plus, minus, at.SQUARE, mean, priors.amplitudes[family, pr.PRECISION])
        count = _add(terms, count, plus, minus, at.HINGE, priors.amplitudes[family, pr.LEAST], _WALL)
        if kind == at.PHRASE:
            count = _add(terms, count, onset, -1, pr.PHRASE_AT, 0.0, 1.0)
            if follows:
                count = _add(terms, count, onset, onset - 3, pr.SPACING, 0.0, 1.0)
            count = _keep_in_place(terms, count, priors, commands, row)
            continue
        count = _add(terms, count, onset, -1, pr.ONSET_AT, 0.0, 1.0)
        count = _add(terms, count, offset, -1, pr.OFFSET_AT, 0.0, 1.0)
        count = _add(terms, count, onset, -1, pr.HELD_UNTIL, 0.0, -1.0)
        count = _add(terms, count, offset, -1, pr.HELD_UNTIL, 0.0, 1.0)
        count = _add(terms, count, offset, onset, pr.DURATION, 0.0, 1.0)
        count = _add(terms, count, offset, onset, at.HINGE, _SHORTEST, _WALL)
        if follows:
            count = _add(terms, count, onset, offset - 3, pr.GAP, 0.0, 1.0)
            count = _add(terms, count, onset, offset - 3, at.HINGE, 0.0, _WALL)
        if site == pr.NO_SITE:
            count = _add(terms, count, onset, -1, pr.NEGATIVE_AT if kind == at.NEGATIVE else pr.STRAY_AT, 0.0, 1.0)
            continue
        for edge, column in ((onset, pr.ONSET_WINDOW), (offset, pr.OFFSET_WINDOW)):
            window = priors.sites[site, column:]
            count = _add(terms, count, edge, -1, at.HINGE, window[pr.EARLIEST], window[pr.TOO_EARLY])
            count = _add(terms, count, -1, edge, at.HINGE, -window[pr.LATEST], window[pr.TOO_LATE])
    for constant in range(3):
        mean, precision = priors.constants[constant, pr.MEAN], priors.constants[constant, pr.PRECISION]
        if precision < np.inf:
            count = _add(terms, count, 3 * commands.shape[0] + constant, -1, at.SQUARE, mean, precision)
    return terms[:count]


@kernel()
def _usual_size(priors: pr.Priors, commands: Floats, row: int, site: int) -> float:
    if commands[row, at.KIND] == at.PHRASE:
        frame = min(max(round(commands[row, at.ONSET] / STEP), 0), priors.tables.shape[1] - 1)
        return priors.tables[pr.PHRASE_SIZE, frame]
    return priors.amplitudes[pr.OF_ACCENTS, pr.MEAN] if site == pr.NO_SITE else priors.sites[site, pr.SIZE]


@kernel()
def _keep_in_place(terms: Floats, count: int, priors: pr.Priors, commands: Floats, row: int) -> int:
    """Keep a phrase command within its opening, if it has one, and out of the nearest accent."""
    time, index = commands[row, at.ONSET], 3 * row + at.ONSET
    opening = opening_at(priors.openings, time)
    if opening >= 0:
        count = _add(terms, count, index, -1, at.HINGE, priors.openings[opening, pr.FROM], _WALL)
        count = _add(terms, count, -1, index, at.HINGE, -priors.openings[opening, pr.UNTIL], _WALL)
    for other in range(row + 1, commands.shape[0]):
        onset, offset = commands[other, at.ONSET], commands[other, at.OFFSET]
        if commands[other, at.KIND] != at.PHRASE and time < offset:
            if time - onset < offset - time:
                return _add(terms, count, 3 * other + at.ONSET, index, at.HINGE, 0.0, priors.inside_accent)
            return _add(terms, count, index, 3 * other + at.OFFSET, at.HINGE, 0.0, priors.inside_accent)
    return count


# One signature, or each constant argument would be compiled anew.
@kernel("int64(float64[:, ::1], int64, int64, int64, int64, float64, float64)")
def _add(terms: Floats, count: int, first: int, second: int, shape: int, centre: float, weight: float) -> int:
    terms[count, at.FIRST], terms[count, at.SECOND], terms[count, at.SHAPE] = first, second, shape
    terms[count, at.CENTRE], terms[count, at.WEIGHT] = centre, weight
    return count + 1
