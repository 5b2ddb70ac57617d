"""Pre-processing: from measured F0 to piecewise cubics that have a derivative everywhere between two pauses."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from praat_fujisaki.core.contour import STEP, Contour, runs
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.banded import Factored

_MEDIAN_REACH = 2  # Frames on either side.
_GROSS = 0.1  # ln F0 units from the running median.
_EDGE_FRAMES = 3
_EDGE_KINK = 0.02  # ln F0 units per frame by which an edge may be steeper than the frames further in.
_BRIDGE_WEIGHT = 0.02
_PAUSE = 0.3


class Curve(NamedTuple):
    """The smoothed contour between two pauses, and its derivative per second, on every frame."""

    times: Floats
    values: Floats
    slopes: Floats


def trusted_weights(contour: Contour) -> Floats:
    """The contour's weights, with 0 for gross errors and for the steep edges that consonants cause."""
    values = contour.log_f0
    weights = np.where(contour.voiced, np.maximum(contour.weight, 1e-3), 0.0)
    kept = weights.copy()
    for first, last in runs(contour.voiced):
        run, trust = values[first:last], kept[first:last]
        windows = sliding_window_view(np.pad(run, _MEDIAN_REACH, mode="edge"), 2 * _MEDIAN_REACH + 1)
        trust[np.abs(run - np.median(windows, axis=1)) > _GROSS] = 0
        trust[: _perturbed(run)] = 0
        trust[run.size - _perturbed(run[::-1]) :] = 0
    return kept if kept.any() else weights


def _perturbed(run: Floats) -> int:
    """How many frames at the start of a voiced run are off the course that the next ones take."""
    if run.size < 2 * _EDGE_FRAMES + 1:
        return 0
    course = (run[2 * _EDGE_FRAMES] - run[_EDGE_FRAMES]) / _EDGE_FRAMES
    steep = np.abs(np.diff(run[: _EDGE_FRAMES + 1]) - course) > _EDGE_KINK
    return _EDGE_FRAMES if steep.all() else int(np.argmin(steep))


def smooth(times: Floats, values: Floats, weights: Floats, piece: float) -> list[Curve]:
    """One curve per stretch of speech, from the frames at `times`; cubics last about `piece` seconds."""
    curves = []
    for part in np.split(np.arange(times.size), 1 + np.flatnonzero(np.diff(times) > _PAUSE)):
        frames = np.rint((times[part] - times[part[0]]) / STEP).astype(int)
        if frames.size < 4:
            continue
        every = np.arange(frames[-1] + 1)
        # A gap is bridged by a line that weighs little, so the cubics cross it in keeping with the slopes at its ends.
        trust = np.full(every.size, _BRIDGE_WEIGHT)
        trust[frames] = np.maximum(weights[part], _BRIDGE_WEIGHT)
        fitted = _cubics(np.interp(every, frames, values[part]), trust, piece)
        curves.append(Curve(times[part[0]] + STEP * every, *fitted))
    return curves


def _cubics(values: Floats, weights: Floats, piece: float) -> tuple[Floats, Floats]:
    """Least squares over the value and slope at each joint, which makes both continuous."""
    count = max(1, round((values.size - 1) * STEP / piece))
    position = np.linspace(0, count, values.size)
    index = np.minimum(position.astype(int), count - 1)
    x = position - index
    basis = np.array([(1 + 2 * x) * (1 - x) ** 2, x * (1 - x) ** 2, x**2 * (3 - 2 * x), x**2 * (x - 1)])
    derived = np.array([6 * x * (x - 1), (1 - x) * (1 - 3 * x), 6 * x * (1 - x), x * (3 * x - 2)])
    size = 2 * count + 2
    bands, right = np.zeros((4, size)), np.zeros(size)
    for i in range(4):
        right += np.bincount(2 * index + i, weights * basis[i] * values, size)
        for j in range(i, 4):
            bands[j - i] += np.bincount(2 * index + i, weights * basis[i] * basis[j], size)
    joints = Factored(bands).solve(right)[2 * index + np.arange(4)[:, None]]
    return (joints * basis).sum(axis=0), (joints * derived).sum(axis=0) * count / ((values.size - 1) * STEP)
