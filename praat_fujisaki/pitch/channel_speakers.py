"""Who speaks on which channel, from their levels. Each microphone also hears the others, but more faintly."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from praat_fujisaki.core.contour import runs
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.types import Floats, Span

_FRAME, _BLOCK = 0.05, 60.0  # seconds
_RANGE = 30.0  # Speech lies within so many dB of its channel's loud parts.
_ABOVE_NOISE = 10.0  # dB
_FLOOR = 1e-6  # of the greatest power, so that digital silence has a level
_APART = 12.0  # Two channels hold different voices if their balance swings by so many dB.
_BLEED = 0.25  # A frame is another's alone if the balance is within this share of the swing from her extreme.
_LONGEST_GAP, _SHORTEST_TURN = 5, 3  # frames
_SAMPLES, _LONGEST_SAMPLE = 40, 3.0  # of each speaker's stretches; seconds


def channel_count(audio: Audio) -> int:
    return int(audio.part(audio.start, audio.start + _FRAME).n_channels)


def channels_of(audio: Audio, alone: Mapping[str, Sequence[Span]]) -> dict[str, int]:
    """From 1, for the speakers who have a channel to themselves; `alone` are the stretches where only one speaks."""
    if channel_count(audio) < 2:
        return {}
    levels = {}
    for name, spans in alone.items():
        sample = [(a, min(b, a + _LONGEST_SAMPLE)) for a, b in spans[:: len(spans) // _SAMPLES + 1]]
        if sample:
            power = np.mean([np.mean(audio.part(*span).values ** 2, axis=1) for span in sample], axis=0)
            levels[name] = _decibels(power) - _decibels(power).mean()
    found = {}
    for name, own in levels.items() if len(levels) > 1 else ():
        lead = np.min([own - other for who, other in levels.items() if who != name], axis=0)
        if lead.max() > _APART / 2:  # The balance is relative to the channels' mean, which halves its swing.
            found[name] = int(lead.argmax()) + 1
    return found


def turns_by_channel(audio: Audio) -> list[Item]:
    """Labelled "1", "2" and so on, or "1+2" where both speak."""
    if channel_count(audio) < 2:
        raise InputError("it has only one channel", "Leave out --speaker-channels, and mark the speakers on tiers.")
    starts = np.arange(audio.start, audio.end - _FRAME, _BLOCK).tolist() or [audio.start]
    levels = _decibels(np.hstack([_powers(audio, start) for start in starts]))
    low, high = np.percentile(levels, [5, 99], axis=1, keepdims=True)
    sounding = levels > np.maximum(high - _RANGE, low + _ABOVE_NOISE)
    speaking = np.zeros_like(sounding)
    for index, own in enumerate(levels if sounding.any() else ()):
        balance = own - np.delete(levels, index, axis=0).max(axis=0)
        least, most = np.percentile(balance[sounding.any(axis=0)], [5, 95])
        if most - least > _APART:
            speaking[index] = _smoothed(sounding[index] & (balance > least + _BLEED * (most - least)))
    if speaking.any(axis=1).sum() < 2:
        remedy = "Leave out --speaker-channels, and choose a channel by --channel or mark the speakers on tiers."
        raise InputError("its channels do not hold different voices", remedy)
    labels = ["+".join(str(index + 1) for index in np.flatnonzero(frame)) for frame in speaking.T]
    edges = [0, *(n for n in range(1, len(labels)) if labels[n] != labels[n - 1]), len(labels)]
    times = [min(round(audio.start + _FRAME * edge, 4), audio.end) for edge in edges]
    return [Item(a, b, labels[edge]) for edge, a, b in zip(edges, times, times[1:], strict=False) if labels[edge]]


def _powers(audio: Audio, start: float) -> Floats:
    squares = audio.part(start, start + _BLOCK).values ** 2
    edges = np.rint(np.arange(0, squares.shape[1] - 1, _FRAME * audio.rate)).astype(int)
    return np.add.reduceat(squares, edges, axis=1) / (_FRAME * audio.rate)


def _decibels(power: Floats) -> Floats:
    return 10 * np.log10(np.maximum(power, max(_FLOOR * power.max(), 1e-30)))


def _smoothed(speaking: np.ndarray) -> np.ndarray:
    """Without flickers, and then with short gaps closed."""
    for first, last in runs(speaking):
        if last - first < _SHORTEST_TURN - 1:
            speaking[first:last] = False
    for first, last in runs(~speaking):
        if last - first <= _LONGEST_GAP and first > 0 and last < speaking.size:
            speaking[first:last] = True
    for first, last in runs(speaking):
        if last - first < _SHORTEST_TURN:
            speaking[first:last] = False
    return speaking
