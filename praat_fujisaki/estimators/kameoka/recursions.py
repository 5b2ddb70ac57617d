"""The Viterbi and forward recursions of a semi-Markov chain that starts and ends in state 0; see `chain.Chain`.

`running[s, k]` sums the log emissions of state s before frame k. Index k of every table is the boundary before frame k.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.types import Floats

_NEGLIGIBLE = 30.0  # A term this far below the largest of a sum, in logs, changes it by under 1e-13.


@kernel()
def _longest(durations: Floats) -> NDArray[np.int64]:
    """Each state's last tabled duration that can occur, leaving out the table's end, where persistence takes over."""
    longest = np.zeros(durations.shape[0], np.int64)
    for s in range(durations.shape[0]):
        for d in range(1, durations.shape[1]):
            if durations[s, d - 1] > -np.inf:
                longest[s] = d
    return longest


@kernel()
def best_path(running: Floats, transitions: Floats, durations: Floats, persistence: Floats) -> NDArray[np.int64]:
    count, frames, table = running.shape[0], running.shape[1] - 1, durations.shape[1]
    longest = _longest(durations)
    entered = np.full((count, frames + 1), -np.inf)  # Less `running`, which saves a subtraction per duration.
    began, came_from = np.zeros((count, frames + 1), np.int64), np.zeros((count, frames + 1), np.int64)
    lingering, lingering_since = np.full(count, -np.inf), np.zeros(count, np.int64)
    left = np.empty(count)
    for k in range(1, frames):
        for s in range(count):
            lingering[s] += persistence[s]
            if k > table and entered[s, k - table] + durations[s, table - 1] > lingering[s]:
                lingering[s], lingering_since[s] = entered[s, k - table] + durations[s, table - 1], k - table
            best, since = lingering[s], lingering_since[s]
            if s == 0 and best < 0:
                best, since = 0.0, 0
            starts, lasting = entered[s, :k][::-1], durations[s]
            for d in range(min(k, longest[s])):
                if starts[d] + lasting[d] > best:
                    best, since = starts[d] + lasting[d], k - 1 - d
            left[s], began[s, k] = best + running[s, k], since
        for s in range(count):
            best = -np.inf
            for before in range(count):
                if left[before] + transitions[before, s] > best:
                    best, came_from[s, k] = left[before] + transitions[before, s], before
            entered[s, k] = best - running[s, k]
    entered[0, 0] = 0.0  # The path without commands.
    states = np.zeros(frames, np.int64)
    s, k = 0, int(np.argmax(entered[0]))
    while k > 0:
        s = came_from[s, k]
        for frame in range(began[s, k], k):
            states[frame] = s
        k = began[s, k]
    return states


@kernel()
def _log_sum(terms: Floats, size: int) -> float:
    largest = -np.inf
    for i in range(size):
        if terms[i] > largest:
            largest = terms[i]
    if largest == -np.inf:
        return largest
    total = 0.0
    for i in range(size):
        if terms[i] > largest - _NEGLIGIBLE:
            total += math.exp(terms[i] - largest)
    return largest + math.log(total)


@kernel()
def forward(
    running: Floats, transitions: Floats, durations: Floats, persistence: Floats
) -> tuple[Floats, Floats, float]:
    """The log density of the frames so far with a visit starting here, the same with one ending here, and of all."""
    count, frames, table = running.shape[0], running.shape[1] - 1, durations.shape[1]
    longest = _longest(durations)
    entered, left = np.full((count, frames + 1), -np.inf), np.full((count, frames + 1), -np.inf)
    lingering = np.full(count, -np.inf)
    terms = np.empty(max(table + 1, count))
    for k in range(1, frames):
        for s in range(count):
            if k > table:
                terms[0], terms[1] = lingering[s] + persistence[s], entered[s, k - table] + durations[s, table - 1]
                lingering[s] = _log_sum(terms, 2)
            size = min(k, longest[s])
            starts, lasting = entered[s, :k][::-1], durations[s]
            for d in range(size):
                terms[d] = starts[d] + lasting[d]
            terms[size], terms[size + 1] = lingering[s], 0.0 if s == 0 else -np.inf
            left[s, k] = _log_sum(terms, size + 2) + running[s, k]
        for s in range(count):
            for before in range(count):
                terms[before] = left[before, k] + transitions[before, s]
            entered[s, k] = _log_sum(terms, count) - running[s, k]
    entered[0, 0] = 0.0  # The path without commands.
    total = _log_sum(entered[0], frames) + running[0, frames]
    return entered + running, left, total
