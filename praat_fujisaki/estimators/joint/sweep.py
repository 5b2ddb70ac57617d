"""Choose all commands in one sweep from left to right: a Viterbi search over their times.

A hypothesis is a history of command times on the frame grid. Given the times, ln F0 is linear in Fb and the
amplitudes, so each hypothesis carries a small Kalman filter that knows its exact least-squares cost so far.
Hypotheses whose latest phrase and latest accent edge lie close together compete, and only the cheapest goes on.
"""

from __future__ import annotations

import numba
import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import layout as at

Integers = NDArray[np.int32]

# The filter's state: ln Fb; the phrase component as (level + slope * lag) * exp(-alpha * lag), with the lag counted
# from the latest phrase; the amplitudes of the latest accent and of the one before it.
_BASE, _LEVEL, _SLOPE, _LATEST, _EARLIER = range(5)
_STATE = 5
# A row of floats: the state's mean, its covariance, then these.
_COST, _SCORE, _OLD_SLOPE = 30, 31, 32
# A row of integers. _MODE is 0 between accents, 1 in a positive one and 2 in a negative one.
_MODE, _SIGN, _ON, _OFF, _EARLIER_ON, _EARLIER_OFF, _PHRASE, _EDGE, _EVENT = range(9)
_NEVER = -1
_PHRASE_EVENT = 3  # Other events are named by the mode that they lead to.
_PHRASE_STRIDE = 4  # frames between the times tried for a phrase
_EDGE_MEMORY, _PHRASE_MEMORY = 90, 160  # Events older than this many frames are not told apart.
_EDGE_GRAIN, _PHRASE_GRAIN = 8, 10  # Events of age A are told apart if about A / grain frames lie between them.
_SLOTS = 48


@numba.njit(cache=True)
def decode(frames: at.Frames, priors: at.Priors, constants: Floats, beam: float, phase: int) -> Floats:
    """The cheapest commands, with rough amplitudes. Hypotheses that cost `beam` more than the best are dropped.

    `phase` shifts the grid of phrase times and of slots by so many frames, which changes what the search overlooks.
    """
    count = frames.log_f0.size
    alpha = constants[at.ALPHA]
    decay, step = _responses(count, constants)
    capacity = 3 * _SLOTS * (_SLOTS + 2) + 1
    reals, marks = np.zeros((capacity, 33)), np.zeros((capacity, 9), np.int32)
    events = np.empty((count * 6 * _SLOTS, 3), np.int32)  # parent, frame, kind
    rows = np.arange(capacity).astype(np.int32)  # The first `alive` are in use, the rest free.
    cells = np.full(3 * _SLOTS * _SLOTS, -1, np.int32)
    cell_of = np.empty(capacity, np.int32)
    edge_slot, phrase_slot = np.empty(_EDGE_MEMORY + 1, np.int32), np.empty(_PHRASE_MEMORY + 1, np.int32)
    offers, bidders = np.empty((2, 3, _SLOTS)), np.empty((2, 3, _SLOTS), np.int32)
    reals[0, _BASE] = constants[at.LOG_FB]
    reals[0, _STATE] = 1 / priors.constants[at.LOG_FB, at.PRECISION]
    marks[0, _PHRASE] = marks[0, _EDGE] = marks[0, _EVENT] = _NEVER
    alive, logged, best = 1, 0, 0.0
    for frame in range(count):
        best = _observe(reals, marks, rows[:alive], frames, priors, frame, decay, step, alpha)
        _number_slots(edge_slot, frame + phase, _EDGE_GRAIN, 1)
        _number_slots(phrase_slot, frame + phase, _PHRASE_GRAIN, _PHRASE_STRIDE)
        alive = _compete(reals, marks, rows, alive, cells, cell_of, edge_slot, phrase_slot, frame, best + beam)
        offers[:] = best + beam
        bidders[:] = -1
        may_phrase = (frame + phase) % _PHRASE_STRIDE == 0
        _collect_offers(reals, marks, rows[:alive], cell_of, priors, frame, may_phrase, offers, bidders)
        for is_phrase in range(2):
            for mode in range(3):
                for slot in range(_SLOTS):
                    parent = bidders[is_phrase, mode, slot]
                    if parent < 0:
                        continue
                    child = rows[alive]
                    for column in range(33):
                        reals[child, column] = reals[parent, column]
                    for column in range(9):
                        marks[child, column] = marks[parent, column]
                    reals[child, _COST] += offers[is_phrase, mode, slot] - reals[parent, _SCORE]
                    if is_phrase:
                        _start_phrase(reals, marks, child, priors.amplitudes, frame, decay, alpha)
                    else:
                        _switch_accent(reals, marks, child, priors.amplitudes, frame, mode)
                    events[logged, 0], events[logged, 1] = marks[parent, _EVENT], frame
                    events[logged, 2] = _PHRASE_EVENT if is_phrase else mode
                    marks[child, _EVENT] = logged
                    alive, logged = alive + 1, logged + 1
    last, best = _NEVER, np.inf
    for row in rows[:alive]:
        if marks[row, _MODE] == 0 and marks[row, _EDGE] < count - 1 and reals[row, _SCORE] < best:
            last, best = marks[row, _EVENT], reals[row, _SCORE]
    return _trace_back(events, last, priors.amplitudes)


