"""Tell whether the channels of a recording hold different speakers."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from praat_fujisaki.pitch.frames import Frames, quantile

if TYPE_CHECKING:
    import parselmouth

_ALIKE = 0.95  # The correlation above which two channels are one sound.
_LEADS = 2.0  # A channel leads where it is this much louder than the other, each relative to its own loud speech.
_SHARE = 0.1  # Of the frames with a voice.
_FEWEST_FRAMES = 8
_OTHER_PITCH = 1.5  # semitones


def are_alike(sound: parselmouth.Sound) -> bool:
    """Whether all channels carry the same waveform, or none; this spares tracking each."""
    if sound.n_channels == 1:
        return True
    products = np.cov(sound.values)
    scales = np.sqrt(np.diag(products))
    return bool(np.all(np.abs(products) >= _ALIKE * np.outer(scales, scales)))


def warnings_about(channels: Sequence[Frames]) -> list[str]:
    """A warning if, of two channels that were tracked apart, each has a voice of its own."""
    for (one, left), (other, right) in combinations(enumerate(channels, 1), 2):
        if _differ(left, right):
            return [
                f"Channels {one} and {other} seem to hold different speakers, and were analysed together. "
                f"Fit each speaker with --speaker-channels, or one with --channel {one} and --channel {other}."
            ]
    return []


def _differ(left: Frames, right: Frames) -> bool:
    if min(left.periodic.sum(), right.periodic.sum()) < _FEWEST_FRAMES:
        return False
    enough = max(_FEWEST_FRAMES, _SHARE * np.sum(left.periodic | right.periodic))
    both = left.periodic & right.periodic
    interval = 12 * np.log2(left.f0[both] / right.f0[both])
    beside_octave = np.abs(interval - 12 * np.round(interval / 12))  # An octave apart is a tracking error.
    speak_at_once = np.sum(beside_octave > _OTHER_PITCH) >= enough
    a, b = (each.rms / quantile(each.rms[each.periodic], 0.9) for each in (left, right))
    take_turns = min(np.sum(left.periodic & (a > _LEADS * b)), np.sum(right.periodic & (b > _LEADS * a))) >= enough
    return bool(speak_at_once or take_turns)
