"""The inner loops of analysis-by-synthesis.

`rows` holds one command a row, in time order: onset, offset, amplitude. A phrase command's offset is NaN.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.types import Floats

Indices = NDArray[np.int64]


@kernel()
def _step(lag: float, beta: float, gamma: float) -> tuple[float, float]:
    """The step response and its slope."""
    if lag <= 0:
        return 0.0, 0.0
    decay = math.exp(-beta * lag)
    value = 1 - (1 + beta * lag) * decay
    return (value, beta * beta * lag * decay) if value < gamma else (gamma, 0.0)


@kernel()
def synthesise(
    rows: Floats, first: Indices, last: Indices, times: Floats, alpha: float, beta: float, gamma: float
) -> tuple[Floats, Floats]:
    """The sum of all responses, and each command's three derivatives on its own frames, one after another."""
    total = np.zeros(times.size)
    slopes = np.zeros((3, (last - first).sum()))
    at = 0
    for i in range(rows.shape[0]):
        onset, offset, size = rows[i, 0], rows[i, 1], rows[i, 2]
        for k in range(first[i], last[i]):
            lag = times[k] - onset
            if math.isnan(offset):
                decay = alpha * alpha * math.exp(-alpha * lag)
                slopes[0, at] = size * decay * (alpha * lag - 1)
                slopes[2, at] = lag * decay
            else:
                rise, rising = _step(lag, beta, gamma)
                fall, falling = _step(times[k] - offset, beta, gamma)
                slopes[0, at] = -size * rising
                slopes[1, at] = size * falling
                slopes[2, at] = rise - fall
            total[k] += size * slopes[2, at]
            at += 1
    return total, slopes


@kernel(fastmath=True)
def normal_equations(
    slopes: Floats, first: Indices, last: Indices, weights: Floats, residual: Floats, width: int
) -> tuple[Floats, Floats]:
    """J'WJ as `width` bands, and J'W times the residual and times a constant (which is Fb's derivative)."""
    count = first.size
    bands, right = np.zeros((width, 3 * count)), np.zeros((3 * count, 2))
    at = np.zeros(count + 1, np.int64)
    for i in range(count):
        at[i + 1] = at[i] + last[i] - first[i]
    for i in range(count):
        for a in range(3):
            weighted = np.empty(last[i] - first[i])
            for k in range(weighted.size):
                weighted[k] = slopes[a, at[i] + k] * weights[first[i] + k]
                right[3 * i + a, 0] += weighted[k] * residual[first[i] + k]
                right[3 * i + a, 1] += weighted[k]
            for j in range(i, min(count, i + width // 3)):
                own = weighted[first[j] - first[i] :]
                for b in range(a if j == i else 0, 3):
                    other = slopes[b, at[j] : at[j + 1]]
                    total = 0.0
                    for k in range(min(own.size, other.size)):
                        total += own[k] * other[k]
                    bands[3 * (j - i) + b - a, 3 * i + a] = total
    return bands, right
