"""A contour's frames as a JSON list, in which a minute or more of one value is a single entry [value, frames]."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour, runs
from praat_fujisaki.core.types import Floats
from praat_fujisaki.formats import limits

_SHORTEST_RUN = 6000  # frames


def has_long_silence(contour: Contour) -> bool:
    return any(last - first >= _SHORTEST_RUN for first, last in runs(~contour.voiced))


def to_list(values: Floats, digits: int, *, fold: bool) -> list[Any]:
    """The values rounded to so many `digits`; with `fold`, each long run is one entry."""
    if not fold:
        return _rounded(values, digits)
    listed: list[Any] = []
    done = 0
    for first, last in runs(values[1:] == values[:-1]):
        count = last + 1 - first
        if count >= _SHORTEST_RUN:
            *before, value = _rounded(values[done : first + 1], digits)
            listed += [*before, [value, count]]
            done = first + count
    return listed + _rounded(values[done:], digits)


def from_list(listed: Sequence[Any]) -> Floats:
    """One value per frame. Raises ValueError or TypeError if the list is damaged."""
    if list not in set(map(type, listed)):
        return np.array(listed, dtype=float)
    folded = [(index, *entry) for index, entry in enumerate(listed) if isinstance(entry, list)]
    if not all(len(run) == 3 and isinstance(run[2], int) and run[2] > 0 for run in folded):
        raise ValueError("a run of frames must be [value, frames]")
    size = len(listed) + sum(count - 1 for _, _, count in folded)
    limits.check_duration((size - 1) * STEP)
    if len(listed) == 1:
        return np.broadcast_to(float(listed[0][0]), size)
    values = np.zeros(size)
    read = frame = 0
    for index, value, count in folded:
        start = frame + index - read
        values[frame:start] = listed[read:index]
        if value != 0:  # Zeros take no memory until they are written.
            values[start : start + count] = float(value)
        read, frame = index + 1, start + count
    values[frame:] = listed[read:]
    return values


def _rounded(values: Floats, digits: int) -> list[float]:
    """With 0 and 1 as integers, which are shorter."""
    rounded = np.round(np.where(np.isfinite(values), values, 0.0), digits).tolist()
    return [int(value) if value in (0, 1) else value for value in rounded]
