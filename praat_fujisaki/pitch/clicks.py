"""Mute clicks and knocks: sounds that are much louder than the speech, start at once and die away."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from praat_fujisaki.core.contour import runs
from praat_fujisaki.core.errors import first_few
from praat_fujisaki.core.types import Floats, Span
from praat_fujisaki.pitch.frames import envelope, envelope_hop, with_samples

if TYPE_CHECKING:
    import parselmouth

# Lengths are in frames of 10 ms.
_CLICK_LENGTH, _CLICK_LOUDER = 2, 2.0  # Its peak over that of the speech.
_KNOCK_LENGTH, _KNOCK_LOUDER = 50, 4.0  # A short, stressed vowel can reach three times the rest.
_SUDDEN = 4.0  # Its peak over what came just before it.
_BEFORE = 4
_DIES_AWAY = 3.0  # Its peak over what follows.
_AFTER = slice(8, 16)
_FALLING = 0.97
_INAUDIBLE = 0.02  # Relative to the speech.
_SUSTAINED = 5
_ABOVE_SUSTAINED = 1.2  # A pulse of creak can be louder than all clear voice, but not than all other sound.


def sustained_peak(sound: parselmouth.Sound) -> float:
    """A first guess at the speech's amplitude, which a click does not raise and a cough only a little."""
    peaks = _envelope(sound)
    sustained = _sustained(peaks)
    common = np.sort(peaks)[max(0, peaks.size - _KNOCK_LENGTH)]
    return float(np.clip(_KNOCK_LOUDER * common, sustained / 30, sustained))


def without_clicks(sound: parselmouth.Sound, speech_peak: float) -> tuple[parselmouth.Sound, list[Span]]:
    """The sound with its clicks muted, and their times; the same object if there are none."""
    peaks = _envelope(sound) / speech_peak
    is_click = np.zeros(peaks.size, dtype=bool)
    least = _ABOVE_SUSTAINED * _sustained(peaks)
    for first, last in runs(peaks > 1):
        if peaks[first:last].max() > least and _is_click(peaks, first, last):
            # A knock rings on below the level of the speech.
            while last < peaks.size and _INAUDIBLE < peaks[last] < _FALLING * peaks[last - 1]:
                last += 1
            is_click[first:last] = True
    if not is_click.any():
        return sound, []
    hop = envelope_hop(sound.sampling_frequency)
    muted = np.repeat(is_click, hop)[: sound.n_samples]
    offset = sound.values[:, ~muted].mean(axis=1, keepdims=True)
    spans = [(sound.xmin + a * hop * sound.dx, sound.xmin + b * hop * sound.dx) for a, b in runs(is_click)]
    return with_samples(sound, np.where(muted, offset, sound.values)), spans


def describe(clicks: Sequence[Span]) -> str:
    times = first_few([f"{start:.2f}" for start, _ in clicks], 5)
    if len(clicks) == 1:
        return f"A loud click or knock at {times} s was muted before pitch was tracked."
    return f"{len(clicks)} loud clicks or knocks (at {times} s) were muted before pitch was tracked."


def _sustained(peaks: Floats) -> float:
    return float(sliding_window_view(peaks, min(_SUSTAINED, peaks.size)).min(axis=1).max())


def _envelope(sound: parselmouth.Sound) -> Floats:
    return envelope(sound.values - sound.values.mean(axis=1, keepdims=True), sound.sampling_frequency)


def _is_click(levels: Floats, first: int, last: int) -> bool:
    """Judge a run of frames that are louder than the speech, whose peak is 1."""
    top = levels[first:last].max()
    if last - first > _KNOCK_LENGTH or top < (_CLICK_LOUDER if last - first <= _CLICK_LENGTH else _KNOCK_LOUDER):
        return False
    onset = first + int(np.argmax(levels[first:last] > 0.7 * top))
    before, after = levels[max(0, onset - _BEFORE) : max(0, onset - 1)], levels[onset:][_AFTER]
    return before.max(initial=0) < top / _SUDDEN and (after.size == 0 or after.mean() < top / _DIES_AWAY)