@numba.njit(cache=True)
def _responses(count: int, constants: Floats) -> tuple[Floats, Floats]:
    """exp(-alpha * lag) and the accent's step response, for each lag in frames."""
    decay, step = np.empty(count + 1), np.empty(count + 1)
    for lag in range(count + 1):
        scaled = constants[at.BETA] * lag * STEP
        decay[lag] = np.exp(-min(constants[at.ALPHA] * lag * STEP, 60.0))
        step[lag] = min(1 - (1 + scaled) * np.exp(-min(scaled, 60.0)), constants[at.GAMMA])
    return decay, step


@numba.njit(cache=True, fastmath=True, error_model="numpy")
def _observe(
    reals: Floats,
    marks: Integers,
    rows: Integers,
    frames: at.Frames,
    priors: at.Priors,
    frame: int,
    decay: Floats,
    step: Floats,
    alpha: float,
) -> float:
    """Let each hypothesis see one frame, and return the best score."""
    weight, observed, knee = frames.weight[frame], frames.log_f0[frame], frames.knee
    amplitudes = priors.amplitudes
    held = priors.tables[at.HELD_UNTIL, frame] - priors.tables[at.HELD_UNTIL, max(frame - 1, 0)]
    best = 1e300
    for row in rows:
        if marks[row, _MODE]:
            reals[row, _COST] += held
        if weight > 0:
            lag = frame - marks[row, _PHRASE]
            latest = step[frame - marks[row, _ON]] - (0.0 if marks[row, _MODE] else step[frame - marks[row, _OFF]])
            earlier = step[frame - marks[row, _EARLIER_ON]] - step[frame - marks[row, _EARLIER_OFF]]
            basis = (1.0, decay[lag], decay[lag] * lag * STEP, latest, earlier)
            gain = (
                _dot(reals, row, 5, basis),
                _dot(reals, row, 10, basis),
                _dot(reals, row, 15, basis),
                _dot(reals, row, 20, basis),
                _dot(reals, row, 25, basis),
            )
            spread = gain[0] + gain[1] * basis[1] + gain[2] * basis[2] + gain[3] * latest + gain[4] * earlier
            surprise = observed - _dot(reals, row, 0, basis)
            trust = weight / (1 + weight * spread)
            if abs(surprise) * trust > knee * weight:  # Past the knee a frame pulls with a constant force.
                reals[row, _COST] += knee * weight * (2 * abs(surprise) - knee * weight / trust)
                trust = knee * weight / abs(surprise)
            else:
                reals[row, _COST] += trust * surprise * surprise
            for i in range(_STATE):
                share = gain[i] * trust
                reals[row, i] += share * surprise
                for j in range(_STATE):
                    reals[row, _STATE + _STATE * i + j] -= share * gain[j]
        score = reals[row, _COST] + _accent_debt(reals, marks, row, amplitudes[1, at.LEAST])
        score += _phrase_debt(reals, marks, row, amplitudes[0, at.LEAST] * alpha * alpha)
        reals[row, _SCORE] = score
        best = min(best, score)
    return best


