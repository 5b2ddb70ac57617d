"""The hill climb: change one number at a time, and keep each change that lowers the weighted squared error.

A command is a row (onset, offset, amplitude, rate, onset at the start), with times counted from the first frame.
Phrase commands come first; their rate is alpha and their offset is unused. `residual` is the target minus the model.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.types import Floats

ONSET, OFFSET, AMPLITUDE, RATE, HOME = range(5)
_SPENT = 14.0  # After this many time constants a response is under 1e-4 of its peak.
_FIRST_STEP = (0.02, 0.02, 0.02, 0.05)  # Seconds, seconds, ln F0, and a share of the rate.
_SMALLEST_STEP, _LARGEST_STEP = 1 / 64, 2.0  # In first steps.


@kernel()
def _add_phrase(values: Floats, onset: float, amplitude: float, alpha: float) -> tuple[int, int]:
    first = min(max(0, math.ceil(onset / STEP)), values.size)
    last = min(max(first, math.ceil((onset + _SPENT / alpha) / STEP)), values.size)
    size = amplitude * alpha * alpha * math.exp(-alpha * max(first * STEP - onset, 0.0))
    decay = math.exp(-alpha * STEP)
    for i in range(first, last):
        values[i] += size * (i * STEP - onset)
        size *= decay
    return first, last


@kernel()
def _add_accent(
    values: Floats, onset: float, offset: float, amplitude: float, beta: float, gamma: float
) -> tuple[int, int]:
    first = min(max(0, math.ceil(onset / STEP)), values.size)
    rising = math.exp(-beta * max(first * STEP - onset, 0.0))
    falling = -1.0
    decay = math.exp(-beta * STEP)
    for i in range(first, values.size):
        level = min(1 - (1 + beta * (i * STEP - onset)) * rising, gamma)
        rising *= decay
        lag = beta * (i * STEP - offset)
        if lag > 0:
            falling = math.exp(-lag) if falling < 0 else falling * decay
            fall = 1 - (1 + lag) * falling
            if fall >= gamma or lag > _SPENT:
                return first, i
            level -= fall
        values[i] += amplitude * level
    return first, values.size


@kernel()
def add_response(values: Floats, command: Floats, is_phrase: bool, gamma: float, sign: float) -> tuple[int, int]:
    """Add `sign` times the command's response to `values`; returns the frames it reaches."""
    if is_phrase:
        return _add_phrase(values, command[ONSET], sign * command[AMPLITUDE], command[RATE])
    return _add_accent(values, command[ONSET], command[OFFSET], sign * command[AMPLITUDE], command[RATE], gamma)


@kernel()
def _range(commands: Floats, phrases: int, row: int, column: int, limits: Floats) -> tuple[float, float]:
    """The values that one number may take. `limits` is laid out by `climbing.Limits.as_array`."""
    kind = 0 if row < phrases else 1
    low, high = limits[kind, column, 0], limits[kind, column, 1]
    if column == ONSET:
        low, high = low + commands[row, HOME], high + commands[row, HOME]
    gap, latest_start, shortest = limits[kind, 4, 0], limits[0, 4, 1], limits[1, 4, 1]
    earliest_start, longest_lead = limits[0, OFFSET, 0], limits[0, OFFSET, 1]
    if kind == 0 and column == RATE and row == 0 and commands[row, ONSET] < 0:
        high = min(high, -longest_lead / commands[row, ONSET])
    elif kind == 0 and column == ONSET:
        if row == 0:
            high = min(high, latest_start)
            low = max(low, earliest_start, -longest_lead / commands[row, RATE])
        elif gap >= 0:
            low = max(low, commands[row - 1, ONSET] + gap)
        if row + 1 < phrases and gap >= 0:
            high = min(high, commands[row + 1, ONSET] - gap)
    elif kind == 1 and column == ONSET:
        high = min(high, commands[row, OFFSET] - shortest)
        if row > phrases and gap >= 0:
            low = max(low, commands[row - 1, OFFSET] + gap)
    elif kind == 1 and column == OFFSET:
        low = max(low, commands[row, ONSET] + shortest)
        if row + 1 < len(commands) and gap >= 0:
            high = min(high, commands[row + 1, ONSET] - gap)
    return low, high


@kernel()
def _try(
    command: Floats, column: int, value: float, is_phrase: bool, gamma: float, residual: Floats, weight: Floats,
    change: Floats,
) -> float:  # fmt: skip
    """Set one number to `value` if that lowers the error; returns by how much. `change` is zeros to work in."""
    before = command[column]
    first, last = add_response(change, command, is_phrase, gamma, 1.0)
    command[column] = value
    other_first, other_last = add_response(change, command, is_phrase, gamma, -1.0)
    first, last = min(first, other_first), max(last, other_last)
    gain = 0.0
    for i in range(first, last):
        gain -= weight[i] * change[i] * (2 * residual[i] + change[i])
    better = gain > 1e-12
    for i in range(first, last):
        if better:
            residual[i] += change[i]
        change[i] = 0.0
    if not better:
        command[column] = before
    return gain if better else 0.0


@kernel()
def climb(
    commands: Floats, phrases: int, free: NDArray[np.bool_], limits: Floats, gamma: float, residual: Floats,
    weight: Floats, base_range: tuple[float, float], sweeps: int, enough: float,
) -> float:  # fmt: skip
    """Improve the `free` numbers of `commands` in place; returns the change of ln Fb, within `base_range`.

    Each number has its own step, which grows when it helps and shrinks when it does not. The climb ends after
    `sweeps` rounds, or when several rounds in a row gain less than `enough`.
    """
    steps = np.ones(commands.shape)
    change = np.zeros(residual.size)
    base, idle = 0.0, 0
    for _ in range(sweeps):
        gained = 0.0
        if base_range[0] < base_range[1]:
            base += _shift(residual, weight, base_range[0] - base, base_range[1] - base)
        for row in range(len(commands)):
            for column in (AMPLITUDE, ONSET, OFFSET, RATE):
                if not free[row, column]:
                    continue
                low, high = _range(commands, phrases, row, column, limits)
                now, step, gain = commands[row, column], steps[row, column], 0.0
                unit = _FIRST_STEP[column] * (now if column == RATE else 1.0)
                for _ in range(2):
                    value = min(max(now + step * unit, min(low, now)), max(high, now))
                    if value != now:
                        gain = _try(commands[row], column, value, row < phrases, gamma, residual, weight, change)
                    if gain > 0:
                        break
                    step = -step
                size = min(max(abs(step) * (1.5 if gain > 0 else 0.5), _SMALLEST_STEP), _LARGEST_STEP)
                steps[row, column] = math.copysign(size, step)
                gained += gain
        idle = idle + 1 if gained < enough else 0
        if idle == 5:
            break
    return base


@kernel()
def _shift(residual: Floats, weight: Floats, low: float, high: float) -> float:
    """Take the weighted mean out of the residual, as far as allowed: the best step for ln Fb."""
    total = mass = 0.0
    for i in range(residual.size):
        total += weight[i] * residual[i]
        mass += weight[i]
    shift = min(max(total / mass, low), high)
    for i in range(residual.size):
        residual[i] -= shift
    return shift
