"""Levenberg-Marquardt on the times, amplitudes and constants of a given set of commands.

A command's effect is local, so each column of the Jacobian is stored over its own stretch of frames only, and the
normal equations have a narrow skyline. Responses are made by recursion, with one exponential per edge.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.solver import layout as at
from praat_fujisaki.estimators.solver.skyline import Indices, dot, solve

Flags = NDArray[np.bool_]

_PHRASE_REACH = 11.0  # time constants after which a phrase response is ignored
_LONGEST_STEP = 0.08  # seconds by which a time may move in one iteration


@kernel(error_model="numpy")
def minimise(
    frames: at.Frames,
    commands: Floats,
    constants: Floats,
    free: Flags,
    terms: Floats,
    tables: Floats,
    iterations: int,
    tolerance: float,
) -> float:
    """Improve the `free` values in place, until a step gains less than `tolerance`. Returns the cost."""
    residual, trial_residual = np.empty(frames.log_f0.size), np.empty(frames.log_f0.size)
    trial, trial_constants = commands.copy(), constants.copy()
    cost = total_cost(frames, commands, constants, terms, tables, residual)
    damping = 1e-3
    for _ in range(iterations):
        order, first, base, matrix, downhill = normal_equations(
            frames, commands, constants, free, terms, tables, residual
        )
        gain = 0.0
        for _ in range(8):
            factor, step = matrix.copy(), downhill.copy()
            for i in range(order.size):
                factor[base[i] + i] += damping * (matrix[base[i] + i] + 30.0) + 1e-6
            solve(factor, first, base, step)
            _take_step(commands, constants, order, step, trial, trial_constants)
            gain = cost - total_cost(frames, trial, trial_constants, terms, tables, trial_residual)
            if gain > 0:
                break
            damping *= 6
        if not gain > 0:
            break
        _take_step(commands, constants, order, step, commands, constants)
        residual, trial_residual = trial_residual, residual
        cost -= gain
        if gain < tolerance and damping < 0.3:
            break
        damping = max(damping / 4, 1e-6)
    return cost


@kernel()
def _take_step(
    commands: Floats, constants: Floats, order: Indices, step: Floats, moved: Floats, moved_constants: Floats
) -> None:
    shared = 3 * commands.shape[0]
    for place in range(order.size):
        index, change = order[place], step[place]
        if index < shared:
            limit = np.inf if index % 3 == at.AMPLITUDE else _LONGEST_STEP
            moved[index // 3, index % 3] = commands[index // 3, index % 3] + min(max(change, -limit), limit)
        else:
            limit = 0.3 if index == shared + at.LOG_FB else 0.3 * constants[index - shared]
            moved_constants[index - shared] = constants[index - shared] + min(max(change, -limit), limit)


@kernel(fastmath=True)
def total_cost(
    frames: at.Frames, commands: Floats, constants: Floats, terms: Floats, tables: Floats, residual: Floats
) -> float:
    """The error plus the priors; fills `residual`."""
    for frame in range(residual.size):
        residual[frame] = frames.log_f0[frame] - constants[at.LOG_FB]
    subtract(commands, constants, residual)
    cost = 0.0
    for frame in range(residual.size):
        size = abs(residual[frame])
        inner = min(size, frames.knee)
        cost += frames.weight[frame] * inner * (2 * size - inner)
    for term in range(terms.shape[0]):
        cost += _prior(terms, term, commands, constants, tables)[0]
    return cost


@kernel(fastmath=True)
def subtract(commands: Floats, constants: Floats, values: Floats) -> None:
    """Take the commands' responses from `values`."""
    for row in range(commands.shape[0]):
        rate, amplitude = _rate(commands, row, constants), commands[row, at.AMPLITUDE]
        start, end = _reach(commands, row, constants, values.size)
        shrink = np.exp(-rate * STEP)
        onset, offset = commands[row, at.ONSET], commands[row, at.OFFSET]
        decay = np.exp(-rate * (start * STEP - onset)) if start < end else 0.0
        if commands[row, at.KIND] == at.PHRASE:
            for frame in range(start, end):
                values[frame] -= amplitude * rate * rate * (frame * STEP - onset) * decay
                decay *= shrink
            continue
        for edge, height in ((onset, amplitude), (offset, -amplitude)):
            start = _frame_after(edge, values.size)
            decay = np.exp(-rate * max(start * STEP - edge, 0.0))
            for frame in range(start, end):
                values[frame] -= height * min(1 - (1 + rate * (frame * STEP - edge)) * decay, constants[at.GAMMA])
                decay *= shrink


