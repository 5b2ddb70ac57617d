"""Choose all commands in one sweep from left to right: a Viterbi search over their times.

Hypotheses whose latest phrase and latest accent edge lie close together share a cell, and only the cheapest of a cell
goes on. At each frame, the survivors bid for the cells that a new phrase, onset or offset would lead to.
"""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import hypotheses as h
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.joint.hypotheses import Integers
from praat_fujisaki.estimators.joint.siting import cheapest_site
from praat_fujisaki.estimators.solver import layout as at

_PHRASE_STRIDE = 4  # frames between the times tried for a phrase
_EDGE_MEMORY, _PHRASE_MEMORY = 90, 160  # Events older than this many frames are not told apart.
_EDGE_GRAIN, _PHRASE_GRAIN = 8, 10  # Events of age A are told apart if about A / grain frames lie between them.

# A cell is a mode, a slot for the age of the latest edge, and one for that of the latest phrase.
_MODES = 3  # The mode is the sign of the active accent, plus 1.
_SLOTS = 48
_CELLS = _MODES * _SLOTS * _SLOTS

_BY_EDGE, _BY_PHRASE = range(2)  # the two kinds of bid
_MOST_BIDS = 2 * _MODES * _SLOTS  # in one frame

# A row of the log of events. An edge's KIND is the sign of the accent that is on after it.
_PARENT, _FRAME, _KIND = range(3)
_PHRASE_EVENT = 2


@kernel()
def sweep(frames: at.Frames, priors: pr.Priors, constants: Floats, beam: float, phase: int) -> Floats:
    """The cheapest commands, with rough amplitudes. Hypotheses that cost `beam` more than the best are dropped.

    `phase` shifts the grid of phrase times and of slots by so many frames, which changes what the search overlooks.
    """
    count, alpha = frames.log_f0.size, constants[at.ALPHA]
    decay, step = h.responses(count, constants)
    reals, marks = np.empty((_CELLS + _MOST_BIDS, h.REALS)), np.empty((_CELLS + _MOST_BIDS, h.MARKS), np.int32)
    events = np.empty((count * _MOST_BIDS, 3), np.int32)
    rows = np.arange(reals.shape[0]).astype(np.int32)  # The first `alive` are in use, the rest free.
    cells, cell_of = np.full(_CELLS, -1, np.int32), np.empty(rows.size, np.int32)
    edge_slot, phrase_slot = np.empty(_EDGE_MEMORY + 1, np.int32), np.empty(_PHRASE_MEMORY + 1, np.int32)
    bids, bidders = np.empty((2, _MODES, _SLOTS)), np.empty((2, _MODES, _SLOTS), np.int32)
    reals[0], marks[0] = 0.0, 0
    reals[0, h.BASE] = constants[at.LOG_FB]
    reals[0, h.covariance(h.BASE, h.BASE)] = 1 / priors.constants[at.LOG_FB, pr.PRECISION]
    marks[0, h.PHRASE] = marks[0, h.EDGE] = marks[0, h.EVENT] = h.NEVER
    marks[0, h.TAKEN] = pr.NO_SITE
    alive, logged, opening = 1, 0, 0
    for frame in range(count):
        h.observe(reals, marks, rows[:alive], frames, frame, decay, step)
        while opening < priors.openings.shape[0] and frame * STEP > priors.openings[opening, pr.UNTIL]:
            _charge_opening(reals, marks, rows[:alive], priors.openings[opening])
            opening += 1
        limit = _score(reals, marks, rows[:alive], priors, frame, alpha) + beam
        _number_slots(edge_slot, frame + phase, _EDGE_GRAIN, 1)
        _number_slots(phrase_slot, frame + phase, _PHRASE_GRAIN, _PHRASE_STRIDE)
        alive = _compete(reals, marks, rows, alive, cells, cell_of, edge_slot, phrase_slot, frame, limit)
        bids[:], bidders[:] = limit, -1
        _bid_edges(reals, marks, rows[:alive], cell_of, priors, frame, bids[_BY_EDGE], bidders[_BY_EDGE])
        if (frame + phase) % _PHRASE_STRIDE == 0:
            _bid_phrases(reals, marks, rows[:alive], cell_of, priors, frame, bids[_BY_PHRASE], bidders[_BY_PHRASE])
        for way in (_BY_EDGE, _BY_PHRASE):
            for mode in range(_MODES):
                for slot in range(_SLOTS):
                    parent, child = bidders[way, mode, slot], rows[alive]
                    if parent < 0:
                        continue
                    _copy(reals, marks, parent, child)
                    if way == _BY_PHRASE:
                        reals[child, h.COST] += _phrase_cost(marks, child, priors.tables, frame)
                        size = priors.tables[pr.PHRASE_SIZE, frame]
                        h.start_phrase(reals, marks, child, priors.amplitudes, size, frame, decay, alpha)
                    elif marks[child, h.ACTIVE]:
                        _end_accent(reals, marks, child, priors, frame)
                    else:
                        reals[child, h.COST] += _onset_cost(marks, child, priors.tables, frame)
                        h.start_accent(reals, marks, child, priors.amplitudes, frame, mode - 1)
                    events[logged, _PARENT], events[logged, _FRAME] = marks[parent, h.EVENT], frame
                    events[logged, _KIND] = _PHRASE_EVENT if way == _BY_PHRASE else mode - 1
                    marks[child, h.EVENT] = logged
                    alive, logged = alive + 1, logged + 1
    last, best = h.NEVER, np.inf
    for row in rows[:alive]:
        if not marks[row, h.ACTIVE] and marks[row, h.EDGE] < count - 1 and reals[row, h.SCORE] < best:
            last, best = marks[row, h.EVENT], reals[row, h.SCORE]
    return _trace_back(events, last, priors.amplitudes)