@numba.njit(cache=True, fastmath=True)
def _dot(reals: Floats, row: int, first: int, basis: tuple[float, float, float, float, float]) -> float:
    total = reals[row, first] + reals[row, first + 1] * basis[1] + reals[row, first + 2] * basis[2]
    return total + reals[row, first + 3] * basis[3] + reals[row, first + 4] * basis[4]


@numba.njit(cache=True, fastmath=True, error_model="numpy")
def _accent_debt(reals: Floats, marks: Integers, row: int, least: float) -> float:
    """What it would cost to force the latest accent up to the least amplitude."""
    lack = least - marks[row, _SIGN] * reals[row, _LATEST]
    return lack * lack / (reals[row, _STATE + 6 * _LATEST] + 1e-9) if lack > 0 and marks[row, _SIGN] else 0.0


@numba.njit(cache=True, fastmath=True, error_model="numpy")
def _phrase_debt(reals: Floats, marks: Integers, row: int, least_slope: float) -> float:
    lack = least_slope - (reals[row, _SLOPE] - reals[row, _OLD_SLOPE])
    return lack * lack / (reals[row, _STATE + 6 * _SLOPE] + 1e-9) if lack > 0 and marks[row, _PHRASE] >= 0 else 0.0


@numba.njit(cache=True)
def _number_slots(slots: Integers, frame: int, grain: int, finest: int) -> None:
    """Group the ages of an event into slots that widen with age. Slots are fixed in time, so they only merge."""
    slots[0], width = 0, finest
    for age in range(1, slots.size):
        if age >= 2 * width * grain // finest + finest * 4:
            width *= 2
        slots[age] = min(slots[age - 1] + ((frame - age + 1) % width == 0), _SLOTS - 1)