@kernel()
def _rate(commands: Floats, row: int, constants: Floats) -> float:
    shared = constants[at.ALPHA if commands[row, at.KIND] == at.PHRASE else at.BETA]
    return commands[row, at.RATE] if commands[row, at.RATE] > 0 else shared


@kernel()
def _frame_after(time: float, count: int) -> int:
    return int(min(max(np.ceil(time / STEP), 0.0), count))


@kernel()
def _reach(commands: Floats, row: int, constants: Floats, count: int) -> tuple[int, int]:
    """The frames that a command changes."""
    rate, onset = _rate(commands, row, constants), commands[row, at.ONSET]
    if commands[row, at.KIND] == at.PHRASE:
        return _frame_after(onset, count), _frame_after(onset + _PHRASE_REACH / rate, count)
    settled = 4.0 if constants[at.GAMMA] <= 0.9 else 12.0
    return _frame_after(onset, count), _frame_after(max(onset, commands[row, at.OFFSET]) + settled / rate, count)


@kernel()
def _value(commands: Floats, constants: Floats, index: int) -> float:
    if index < 0:
        return 0.0
    return (
        commands[index // 3, index % 3] if index < 3 * commands.shape[0] else constants[index - 3 * commands.shape[0]]
    )


@kernel()
def _prior(terms: Floats, term: int, commands: Floats, constants: Floats, tables: Floats) -> tuple[float, float, float]:
    """A prior term's cost, and half its slope and curvature. Tables are read as quadratic splines."""
    z = _value(commands, constants, int(terms[term, at.FIRST])) - terms[term, at.CENTRE]
    z -= _value(commands, constants, int(terms[term, at.SECOND]))
    shape, weight = int(terms[term, at.SHAPE]), terms[term, at.WEIGHT]
    if shape < 0:
        return (weight * z * z, weight * z, weight) if shape == at.SQUARE or z < 0 else (0.0, 0.0, 0.0)
    column = int(min(max(z / STEP + 0.5, 1.0), tables.shape[1] - 2.0))
    before, here, after = tables[shape, column - 1], tables[shape, column], tables[shape, column + 1]
    slope, bend, u = (after - before) / 2, after - 2 * here + before, z / STEP - column
    inner = min(max(u, -0.5), 0.5)  # Beyond its ends a table goes on straight.
    cost = here + bend / 8 + slope * u + bend * inner * (u - inner / 2)
    return weight * cost, weight * (slope + bend * inner) / (2 * STEP), max(weight * bend, 0.0) / (2 * STEP * STEP)


@kernel(fastmath=True)
def jacobian(commands: Floats, constants: Floats, scale: Floats) -> tuple[Indices, Indices, Indices, Floats]:
    """The contour's derivative by each value, times `scale`.

    Value `v` acts on the frames from `starts[v]` up to `ends[v]`; frame `f` lies at `columns[base[v] + f]`.
    """
    count, shared = scale.size, 3 * commands.shape[0]
    starts, ends, base = np.zeros(shared + 3, np.int64), np.zeros(shared + 3, np.int64), np.zeros(shared + 3, np.int64)
    size = 0
    for index in range(shared + 3):
        start, end = _reach(commands, index // 3, constants, count) if index < shared else (0, count)
        if index < shared and index % 3 == at.OFFSET:
            is_phrase = commands[index // 3, at.KIND] == at.PHRASE
            start = end if is_phrase else _frame_after(commands[index // 3, at.OFFSET], count)
        starts[index], ends[index], base[index] = start, end, size - start
        size += end - start
    columns = np.zeros(size)
    for frame in range(count):
        columns[base[shared + at.LOG_FB] + frame] = scale[frame]
    for row in range(commands.shape[0]):
        rate, amplitude = _rate(commands, row, constants), commands[row, at.AMPLITUDE]
        is_phrase = commands[row, at.KIND] == at.PHRASE
        by_amplitude, by_rate = base[3 * row + at.AMPLITUDE], base[shared + (at.ALPHA if is_phrase else at.BETA)]
        follows = amplitude if commands[row, at.RATE] == 0 else 0.0
        shrink = np.exp(-rate * STEP)
        for edge in range(1 if is_phrase else 2):
            index, sign = 3 * row + edge, 1 - 2 * edge
            start = max(starts[index], starts[3 * row])
            decay = np.exp(-rate * max(start * STEP - commands[row, edge], 0.0))
            for frame in range(start, ends[index]):
                lag = frame * STEP - commands[row, edge]
                if is_phrase:
                    pulse = rate * decay * scale[frame]
                    columns[base[index] + frame] = -amplitude * rate * pulse * (1 - rate * lag)
                    columns[by_amplitude + frame] = rate * lag * pulse
                    columns[by_rate + frame] += follows * lag * pulse * (2 - rate * lag)
                else:
                    rise = 1 - (1 + rate * lag) * decay
                    columns[by_amplitude + frame] += sign * min(rise, constants[at.GAMMA]) * scale[frame]
                    if rise < constants[at.GAMMA]:
                        pulse = sign * rate * lag * decay * scale[frame]
                        columns[base[index] + frame] = -amplitude * rate * pulse
                        columns[by_rate + frame] += follows * lag * pulse
                decay *= shrink
    return starts, ends, base, columns


@kernel(error_model="numpy")
def normal_equations(
    frames: at.Frames, commands: Floats, constants: Floats, free: Flags, terms: Floats, tables: Floats, residual: Floats
) -> tuple[Indices, Indices, Indices, Floats, Floats]:
    """The free values in the order of the rows, the skyline (`first`, `base`, matrix) and the right-hand side."""
    scale, scaled = np.empty(residual.size), np.empty(residual.size)
    for frame in range(residual.size):
        scale[frame] = np.sqrt(frames.weight[frame] * frames.knee / max(abs(residual[frame]), frames.knee))
        scaled[frame] = scale[frame] * residual[frame]
    starts, ends, offsets, columns = jacobian(commands, constants, scale)
    order = _by_last_frame(free, ends, residual.size)
    place, first = np.full(free.size + 1, -1), np.empty(order.size, np.int64)  # The spare place answers for index -1.
    for i in range(order.size):
        place[order[i]], first[i] = i, i
        while first[i] > 0 and ends[order[first[i] - 1]] > starts[order[i]]:
            first[i] -= 1
    for term in range(terms.shape[0]):
        i, j = place[int(terms[term, at.FIRST])], place[int(terms[term, at.SECOND])]
        if min(i, j) >= 0:
            first[max(i, j)] = min(first[max(i, j)], min(i, j))
    base, size = np.empty(order.size, np.int64), 0
    for i in range(order.size):
        base[i] = size - first[i]
        size += i + 1 - first[i]
    matrix, downhill = np.zeros(size), np.empty(order.size)
    for i in range(order.size):
        a = order[i]
        downhill[i] = dot(columns, offsets[a] + starts[a], scaled, starts[a], ends[a] - starts[a])
        for j in range(first[i], i + 1):
            b = order[j]
            start = max(starts[a], starts[b])
            if ends[b] > start:
                matrix[base[i] + j] = dot(columns, offsets[a] + start, columns, offsets[b] + start, ends[b] - start)
    for term in range(terms.shape[0]):
        i, j = place[int(terms[term, at.FIRST])], place[int(terms[term, at.SECOND])]
        _, slope, bend = _prior(terms, term, commands, constants, tables)
        for k, sign in ((i, 1.0), (j, -1.0)):
            if k >= 0:
                downhill[k] -= sign * slope
                matrix[base[k] + k] += bend
        if min(i, j) >= 0:
            matrix[base[max(i, j)] + min(i, j)] -= bend
    return order, first, base, matrix, downhill


@kernel()
def _by_last_frame(free: Flags, ends: Indices, count: int) -> Indices:
    """The free values, sorted by counting. In this order the skyline is narrow, and the constants come last."""
    before = np.zeros(count + 2, np.int64)
    for index in range(free.size):
        before[ends[index] + 1] += free[index]
    for frame in range(count + 1):
        before[frame + 1] += before[frame]
    order = np.empty(before[-1], np.int64)
    for index in range(free.size):
        if free[index]:
            order[before[ends[index]]] = index
            before[ends[index]] += 1
    return order
