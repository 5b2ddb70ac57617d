"""Undo the halving of F0 where creak covers much of a recording.

In creak every second pulse is weaker, so the tracker reports half the rate. Short stretches are mended in cleaning,
against the speaker's median. That fails once the median itself lies in the creak.
"""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.result import Audio
from praat_fujisaki.pitch.frames import Frames, quantile

_ALTERNATING = 0.4  # The autocorrelation at half the period, relative to that at the whole.
_MUCH = 0.3  # Shares of the periodic frames.
_SOME_MODAL = 0.1
_FEWEST_FRAMES = 15  # Of the survey's, so 0.45 s. A few low vowels with a strong second harmonic prove nothing.
_WELL_BELOW = 2 ** (-7 / 12)
_GAP, _LONG = 0.035, 0.12  # seconds
_NEAR_OCTAVE = 0.125
_BRIDGED = 1.15  # Neighbouring frames within this ratio belong to one stretch.
_SPECTRA, _PERIODS, _HARMONICS = 20, 4, 8  # So many frames are looked at, each over so many periods.
_CUT_OFF, _WEAKER = 11.0, 4.0  # dB by which the first harmonic, and the other odd ones, lie under their neighbours


def creak_limit(frames: Frames) -> float:
    """The F0 below which alternating pulses mean creak; 0 if these voiced frames have little of it."""
    alternates = _alternates(frames)
    if alternates.sum() <= _MUCH * alternates.size or (~alternates).sum() <= _SOME_MODAL * alternates.size:
        return 0.0
    # A strong second harmonic also looks like alternation, but then F0 is no lower than elsewhere.
    limit = _WELL_BELOW * quantile(frames.f0[~alternates], 0.6)
    is_much = np.sum(alternates & (frames.f0 < limit)) >= max(_FEWEST_FRAMES, _MUCH * alternates.size)
    return limit / np.sqrt(_WELL_BELOW) if is_much else 0.0


def is_filtered_voice(audio: Audio, frames: Frames) -> bool:
    """Whether these frames only seem to alternate, because a filter has cut off their first harmonic.

    In creak, the third, fifth and seventh are weak as well.
    """
    first, others = [], []
    for index in range(0, frames.f0.size, frames.f0.size // _SPECTRA + 1):
        time, f0 = frames.times[index], frames.f0[index]
        half = _PERIODS / f0 / 2
        sound = audio.part(max(time - half, audio.start), min(time + half, audio.end))
        waves = np.exp(-2j * np.pi * f0 * np.outer(np.arange(1, _HARMONICS + 1), sound.xs()))
        levels = 20 * np.log10(np.abs(waves @ (sound.values * np.hanning(sound.n_samples)).T).max(axis=1) + 1e-12)
        odd, even = levels[::2], levels[1::2]
        first.append(even[0] - odd[0])
        others.append(np.mean((even[:-1] + even[1:]) / 2 - odd[1:]))
    return bool(first) and quantile(np.array(first), 0.5) > _CUT_OFF and quantile(np.array(others), 0.5) < _WEAKER


def halved(frames: Frames, limit: float) -> NDArray[np.bool_]:
    """The frames of each unbroken stretch that lies below `limit` and mostly has alternating pulses."""
    found = np.zeros(frames.f0.size, dtype=bool)
    if not limit:
        return found
    alternates = _alternates(frames)
    for stretch in _stretches(frames):
        found[stretch] = alternates[stretch].mean() >= 0.5 and quantile(frames.f0[stretch], 0.5) < limit
    return found


def doubled(frames: Frames, where: NDArray[np.bool_]) -> Frames:
    return frames._replace(f0=np.where(where, 2 * frames.f0, frames.f0))


def describe(share: float) -> str:
    return (
        f"{share:.0%} of the voice is creaky, with every second pulse weaker. F0 there was raised by an octave, "
        "to the level of the rest."
    )


def _stretches(frames: Frames) -> list[NDArray[np.intp]]:
    """The indices of each run of voiced frames without a gap or a jump."""
    voiced = np.flatnonzero(frames.f0)
    breaks = (np.diff(frames.times[voiced]) > _GAP) | (np.abs(np.diff(np.log(frames.f0[voiced]))) > np.log(_BRIDGED))
    return np.split(voiced, 1 + np.flatnonzero(breaks)) if voiced.size else []


def _alternates(frames: Frames) -> NDArray[np.bool_]:
    """Where every second pulse is weaker; or all but gone, so that F0 drops by an octave from one frame to the next."""
    found = frames.octave_strength > _ALTERNATING * frames.strength
    long = [each for each in _stretches(frames) if np.ptp(frames.times[each]) >= _LONG]
    for earlier, later in pairwise(long):
        octaves = np.log2(frames.f0[later[0]] / frames.f0[earlier[-1]])
        if frames.times[later[0]] - frames.times[earlier[-1]] < 2 * _GAP and abs(abs(octaves) - 1) < _NEAR_OCTAVE:
            found[later if octaves < 0 else earlier] = True
    return found
