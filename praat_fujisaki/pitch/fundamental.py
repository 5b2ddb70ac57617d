"""Give a voice back the fundamental that a telephone has cut off.

Without it, one harmonic near the first formant outweighs the others: the tracker follows that harmonic, or its pulses
look like creak. The envelope still beats at F0, so its lowest frequencies stand in for what is missing.
"""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.types import Floats

_LOW_BAND = (70.0, 260.0)  # Hz
_SPEECH_TOP = 1500.0
_SOME_BASS = 10 ** (-18 / 10)  # With this share of the power in the low band, nothing is missing.
_MISSING = 10 ** (-15 / 10)  # The low band's power in the sound, against that in its envelope.
_SYLLABLES = (45.0, 70.0)  # The envelope's slower changes are syllables, and are faded out.
_GAIN = 2.0


def restored(samples: Floats, rate: float) -> Floats | None:
    """`samples`, which has one row per channel, with its fundamental; None if that was not missing."""
    count = samples.shape[1]
    size = 1 << (count - 1).bit_length()
    hertz, spectrum = np.fft.rfftfreq(size, 1 / rate), np.fft.rfft(samples, size)
    bass = _power(spectrum, hertz, *_LOW_BAND)
    if bass >= _SOME_BASS * _power(spectrum, hertz, _LOW_BAND[0], _SPEECH_TOP):
        return None
    beats = np.fft.rfft(np.abs(np.fft.ifft(2 * spectrum, size)))
    # A high voice has no bass either, but neither has its envelope.
    if bass >= _MISSING * _power(beats, hertz, *_LOW_BAND):
        return None
    band = np.interp(hertz, _SYLLABLES, (0, 1)) / np.sqrt(1 + (hertz / _LOW_BAND[1]) ** 4)
    return samples + _GAIN * np.fft.irfft(beats * band, size)[:, :count]


def _power(spectrum: np.ndarray, hertz: np.ndarray, low: float, high: float) -> float:
    return float(np.sum(np.abs(spectrum[:, slice(*hertz.searchsorted([low, high]))]) ** 2))