@kernel()
def _copy(reals: Floats, marks: Integers, parent: int, child: int) -> None:
    for column in range(h.REALS):
        reals[child, column] = reals[parent, column]
    for column in range(h.MARKS):
        marks[child, column] = marks[parent, column]


@kernel()
def _charge_opening(reals: Floats, marks: Integers, rows: Integers, opening: Floats) -> None:
    for row in rows:
        if marks[row, h.PHRASE] == h.NEVER or marks[row, h.PHRASE] * STEP < opening[pr.FROM]:
            reals[row, h.COST] += opening[pr.MISSING]


@kernel(allocates=False, fastmath=True)
def _score(reals: Floats, marks: Integers, rows: Integers, priors: pr.Priors, frame: int, alpha: float) -> float:
    """Add to each cost what is owed for too small an amplitude and for an active accent's site; return the least."""
    tables, sites, reach = priors.tables, priors.sites, priors.reach
    least_accent = priors.amplitudes[pr.OF_ACCENTS, pr.LEAST]
    least_slope = priors.amplitudes[pr.OF_PHRASES, pr.LEAST] * alpha * alpha
    held = tables[pr.HELD_UNTIL, frame] - tables[pr.HELD_UNTIL, max(frame - 1, 0)]
    best = 1e300
    for row in rows:
        owed = h.accent_debt(reals, marks, row, least_accent) + h.phrase_debt(reals, marks, row, least_slope)
        if marks[row, h.ACTIVE]:
            reals[row, h.COST] += held
            taken, sign, on = marks[row, h.TAKEN], marks[row, h.ACTIVE], marks[row, h.ON]
            owed += cheapest_site(tables, sites, reach, taken, sign, on, frame, False)[0]
            owed += priors.inside_accent * _depth(marks, row, frame) ** 2
        reals[row, h.SCORE] = reals[row, h.COST] + owed
        best = min(best, reals[row, h.SCORE])
    return best


@kernel(inline="always")
def _depth(marks: Integers, row: int, frame: int) -> float:
    """How far the latest phrase command lies inside an accent that ends at this frame, in seconds."""
    phrase = marks[row, h.PHRASE]
    return max(min(phrase - marks[row, h.ON], frame - phrase), 0) * STEP


@kernel(inline="always")
def _onset_cost(marks: Integers, row: int, tables: Floats, frame: int) -> float:
    since = tables.shape[1] - 1 if marks[row, h.EDGE] == h.NEVER else frame - marks[row, h.EDGE]
    return tables[pr.ONSET_AT, frame] + tables[pr.GAP, since]


@kernel(inline="always")
def _phrase_cost(marks: Integers, row: int, tables: Floats, frame: int) -> float:
    since = tables.shape[1] - 1 if marks[row, h.PHRASE] == h.NEVER else frame - marks[row, h.PHRASE]
    return tables[pr.PHRASE_AT, frame] + tables[pr.SPACING, since]


@kernel()
def _end_accent(reals: Floats, marks: Integers, row: int, priors: pr.Priors, frame: int) -> None:
    tables, taken, sign, on = priors.tables, marks[row, h.TAKEN], marks[row, h.ACTIVE], marks[row, h.ON]
    cost, site = cheapest_site(tables, priors.sites, priors.reach, taken, sign, on, frame, True)
    cost += tables[pr.OFFSET_AT, frame] + tables[pr.DURATION, frame - on]
    reals[row, h.COST] += cost + priors.inside_accent * _depth(marks, row, frame) ** 2
    marks[row, h.ACTIVE], marks[row, h.TAKEN] = 0, max(site, taken)
    marks[row, h.OFF] = marks[row, h.EDGE] = frame


