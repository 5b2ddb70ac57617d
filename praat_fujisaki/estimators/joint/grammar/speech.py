"""Syllables and pauses from the sound alone, for where no TextGrid gives them."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.contour import STEP, Contour, runs
from praat_fujisaki.core.types import Floats, Span

_BLUR = 0.02  # seconds; shorter changes of level are no syllables
_DIP = 1.5  # dB between two syllables
_FAINTEST = 0.06  # A syllable has at least this share of loud speech's amplitude.
_VOWEL = 3.0  # A vowel lasts while the level is within so many dB of its peak.
_LONGEST_MARGIN = 0.12  # of a syllable, around its vowel
_SILENT = 0.047  # of loud speech's amplitude,
_ABOVE_NOISE = 2.0  # or this many times the noise floor,
_MOST_NOISE = 0.12  # up to this
_SHORTEST_PAUSE = 0.1
_LONGEST_CONSONANTS = 0.2  # A sound that lies further from the voice is a breath or a noise.
_LEAST_VOICE = 3.0  # A stretch of speech has frames of this total weight.


def has_loudness(contour: Contour) -> bool:
    """Whether the contour came with the level of the sound; a PitchTier or a bare table does not."""
    return bool(np.ptp(contour.energy[contour.voiced]) > 0.2)


def blurred(values: Floats, width: float = _BLUR) -> Floats:
    """Frames smoothed by a bell with this standard deviation in seconds."""
    half = round(4 * width / STEP)
    bell = np.exp(-0.5 * (STEP * np.arange(-half, half + 1) / width) ** 2)
    return np.convolve(values, bell / bell.sum())[half : half + values.size]


def sonority(contour: Contour) -> Floats:
    """The amplitude of the voiced sound, from 0 to 1."""
    return blurred(contour.energy * np.sqrt(contour.weight))


def spread(contour: Contour) -> float:
    """The standard deviation of ln F0, in which loud frames count most."""
    weight = contour.weight * (contour.energy + 1e-3)
    deviation = contour.log_f0 - np.average(contour.log_f0, weights=weight)
    return float(np.sqrt(np.average(deviation**2, weights=weight)))


def syllables(contour: Contour) -> list[Word]:
    """One for each peak of sonority, as a word without text whose stressed vowel is that peak."""
    level, times = 20 * np.log10(sonority(contour) + 1e-3), contour.times
    peaks = [peak for peak in _peaks(level) if level[peak] > 20 * np.log10(_FAINTEST)]
    dips = [0, *(a + int(np.argmin(level[a:b])) for a, b in pairwise(peaks)), level.size - 1]
    found = []
    for peak, first, last in zip(peaks, dips, dips[1:], strict=False):
        loud = first + np.flatnonzero(level[first : last + 1] > level[peak] - _VOWEL)
        vowel = float(times[loud[0]]) - STEP / 2, float(times[loud[-1]]) + STEP / 2
        start, end = max(times[first], vowel[0] - _LONGEST_MARGIN), min(times[last], vowel[1] + _LONGEST_MARGIN)
        found.append(Word(min(float(start), vowel[0]), max(float(end), vowel[1]), "", vowel=vowel))
    return found


def _peaks(level: Floats) -> list[int]:
    """The maxima that a dip separates from each other."""
    peaks, values = [], level.tolist()
    top, bottom, rising = 0, -np.inf, True
    for frame, value in enumerate(values):
        if not rising:
            bottom = min(bottom, value)
            if value > bottom + _DIP:
                top, rising = frame, True
        elif value > values[top]:
            top = frame
        elif value < values[top] - _DIP:
            peaks.append(top)
            bottom, rising = value, False
    return [*peaks, top] if rising else peaks


def stretches(contour: Contour) -> list[Span]:
    """The speech between silences. A voiceless or creaky sound is no silence, unless the contour has no loudness."""
    sounding = contour.voiced
    if has_loudness(contour):
        noise = np.sort(contour.energy)[contour.energy.size // 20]
        near_voice = blurred(contour.weight, _LONGEST_CONSONANTS / 4) > 0
        sounding = near_voice & (contour.energy > np.clip(_ABOVE_NOISE * noise, _SILENT, _MOST_NOISE))
    spans: list[tuple[int, int]] = []
    for first, last in runs(sounding):
        if spans and (first - spans[-1][1]) * STEP < _SHORTEST_PAUSE:
            first = spans.pop()[0]
        spans.append((first, last))
    spoken = [(a, b) for a, b in spans if contour.weight[a:b].sum() >= _LEAST_VOICE]
    voiced = np.flatnonzero(contour.voiced).tolist()
    return [(contour.first + a * STEP, contour.first + b * STEP) for a, b in spoken or [(voiced[0], voiced[-1] + 1)]]
