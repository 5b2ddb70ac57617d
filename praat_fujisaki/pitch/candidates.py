"""Describe each of the tracker's candidates for F0 by what tells the main voice from other sound."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.types import Floats
from praat_fujisaki.pitch.frames import Frames, quantile

if TYPE_CHECKING:
    import parselmouth

_RATE, _WINDOW, _SIZE = 8000, 400, 1024  # Hz, and samples of the spectrum's window and transform
_HARMONICS = 12
_GROUPS = (slice(0, 1), slice(1, 2), slice(2, 3), slice(3, 5), slice(5, 8), slice(8, 12))  # of the harmonics
_FAINTEST = 1e-3  # of loud speech's amplitude
_SPAN = 24  # semitones either side of the voice's centre
_NEIGHBOURHOODS = ((0.03, 0.8), (0.12, 1.5), (0.4, 2.5), (2.0, 2.5))  # standard deviations in seconds and semitones


def described(sound: parselmouth.Sound, frames: Frames, own: NDArray[np.bool_]) -> Floats:
    """Features by frame and candidate. The speaker's level and range are learned from her `own` voiced frames."""
    level = np.maximum(frames.rms / quantile(frames.rms[own], 0.9), _FAINTEST)
    hertz, strength = np.maximum(frames.candidates, 1.0), frames.strengths
    belief = own * np.minimum(level, 1) ** 3 * frames.strength**4
    chosen = SEMITONES_PER_NEPER * np.log(np.maximum(frames.f0, 1.0))
    order = np.argsort(chosen)
    centre = chosen[order[np.cumsum(belief[order]).searchsorted(belief.sum() / 2)]]
    height, chosen = np.clip(SEMITONES_PER_NEPER * np.log(hertz) - centre, -_SPAN, _SPAN), chosen - centre
    of_recording = [np.log(quantile(level, share)) for share in (0.03, 0.15, 0.4)]
    of_recording += [quantile(frames.strength[own], share) for share in (0.3, 0.8)]
    of_recording += [centre / 12, np.average(np.abs(chosen), weights=belief)]
    of_frame = [np.log(level), strength.max(axis=1), np.log(_smoothed(level, 0.05)), np.log(_smoothed(level, 0.3))]
    of_candidate = [strength, strength - strength.max(axis=1, keepdims=True), hertz == frames.f0[:, None]]
    of_candidate += [height, np.abs(height), *_support(height, chosen[:, None], belief[:, None], _NEIGHBOURHOODS)]
    of_candidate += _support(height, height, strength**3, _NEIGHBOURHOODS[:2])
    of_candidate += _harmonics(_spectra(sound, frames.times), hertz)
    columns = (*of_recording, *(values[:, None] for values in of_frame), *of_candidate)
    return np.stack(np.broadcast_arrays(*columns), axis=-1, dtype=np.float32)


def _smoothed(values: Floats, seconds: float) -> Floats:
    """The Gaussian mean over time, along the first axis."""
    count, reach = len(values), round(3 * seconds / STEP)
    size = 1 << (count + 2 * reach).bit_length()
    kernel = np.fft.rfft(np.exp(-0.5 * (np.arange(-reach, reach + 1) * STEP / seconds) ** 2), size)
    total, mass = (
        np.fft.irfft(np.fft.rfft(series, size) * kernel, size)[..., reach : reach + count]
        for series in (values.T, np.ones(count))
    )
    return np.maximum(total / mass, 0).T


def _support(height: Floats, others: Floats, weights: Floats, reaches: tuple[tuple[float, float], ...]) -> list[Floats]:
    """How much of the weight of `others` lies near each candidate, in time and in pitch."""
    places = np.arange(-_SPAN, _SPAN + 1)
    rows = np.arange(len(height))[:, None]
    own, theirs = (np.round(np.clip(each, -_SPAN, _SPAN)).astype(int) + _SPAN for each in (height, others))
    found = np.zeros((len(height), places.size))
    np.add.at(found, (rows, theirs), weights)
    supports = []
    for seconds, semitones in reaches:
        near = _smoothed(found, seconds) @ np.exp(-0.5 * ((places[:, None] - places) / semitones) ** 2)
        supports += [np.sqrt(near[rows, own]), near[rows, own] / (near.max(axis=1, keepdims=True) + _FAINTEST)]
    return supports


def _spectra(sound: parselmouth.Sound, times: Floats) -> Floats:
    """Magnitudes up to 4 kHz, relative to the strongest harmonic of loud speech."""
    samples = sound.values[np.argmax(sound.values.std(axis=1))]
    quarters = 1 << int(np.ceil(np.log2(max(1, sound.duration * 4))))  # Of a second: a length whose transform is fast.
    padded, reduced = round(quarters * sound.sampling_frequency / 4), quarters * _RATE // 4
    slow = np.fft.irfft(np.fft.rfft(samples - samples.mean(), padded)[: reduced // 2 + 1], reduced)
    windows = sliding_window_view(np.pad(slow, _WINDOW // 2), _WINDOW)[np.round((times - sound.x1) * _RATE).astype(int)]
    magnitudes = np.abs(np.fft.rfft(windows * np.hanning(_WINDOW), _SIZE))
    return np.maximum(magnitudes / max(quantile(magnitudes.max(axis=1), 0.9), 1e-300), _FAINTEST)


def _harmonics(spectra: Floats, hertz: Floats) -> list[Floats]:
    """The level of a candidate's harmonics, and how far they rise over the valleys between and over the background."""
    levels = np.log(spectra, dtype=np.float32)
    background = np.sort(levels, axis=0)[len(levels) // 4]
    rows = np.arange(len(levels))[:, None, None]
    halves = hertz[..., None] * np.arange(1, 2 * _HARMONICS + 2) / 2
    bins = np.minimum(np.round(halves * _SIZE / _RATE).astype(int), _SIZE // 2)
    found = levels[rows, bins]
    peaks, valleys = found[..., 1::2], (found[..., :-1:2] + found[..., 2::2]) / 2
    kinds = (peaks, peaks - valleys, peaks - background[bins[..., 1::2]])
    odd_over_even = (peaks[..., 0:6:2] - peaks[..., 1:6:2]).mean(axis=-1)
    return [odd_over_even, *(kind[..., group].mean(axis=-1) for kind in kinds for group in _GROUPS)]
