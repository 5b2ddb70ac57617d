"""The model's contour as a Praat PitchTier."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.types import Floats
from praat_fujisaki.formats.atomic import write_text


def points_text(times: Floats, hertz: Floats, start: float, end: float) -> str:
    """Points in Praat's short text format, which is a third the size of the long one."""
    head = f'File type = "ooTextFile"\nObject class = "PitchTier"\n\n{float(start)!r}\n{float(end)!r}\n{len(times)}\n'
    rows = zip(np.round(times, 9).tolist(), np.round(hertz, 6).tolist(), strict=True)
    return head + "".join(f"{time!r}\n{value!r}\n" for time, value in rows)


def pitch_tier_text(model: Model, start: float, end: float) -> str:
    """The model's F0 every 10 ms from `start` to `end`, pauses included."""
    times = np.append(start + STEP * np.arange(max(1, np.ceil((end - start) / STEP - 0.01))), end)
    return points_text(times, model.f0(times), start, end)


def write_pitch_tier(model: Model, start: float, end: float, path: Path) -> None:
    write_text(path, pitch_tier_text(model, start, end))
