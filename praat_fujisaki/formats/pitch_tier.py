"""The model's contour as a Praat PitchTier."""

from __future__ import annotations

import math
from pathlib import Path

import numpy as np

from praat_fujisaki.core.contour import STEP, runs
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.types import Floats
from praat_fujisaki.formats.atomic import write_text

_CHUNK = 360_000  # An hour of points.
_AT_REST = 60.0


def points_text(times: Floats, hertz: Floats, start: float, end: float) -> str:
    """Points in Praat's short text format, which is a third the size of the long one."""
    head = f'File type = "ooTextFile"\nObject class = "PitchTier"\n\n{float(start)!r}\n{float(end)!r}\n{len(times)}\n'
    rows = zip(np.round(times, 9).tolist(), np.round(hertz, 6).tolist(), strict=True)
    return head + "".join(f"{time!r}\n{value!r}\n" for time, value in rows)


def pitch_tier_text(model: Model, start: float, end: float) -> str:
    """The model's F0 every 10 ms from `start` to `end`, pauses included; of a minute at rest, only the two ends."""
    count = max(1, math.ceil((end - start) / STEP - 0.01))
    times, hertz = [], []
    for first in range(0, count, _CHUNK):
        at = start + STEP * np.arange(first, min(first + _CHUNK, count), dtype=float)
        values = np.round(model.f0(at), 6)
        is_needed = np.ones(at.size, dtype=bool)
        for a, b in runs(np.diff(values) == 0):
            is_needed[a + 1 : b] = (b - a) * STEP < _AT_REST
        times.append(at[is_needed])
        hertz.append(values[is_needed])
    last = np.array([end], dtype=float)
    return points_text(np.concatenate([*times, last]), np.concatenate([*hertz, model.f0(last)]), start, end)


def write_pitch_tier(model: Model, start: float, end: float, path: Path) -> None:
    write_text(path, pitch_tier_text(model, start, end))