@numba.njit(cache=True)
def _compete(
    reals: Floats,
    marks: Integers,
    rows: Integers,
    alive: int,
    cells: Integers,
    cell_of: Integers,
    edge_slot: Integers,
    phrase_slot: Integers,
    frame: int,
    limit: float,
) -> int:
    """Keep the cheapest hypothesis of each cell at the front of `rows`, and return how many there are."""
    kept = 0
    for index in range(alive):
        row = rows[index]
        if reals[row, _SCORE] > limit:
            continue
        edge_age = min(frame - marks[row, _EDGE], _EDGE_MEMORY if marks[row, _MODE] else _EDGE_MEMORY // 2)
        phrase_age = _PHRASE_MEMORY if marks[row, _PHRASE] < 0 else min(frame - marks[row, _PHRASE], _PHRASE_MEMORY)
        cell = (marks[row, _MODE] * _SLOTS + edge_slot[edge_age]) * _SLOTS + phrase_slot[phrase_age]
        cell_of[row] = cell
        place = cells[cell]
        if place < 0:
            place = cells[cell] = kept
            kept += 1
        elif reals[row, _SCORE] >= reals[rows[place], _SCORE]:
            continue
        rows[index], rows[place] = rows[place], row
    for row in rows[:kept]:
        cells[cell_of[row]] = -1
    return kept


@numba.njit(cache=True)
def _collect_offers(
    reals: Floats,
    marks: Integers,
    rows: Integers,
    cell_of: Integers,
    priors: at.Priors,
    frame: int,
    may_phrase: bool,
    offers: Floats,
    bidders: Integers,
) -> None:
    """For each cell that an event at this frame leads to, the hypothesis that gets there most cheaply."""
    tables = priors.tables
    longest = tables.shape[1] - 1
    for row in rows:
        mode, score = marks[row, _MODE], reals[row, _SCORE]
        since = longest if marks[row, _EDGE] < 0 else frame - marks[row, _EDGE]
        slot = cell_of[row] % _SLOTS
        if mode:
            target, offer = 0, score + tables[at.OFFSET_AT, frame] + tables[at.DURATION, since]
        else:
            target, offer = 1, score + tables[at.ONSET_AT, frame] + tables[at.GAP, since]
            if priors.negative and offer + tables[at.NEGATIVE_AT, frame] < offers[0, 2, slot]:
                offers[0, 2, slot], bidders[0, 2, slot] = offer + tables[at.NEGATIVE_AT, frame], row
        if offer < offers[0, target, slot]:
            offers[0, target, slot], bidders[0, target, slot] = offer, row
        if may_phrase:
            since = longest if marks[row, _PHRASE] < 0 else frame - marks[row, _PHRASE]
            offer = score + tables[at.PHRASE_AT, frame] + tables[at.SPACING, since]
            slot = cell_of[row] // _SLOTS % _SLOTS
            if offer < offers[1, mode, slot]:
                offers[1, mode, slot], bidders[1, mode, slot] = offer, row


@numba.njit(cache=True)
def _start_phrase(
    reals: Floats, marks: Integers, row: int, amplitudes: Floats, frame: int, decay: Floats, alpha: float
) -> None:
    """Count the lag from this frame, and add a phrase of unknown amplitude to the slope."""
    reals[row, _COST] += _phrase_debt(reals, marks, row, amplitudes[0, at.LEAST] * alpha * alpha)
    lag = frame - marks[row, _PHRASE]
    for first in range(0, _STATE * (_STATE + 1), _STATE):  # the mean, then each row of the covariance
        _advance(reals, row, first + _LEVEL, first + _SLOPE, lag * STEP, decay[lag])
    for column in range(_STATE, 2 * _STATE):
        _advance(reals, row, column + _STATE * _LEVEL, column + _STATE * _SLOPE, lag * STEP, decay[lag])
    reals[row, _OLD_SLOPE] = reals[row, _SLOPE]
    reals[row, _SLOPE] += alpha * alpha * amplitudes[0, at.MEAN]
    reals[row, _STATE + 6 * _SLOPE] += alpha * alpha * alpha * alpha / amplitudes[0, at.PRECISION]
    marks[row, _PHRASE] = frame


@numba.njit(cache=True)
def _advance(reals: Floats, row: int, level: int, slope: int, lag: float, decay: float) -> None:
    reals[row, level] = decay * (reals[row, level] + lag * reals[row, slope])
    reals[row, slope] *= decay


@numba.njit(cache=True)
def _switch_accent(reals: Floats, marks: Integers, row: int, amplitudes: Floats, frame: int, mode: int) -> None:
    """End the latest accent, or make it the earlier one and start another of unknown amplitude."""
    marks[row, _MODE], marks[row, _EDGE] = mode, frame
    if mode == 0:
        marks[row, _OFF] = frame
        return
    reals[row, _COST] += _accent_debt(reals, marks, row, amplitudes[1, at.LEAST])
    marks[row, _EARLIER_ON], marks[row, _EARLIER_OFF] = marks[row, _ON], marks[row, _OFF]
    marks[row, _ON], marks[row, _SIGN] = frame, 1 if mode == 1 else -1
    for first in range(0, _STATE * (_STATE + 1), _STATE):
        reals[row, first + _EARLIER], reals[row, first + _LATEST] = reals[row, first + _LATEST], 0.0
    for column in range(_STATE, 2 * _STATE):
        reals[row, column + _STATE * _EARLIER] = reals[row, column + _STATE * _LATEST]
        reals[row, column + _STATE * _LATEST] = 0.0
    reals[row, _LATEST] = marks[row, _SIGN] * amplitudes[1, at.MEAN]
    reals[row, _STATE + 6 * _LATEST] = 1 / amplitudes[1, at.PRECISION]


@numba.njit(cache=True)
def _trace_back(events: Integers, last: int, amplitudes: Floats) -> Floats:
    phrases, accents, event = 0, 0, last
    while event != _NEVER:
        phrases += events[event, 2] == _PHRASE_EVENT
        accents += events[event, 2] == 0
        event = events[event, 0]
    commands = np.zeros((phrases + accents, at.COLUMNS))
    phrase, accent, event = phrases - 1, phrases + accents - 1, last
    while event != _NEVER:
        time, kind = events[event, 1] * STEP, events[event, 2]
        if kind == _PHRASE_EVENT:
            commands[phrase, at.ONSET], commands[phrase, at.AMPLITUDE] = time, amplitudes[0, at.MEAN]
            phrase -= 1
        elif kind == 0:
            commands[accent, at.OFFSET] = time
        else:
            sign = at.POSITIVE if kind == 1 else at.NEGATIVE
            commands[accent, at.ONSET], commands[accent, at.KIND] = time, sign
            commands[accent, at.AMPLITUDE] = sign * amplitudes[1, at.MEAN]
            accent -= 1
        event = events[event, 0]
    return commands
