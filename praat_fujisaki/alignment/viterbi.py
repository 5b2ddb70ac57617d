"""The likeliest path through a network of states."""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.compiling import kernel

SILENT = -1  # The row of a state that takes no time.
_IMPOSSIBLE = -1e30


@kernel()
def best_path(
    scores: np.ndarray, rows: np.ndarray, firsts: np.ndarray, sources: np.ndarray, costs: np.ndarray, ends: np.ndarray
) -> np.ndarray:
    """The state of each frame, from state 0 to the best of `ends`; empty if there are too few frames for any path.

    `scores[frame, rows[state]]` is a log likelihood. The arcs into a state are those from `firsts[state]` up to the
    next state's, each with its source and cost. The sources of a SILENT state must come before it.
    """
    frames, count = len(scores), rows.size
    taken = np.empty((frames + 1, count), np.uint8)
    before, now = np.full(count, _IMPOSSIBLE), np.full(count, _IMPOSSIBLE)
    for frame in range(frames + 1):
        for state in range(count):
            is_silent = rows[state] == SILENT
            best, choice = 0.0 if frame == 0 and state == 0 else _IMPOSSIBLE, 0
            for arc in range(firsts[state], firsts[state + 1]):
                score = (now[sources[arc]] if is_silent else before[sources[arc]]) - costs[arc]
                if score > best:
                    best, choice = score, arc - firsts[state]
            now[state] = best if is_silent or frame == 0 else best + scores[frame - 1, rows[state]]
            taken[frame, state] = choice
        before, now = now, before
    state, frame = ends[np.argmax(before[ends])], frames
    path = np.empty(frames if before[state] > _IMPOSSIBLE / 2 else 0, np.int64)
    while frame and path.size:
        source = sources[firsts[state] + taken[frame, state]]
        if rows[state] != SILENT:
            frame -= 1
            path[frame] = state
        state = source
    return path


@kernel()
def free_path(scores: np.ndarray, length: int, cost: float) -> np.ndarray:
    """The same where any phone may follow any other at a cost. Each `length` columns of `scores` are one phone."""
    frames, count = scores.shape
    came_from = np.empty((frames, count), np.int16)
    total = np.zeros(count)
    for frame in range(frames):
        ending = np.argmax(total[length - 1 :: length]) * length + length - 1
        entering = total[ending] - cost
        for state in range(count - 1, -1, -1):
            source, score = (state - 1, total[state - 1]) if state % length else (ending, entering)
            came_from[frame, state] = source if score > total[state] else state
            total[state] = max(score, total[state]) + scores[frame, state]
    path = np.empty(frames, np.int64)
    state = int(np.argmax(total))
    for frame in range(frames - 1, -1, -1):
        path[frame] = state
        state = came_from[frame, state]
    return path