@kernel()
def _number_slots(slots: Integers, frame: int, grain: int, finest: int) -> None:
    """Group the ages of an event into slots that widen with age. Slots are fixed in time, so they only merge."""
    slots[0], width = 0, finest
    for age in range(1, slots.size):
        if age >= 2 * width * grain // finest + finest * 4:
            width *= 2
        slots[age] = min(slots[age - 1] + ((frame - age + 1) % width == 0), _SLOTS - 1)


@kernel()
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
        if reals[row, h.SCORE] > limit:
            continue
        active, phrase = marks[row, h.ACTIVE], marks[row, h.PHRASE]
        edge_age = min(frame - marks[row, h.EDGE], _EDGE_MEMORY if active else _EDGE_MEMORY // 2)
        phrase_age = _PHRASE_MEMORY if phrase == h.NEVER else min(frame - phrase, _PHRASE_MEMORY)
        cell = ((active + 1) * _SLOTS + edge_slot[edge_age]) * _SLOTS + phrase_slot[phrase_age]
        cell_of[row] = cell
        place = cells[cell]
        if place < 0:
            place = cells[cell] = kept
            kept += 1
        elif reals[row, h.SCORE] >= reals[rows[place], h.SCORE]:
            continue
        rows[index], rows[place] = rows[place], row
    for row in rows[:kept]:
        cells[cell_of[row]] = -1
    return kept


@kernel(fastmath=True)
def _bid_edges(
    reals: Floats,
    marks: Integers,
    rows: Integers,
    cell_of: Integers,
    priors: pr.Priors,
    frame: int,
    bids: Floats,
    bidders: Integers,
) -> None:
    """For each mode and phrase slot, the hypothesis that gets there most cheaply by an edge at this frame."""
    tables, sites, reach = priors.tables, priors.sites, priors.reach
    for row in rows:
        active, taken, slot = marks[row, h.ACTIVE], marks[row, h.TAKEN], cell_of[row] % _SLOTS
        if active:
            on = marks[row, h.ON]
            bid = reals[row, h.SCORE] + tables[pr.OFFSET_AT, frame] + tables[pr.DURATION, frame - on]
            if bid < bids[1, slot]:  # Ending early can only cost more.
                bid += cheapest_site(tables, sites, reach, taken, active, on, frame, True)[0]
                bid -= cheapest_site(tables, sites, reach, taken, active, on, frame, False)[0]
                if bid < bids[1, slot]:
                    bids[1, slot], bidders[1, slot] = bid, row
            continue
        score = reals[row, h.SCORE] + _onset_cost(marks, row, tables, frame)
        for sign in range(at.NEGATIVE if priors.negative else at.POSITIVE, at.POSITIVE + 1, 2):
            bid = score + cheapest_site(tables, sites, reach, taken, sign, frame, frame, False)[0]
            if bid < bids[sign + 1, slot]:
                bids[sign + 1, slot], bidders[sign + 1, slot] = bid, row


@kernel(allocates=False)
def _bid_phrases(
    reals: Floats,
    marks: Integers,
    rows: Integers,
    cell_of: Integers,
    priors: pr.Priors,
    frame: int,
    bids: Floats,
    bidders: Integers,
) -> None:
    """The same for each mode and edge slot, by a phrase command."""
    for row in rows:
        mode, slot = divmod(cell_of[row] // _SLOTS, _SLOTS)
        bid = reals[row, h.SCORE] + _phrase_cost(marks, row, priors.tables, frame)
        if bid < bids[mode, slot]:
            bids[mode, slot], bidders[mode, slot] = bid, row


@kernel()
def _trace_back(events: Integers, last: int, amplitudes: Floats) -> Floats:
    phrases, accents, event = 0, 0, last
    while event != h.NEVER:
        phrases += events[event, _KIND] == _PHRASE_EVENT
        accents += events[event, _KIND] == 0
        event = events[event, _PARENT]
    commands = np.zeros((phrases + accents, at.COLUMNS))
    phrase, accent, event = phrases - 1, phrases + accents - 1, last
    while event != h.NEVER:
        time, kind = events[event, _FRAME] * STEP, events[event, _KIND]
        if kind == _PHRASE_EVENT:
            commands[phrase, at.ONSET], commands[phrase, at.AMPLITUDE] = time, amplitudes[pr.OF_PHRASES, pr.MEAN]
            phrase -= 1
        elif kind == 0:
            commands[accent, at.OFFSET] = time
        else:
            commands[accent, at.ONSET], commands[accent, at.KIND] = time, kind
            commands[accent, at.AMPLITUDE] = kind * amplitudes[pr.OF_ACCENTS, pr.MEAN]
            accent -= 1
        event = events[event, _PARENT]
    return commands
