"""From F0 values at any times to the 10 ms frames of a `Contour`."""

from __future__ import annotations

import math

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.types import Floats
from praat_fujisaki.formats import limits

_PLAUSIBLE_HZ = (20.0, 5000.0)
_DENSE = 0.03  # Points this close are a tracker's frames, and a missing one means that the voice stopped.
_LONGEST_LINE = 1.0  # Stylised points further apart than this lie on both sides of a pause.
_ON_FRAME = 1e-5
_CHUNK = 10_000  # Frames sampled at a time, which takes a dozen arrays of that size.


def contour_from_points(
    times: Floats,
    hertz: Floats,
    domain: tuple[float, float] | None = None,
    *,
    corrected: bool = False,
    warnings: tuple[str, ...] = (),
) -> Contour:
    """Values that are NaN, zero or negative are unvoiced. Without a `domain`, the recording is taken to start at 0."""
    if not np.isfinite(times).all():
        raise InputError("one of its times is not a number", "Give every F0 value a time in seconds.")
    times, hertz = _in_order(times, np.where(np.isfinite(hertz) & (hertz > 0), hertz, 0.0))
    check_hertz(hertz)
    start, end = domain or (0.0, times[-1] + STEP)
    start, end = float(min(start, times[0])), float(max(end, times[-1]))
    limits.check_duration(end - start)
    anchor = float(times[hertz > 0][0])  # Frames fall on the points, if those are 10 ms apart.
    first = round(anchor - STEP * math.floor((anchor - start) / STEP + _ON_FRAME), 9)
    f0 = np.zeros(math.floor((end - first) / STEP + _ON_FRAME) + 1)
    spacing = float(np.median(np.diff(times))) if times.size > 1 else STEP
    is_dense = spacing <= _DENSE
    longest = max(1.75 * spacing, 1.5 * STEP) if is_dense else max(_LONGEST_LINE, 1.75 * spacing)
    weight = np.zeros(f0.size)
    voiced = times[hertz > 0]
    for at in range(0, f0.size, _CHUNK):
        span = slice(at, min(at + _CHUNK, f0.size))
        low, high = voiced.searchsorted([first + STEP * span.start - longest, first + STEP * span.stop + longest])
        if high > low:
            f0[span] = sample(times, hertz, first + STEP * np.arange(span.start, span.stop, dtype=float), longest)
            weight[span] = f0[span] > 0
    if not is_dense:
        warnings += (
            f"The F0 values lie {spacing:.2f} s apart; they were joined by straight lines, as Praat draws them.",
        )
    return Contour(first, f0, weight, np.broadcast_to(1.0, f0.size), start, end, corrected, None, warnings)


def sample(times: Floats, hertz: Floats, frames: Floats, longest: float) -> Floats:
    """F0 at `frames`: on the line between voiced neighbours at most `longest` apart, or from a point in the frame."""
    after = np.clip(np.searchsorted(times, frames), 0, times.size - 1)
    before = np.maximum(after - 1, 0)
    nearest = np.where(np.abs(times[after] - frames) < np.abs(frames - times[before]), after, before)
    distance = np.abs(times[nearest] - frames)
    is_between = (times[before] <= frames) & (frames <= times[after]) & (distance > _ON_FRAME)
    is_joined = is_between & (hertz[before] > 0) & (hertz[after] > 0) & (times[after] - times[before] <= longest)
    is_near = np.abs(times[nearest] - frames + _ON_FRAME) < STEP / 2
    return np.where(is_joined, np.interp(frames, times, hertz), np.where(is_near, hertz[nearest], 0.0))


def check_hertz(hertz: Floats) -> None:
    """Refuse a contour with no F0, or with values that cannot be in Hz."""
    voiced = hertz[hertz > 0]
    if not voiced.size:
        raise InputError("it is empty: it holds no F0 values", "Give a contour with at least 0.1 s of voiced speech.")
    middle = float(np.median(voiced))
    if not _PLAUSIBLE_HZ[0] <= middle <= _PLAUSIBLE_HZ[1]:
        cause = f"its F0 values lie around {middle:.4g}, so they cannot be in Hz"
        raise InputError(cause, "Export F0 in hertz. For a table in another unit, give --f0-unit.")


def _in_order(times: Floats, hertz: Floats) -> tuple[Floats, Floats]:
    order = np.argsort(times, kind="stable")
    times, hertz = times[order], hertz[order]
    repeated = np.flatnonzero(np.diff(times) == 0)
    clashes = repeated[hertz[repeated] != hertz[repeated + 1]]
    if clashes.size:
        raise InputError(
            f"it gives different F0 values for the same time, {times[clashes[0]]:g} s",
            "Keep one recording in each file, and write times with at least three decimals.",
        )
    return np.delete(times, repeated), np.delete(hertz, repeated)
