"""What the acoustic models hear: CMU Sphinx's mel cepstra of the telephone band, with their slopes and curvatures."""

from __future__ import annotations

from functools import cache

import numpy as np

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.result import Audio

STEP = 0.01
STREAMS, CEPSTRA = 3, 13

# The models were trained with these values.
_WINDOW = 0.025625
_BIN_HZ = 31.25
_LOWEST_HZ, _HIGHEST_HZ, _BANDS = 130.0, 3700.0, 20
_EMPHASIS, _EMPHASIS_RATE = 0.97, 16000
_LIFTER = 22
_MOST_GAIN = 20.0

_QUIET_SHARE = 0.25
_ECHO, _ECHO_DELAY, _ECHO_DECAY, _LEAST_LEFT = 0.4, 3, 0.8, 0.15  # The delay is in frames, and the decay per frame.
_PEAK = 10000.0  # Each stretch is scaled to this, as the noise removal counts in steps of a 16 bit sample.
_FAINTEST = 1e-7  # Of the loud frames' power. Digital silence is unlike any pause that the models know.


def bands(audio: Audio, start: float, count: int) -> np.ndarray:
    """The power in each mel band, for `count` frames. Frame n stands for the step from `start + n * STEP`."""
    sound = audio.part(start - _WINDOW, start + count * STEP + _WINDOW)
    samples = sound.values.mean(axis=0)
    samples = (samples - samples.mean()).astype(np.float32)
    samples *= _PEAK / max(float(np.abs(samples).max()), 1e-9)
    rate = sound.sampling_frequency
    width, size = round(_WINDOW * rate), round(rate / _BIN_HZ)
    centres = (start + (np.arange(count) + 0.5) * STEP - sound.x1) * rate
    padded = np.pad(samples, width, mode="reflect")
    firsts = np.clip(np.round(centres + width / 2).astype(int), 0, padded.size - width)
    frames = np.lib.stride_tricks.sliding_window_view(padded, width)
    filters, window = _filters(), np.hamming(width).astype(np.float32) * _EMPHASIS_RATE / rate
    power = np.empty((count, _BANDS))
    for first in range(0, count, 500):
        spectra = np.fft.rfft(frames[firsts[first : first + 500]] * window, size)[:, : len(filters)]
        power[first : first + 500] = np.abs(spectra) ** 2 @ filters[: spectra.shape[1]]
    noise = np.random.default_rng(0).gamma(4.0, 0.25, power.shape)
    return power + noise * (_FAINTEST * np.percentile(power.mean(axis=1), 95) + 1e-3)


def features(power: np.ndarray) -> np.ndarray:
    """Shape (frames, STREAMS, CEPSTRA), less the mean cepstrum."""
    cepstra = np.log(_without_noise(_without_echo(power))) @ _cosines()
    cepstra -= _mean(cepstra)
    c = np.pad(cepstra, ((3, 3), (0, 0)), mode="edge")
    return np.stack([cepstra, c[5:-1] - c[1:-5], (c[6:] - c[2:-4]) - (c[4:-2] - c[:-6])], axis=1).astype(np.float32)


def _mean(cepstra: np.ndarray) -> np.ndarray:
    """As if pauses took the share of the time that they do in the models' training, however long they are here."""
    level = cepstra[:, 0]
    low, high = np.percentile(level, [2, 98])
    is_quiet = level < low + 0.3 * (high - low)
    if is_quiet.all() or not is_quiet.any():
        return cepstra.mean(axis=0)
    return _QUIET_SHARE * cepstra[is_quiet].mean(axis=0) + (1 - _QUIET_SHARE) * cepstra[~is_quiet].mean(axis=0)


@cache
def _filters() -> np.ndarray:
    """Triangles of equal area, with the pre-emphasis in them, so that no sound needs resampling."""
    lowest, highest = 2595 * np.log10(1 + np.array([_LOWEST_HZ, _HIGHEST_HZ]) / 700)
    mels = np.linspace(lowest, highest, _BANDS + 2)
    edges = np.round(700 * (10 ** (mels / 2595) - 1) / _BIN_HZ) * _BIN_HZ
    hz = np.arange(0, edges[-1] + 1, _BIN_HZ)
    emphasis = np.abs(1 - _EMPHASIS * np.exp(-2j * np.pi * hz / _EMPHASIS_RATE)) ** 2
    corners = np.lib.stride_tricks.sliding_window_view(edges, 3)
    return np.stack([np.interp(hz, at, [0, 2 / (at[2] - at[0]), 0]) * emphasis for at in corners], axis=1)


@cache
def _cosines() -> np.ndarray:
    order = np.arange(CEPSTRA)
    cosines = np.cos(np.pi * np.outer(np.arange(_BANDS) + 0.5, order) / _BANDS) * np.sqrt((2 - (order == 0)) / _BANDS)
    return cosines * (1 + _LIFTER / 2 * np.sin(np.pi * order / _LIFTER))


@kernel()
def _without_echo(power: np.ndarray) -> np.ndarray:
    """Subtract a share of what came just before, as a room would have left it. Dry speech hardly suffers."""
    result, tail = power.copy(), np.zeros(_BANDS)
    for frame in range(_ECHO_DELAY, len(power)):
        for band in range(_BANDS):
            tail[band] += (1 - _ECHO_DECAY) * (power[frame - _ECHO_DELAY, band] - tail[band])
            result[frame, band] = max(power[frame, band] - _ECHO * tail[band], _LEAST_LEFT * power[frame, band])
    return result


@kernel()
def _without_noise(power: np.ndarray) -> np.ndarray:
    """Subtract each band's lower envelope, and mask what follows a peak (after Kim and Stern, 2012)."""
    result = np.empty_like(power)
    smooth, peak, gain = power[0].copy(), np.zeros(_BANDS), np.zeros(_BANDS)
    noise, floor = smooth / _MOST_GAIN, smooth / _MOST_GAIN
    for frame in range(len(power)):
        for band in range(_BANDS):
            smooth[band] += 0.3 * (power[frame, band] - smooth[band])
            noise[band] += (0.005 if smooth[band] >= noise[band] else 0.5) * (smooth[band] - noise[band])
            signal = max(smooth[band] - noise[band], 1.0)
            floor[band] += (0.005 if signal >= floor[band] else 0.5) * (signal - floor[band])
            peak[band] *= 0.85
            heard = 0.2 * peak[band] if signal < 0.85 * peak[band] else signal
            peak[band] = max(peak[band], signal)
            gain[band] = min(max(max(heard, floor[band]) / smooth[band], 1 / _MOST_GAIN), _MOST_GAIN)
        for band in range(_BANDS):
            result[frame, band] = power[frame, band] * gain[max(band - 4, 0) : band + 5].mean()
    return result
