"""Praat's Pitch and PitchTier as input. Users correct these by hand, so their values are taken as they are."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.types import Floats
from praat_fujisaki.formats.f0_points import contour_from_points
from praat_fujisaki.formats.praat_text import CUT_OFF, line_at, tokens


def from_pitch(pitch: Any) -> Contour:
    return _from_frames(pitch.xs(), pitch.selected_array["frequency"], pitch.ceiling, (pitch.xmin, pitch.xmax))


def from_pitch_tier(tier: Any) -> Contour:
    from parselmouth.praat import call

    points = np.zeros((0, 2))
    if call(tier, "Get number of points"):
        points = call(call(tier, "Down to TableOfReal", "Hertz"), "To Matrix").values
    domain = call(tier, "Get start time"), call(tier, "Get end time")
    return contour_from_points(points[:, 0], points[:, 1], domain, corrected=True)


def parse_pitch_tier(text: str) -> Contour:
    """The long, short or spreadsheet form. Praat itself misreads decimal commas, without a word."""
    numbers = _numbers(text)
    start, end, count = _take(numbers, 3, text)
    values = np.fromiter(numbers, dtype=float)
    if values.size < 2 * count:
        raise _cut_off(text)
    if values.size != 2 * count:
        cause = f"it announces {count:g} points but has numbers for {values.size / 2:g}"
        raise InputError(cause, "Correct the count in a text editor, or save the PitchTier again.")
    return contour_from_points(values[0::2], values[1::2], (start, end), corrected=True)


def parse_pitch(text: str) -> Contour:
    """The long or short form. Each frame lists its candidates, the chosen one first."""
    numbers = _numbers(text)
    start, end, count, step, first, ceiling, _ = _take(numbers, 7, text)
    if not 0 <= count <= len(text):
        raise _cut_off(text)
    hertz: list[float] = []
    for _ in range(int(count)):
        _, candidates = _take(numbers, 2, text)
        if candidates not in range(1, 1000):
            raise InputError(f"frame {len(hertz) + 1} is damaged", "Save the Pitch again from Praat.")
        hertz.append(_take(numbers, 2 * int(candidates), text)[0])
    if next(numbers, None) is not None:
        raise InputError(f"it has more than the {count:g} frames it announces", "Save the Pitch again from Praat.")
    return _from_frames(first + step * np.arange(len(hertz)), np.array(hertz), ceiling, (start, end))


def _from_frames(times: Floats, hertz: Floats, ceiling: float, domain: tuple[float, float]) -> Contour:
    return contour_from_points(times, np.where(hertz < ceiling, hertz, 0.0), domain, corrected=True)


def _numbers(text: str) -> Iterator[float]:
    for spelling in ("NaN", "nan"):  # The tokenizer would pass over these as names.
        text = text.replace(spelling, "--undefined--")
    return (token for token, _ in tokens(text) if not isinstance(token, str))


def _take(numbers: Iterator[float], count: int, text: str) -> list[float]:
    taken = list(islice(numbers, count))
    if len(taken) < count:
        raise _cut_off(text)
    return taken


def _cut_off(text: str) -> InputError:
    return InputError("the file ends before its last F0 value", CUT_OFF, line=line_at(text, len(text.rstrip())))
