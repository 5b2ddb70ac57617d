"""Momel (Hirst and Espesser, 1993): a few target points, and the quadratic spline through them.

Positions are counted in frames and values are in Hz.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.types import Floats

_GLITCH = 1.05
_FEWEST_FRAMES_APART = 5
_SAME_TARGET = 0.05
_RANGE_MARGIN = 1.15
_PAUSE_FRAMES = 25

_Target = tuple[float, float, int]  # Frame, F0, and the number of candidates behind it.


def targets(f0: Floats, window: int = 30, threshold: float = 1.04, reduction: int = 20) -> tuple[Floats, Floats]:
    """The targets of a contour (0 where unvoiced) that has at least one voiced frame.

    A parabola is fitted to `window` frames around each frame, leaving out points that it exceeds by the factor
    `threshold`. Its vertices are grouped with a moving window of `reduction` frames, and each group gives a target.
    """
    voiced = np.flatnonzero(f0 > 0)
    smooth = _without_glitches(f0)
    # Momel's fixed 50 to 600 Hz would shut out high voices, and let a vertex lie far outside a narrow range.
    low, high = f0[voiced].min() / _RANGE_MARGIN, f0[voiced].max() * _RANGE_MARGIN
    frames, hertz = _vertices(smooth, window, threshold, low, high)
    cuts = _partition(frames, hertz, reduction // 2)
    groups = zip(np.split(frames, cuts), np.split(hertz, cuts), strict=True)
    found = _merged(sorted(_mean_target(x[y > 0], y[y > 0]) for x, y in groups if y.any()))
    stretches = np.split(voiced, 1 + np.flatnonzero(np.diff(voiced) > _PAUSE_FRAMES))
    found = [target for stretch in stretches for target in _with_edges(found, stretch, f0)]
    return np.array([target[0] for target in found]), np.array([target[1] for target in found])


def spline(frames: Floats, hertz: Floats, count: int) -> Floats:
    """`count` frames of the curve that joins neighbouring targets by two parabolas, flat at each target."""
    place = np.interp(np.arange(count), frames, np.arange(frames.size))
    left = np.floor(place).astype(int)
    right = np.minimum(left + 1, frames.size - 1)
    way = place - left
    eased = np.where(way < 0.5, 2 * way**2, 1 - 2 * (1 - way) ** 2)
    return hertz[left] + eased * (hertz[right] - hertz[left])


def _without_glitches(f0: Floats) -> Floats:
    padded = np.pad(f0, 1)
    return np.where(f0 > _GLITCH * np.maximum(padded[:-2], padded[2:]), 0.0, f0)


@kernel()
def _vertices(f0: Floats, window: int, threshold: float, low: float, high: float) -> tuple[Floats, Floats]:
    """Each frame's candidate target; its F0 is 0 where there is none."""
    frames, hertz = np.zeros(f0.size), np.zeros(f0.size)
    for centre in range(f0.size):
        first = max(0, centre - window // 2)
        values = f0[first : centre + window // 2 + 1].copy()
        a, b, c = 0.0, 0.0, 0.0
        dropped = True
        while dropped:
            a, b, c = _parabola(values, first - centre)
            dropped = False
            for i in range(values.size):
                x = first - centre + i
                if values[i] > 0 and a + b * x + c * x * x > threshold * values[i]:
                    values[i], dropped = 0.0, True
        if abs(c) > 1e-9:
            x_top = -b / (2 * c)
            y_top = a + b * x_top / 2
            if abs(x_top) < window and low < y_top < high:
                frames[centre], hertz[centre] = centre + x_top, y_top
    return frames, hertz


@kernel()
def _parabola(values: Floats, first_x: int) -> tuple[float, float, float]:
    """a, b and c of the least-squares a + bx + cx² through the positive values; zeros if there are under four."""
    n = sx = sx2 = sx3 = sx4 = sy = sxy = sx2y = 0.0
    for i in range(values.size):
        if values[i] > 0:
            x, y = float(first_x + i), values[i]
            n, sx, sx2, sx3, sx4 = n + 1, sx + x, sx2 + x * x, sx3 + x * x * x, sx4 + x * x * x * x
            sy, sxy, sx2y = sy + y, sxy + x * y, sx2y + x * x * y
    if n < 4:
        return 0.0, 0.0, 0.0
    xx, xq, qq = sx2 - sx * sx / n, sx3 - sx * sx2 / n, sx4 - sx2 * sx2 / n
    xy, qy = sxy - sx * sy / n, sx2y - sx2 * sy / n
    c = (qy * xx - xy * xq) / (xx * qq - xq * xq)
    b = (xy - c * xq) / xx
    return (sy - b * sx - c * sx2) / n, b, c


def _partition(frames: Floats, hertz: Floats, half: int) -> list[int]:
    """Where the candidates of the `half` frames to the left differ most from those to the right."""
    sums = np.pad(np.cumsum([hertz > 0, frames, hertz], axis=1), ((0, 0), (1, 0)))
    index = np.arange(frames.size)
    left = sums[:, index] - sums[:, np.maximum(index - half, 0)]
    right = sums[:, np.minimum(index + half, frames.size)] - sums[:, index]
    both = (left[0] > 0) & (right[0] > 0)
    if not both.any():
        return []
    apart = np.abs(left[1:, both] / left[0, both] - right[1:, both] / right[0, both])
    distance = np.zeros(frames.size)
    distance[both] = (apart / np.maximum(apart.mean(axis=1, keepdims=True), 1e-3)).mean(axis=0)
    distance[(left[0] == 0) & (right[0] > 0)] = np.inf  # Candidates on either side of a long gap are no group.
    edges = np.flatnonzero(np.diff(np.pad(distance > 1, 1)))
    return [int(a + np.argmax(distance[a:b])) for a, b in zip(edges[::2], edges[1::2], strict=True)]


def _mean_target(frames: Floats, hertz: Floats) -> _Target:
    """The mean of the candidates within one standard deviation in time and F0, and their number."""
    near = (np.abs(frames - frames.mean()) <= frames.std() + 1e-9) & (
        np.abs(hertz - hertz.mean()) <= hertz.std() + 1e-9
    )
    if near.any():
        frames, hertz = frames[near], hertz[near]
    return float(frames.mean()), float(hertz.mean()), frames.size


def _merged(found: list[_Target]) -> list[_Target]:
    """Of two targets that nearly coincide, the mean if they agree in F0, or else the better supported one."""
    kept: list[_Target] = []
    for frame, hertz, support in found:
        if not kept or frame - kept[-1][0] >= _FEWEST_FRAMES_APART:
            kept.append((frame, hertz, support))
        elif abs(hertz / kept[-1][1] - 1) < _SAME_TARGET:
            kept[-1] = ((frame + kept[-1][0]) / 2, (hertz + kept[-1][1]) / 2, support + kept[-1][2])
        elif support > kept[-1][2]:
            kept[-1] = (frame, hertz, support)
    return kept


def _with_edges(found: list[_Target], stretch: NDArray[np.intp], f0: Floats) -> list[_Target]:
    """The targets of the voiced frames between two pauses. A movement that a pause cuts off has no vertex: it gets
    a target at the edge."""
    first, last = float(stretch[0]), float(stretch[-1])
    near = [target for target in found if first - _PAUSE_FRAMES / 2 <= target[0] <= last + _PAUSE_FRAMES / 2]
    if not near or near[0][0] > first + _FEWEST_FRAMES_APART:
        near.insert(0, (first, float(np.median(f0[stretch[:3]])), 1))
    if near[-1][0] < last - _FEWEST_FRAMES_APART:
        near.append((last, float(np.median(f0[stretch[-3:]])), 1))
    return near
