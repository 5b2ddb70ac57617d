"""Find steady tones under the speech, such as mains hum and its harmonics, and subtract them.

A tone shows in a short-time spectrum as a peak that is there even when the speech is at its quietest, and whose phase
keeps time for seconds, as no voice does. Its amplitude and phase are read where the speech leaves it bare.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.types import Floats
from praat_fujisaki.pitch.cleaning import silenced
from praat_fujisaki.pitch.frames import quantile, with_samples

if TYPE_CHECKING:
    import parselmouth

Complexes = NDArray[np.complex128]

_HOP = 0.025
_HOPS_PER_WINDOW = 4  # 0.1 s, which parts the harmonics of 50 Hz.
_FEWEST_FRAMES = 24
_LOWEST, _HIGHEST = 40.0, 4000.0  # Hz
_HIGHEST_VOICE = 2000.0  # A whine above this is removed only along with a hum.
_QUIET = 0.15  # The quantile over time that gives a frequency's background level.
_PROMINENCE = 1.5  # A tone's background level, over that two or three bins away.
_FAINTEST_TONE = 10 ** (-60 / 20)  # Levels are relative to loud speech.
_FAINTEST_HUM = 10 ** (-40 / 20)  # All tones together; below this they do not disturb tracking.
_LOUDEST_HUM = 10 ** (-3 / 20)  # Above this there is little else: the tone is the voice.
# Seconds either way over which a tone must be steady, and over which it is then followed as mains frequency drifts.
_STEADY, _FOLLOWED = 2.0, 1.5
_COHERENT = 0.7  # The share of the quiet frames' power that a steady tone must explain.
_COHERENT_BESIDE_OTHERS = 0.4
# An echo leaves so few quiet frames that many peaks of their spectrum seem fairly steady. A true tone is far steadier.
_MANY_PEAKS, _BY_CHANCE, _BEYOND_CHANCE = 10, 0.3, 0.92
_REWEIGHTINGS = 3
_FLAT_FRAMES = 30
_FLAT, _NEAR = 0.008, 0.03  # Shares of F0.
_FAINT_STRETCH = 0.3


class Hum(NamedTuple):
    """The frequency of the strongest tone, and the level of all tones relative to loud speech."""

    hertz: float
    decibels: float


class _Tone(NamedTuple):
    hertz: float
    amplitudes: Complexes  # With the phase at the first sample of each frame.
    level: float  # RMS
    coherence: float


def without_hum(sound: parselmouth.Sound) -> tuple[parselmouth.Sound, Hum | None]:
    """The sound less its steady tones, and what they were; the same object if there are none that matter."""
    rate = sound.sampling_frequency
    found = [_find(channel, rate) for channel in sound.values]
    hums = [hum for _, hum in found if hum is not None]
    if not hums:
        return sound, None
    tones = np.array([_synthesised(each, rate, sound.n_samples) for each, _ in found])
    return with_samples(sound, sound.values - tones), max(hums, key=lambda hum: hum.decibels)


def describe(hum: Hum) -> str:
    return (
        f"A steady hum or buzz (strongest at {hum.hertz:.0f} Hz, {-hum.decibels:.0f} dB below loud speech) "
        "was removed before pitch was tracked."
    )


def without_steady_stretches(contour: Contour) -> Contour:
    """Unvoice what is faint and flatter than any voice: a hum that comes and goes, which cannot be subtracted."""
    if contour.f0.size < _FLAT_FRAMES:
        return contour
    pitches, levels = (sliding_window_view(values, _FLAT_FRAMES) for values in (contour.f0, contour.energy))
    starts = (np.ptp(pitches, axis=1) < _FLAT * pitches.min(axis=1)) & (levels.max(axis=1) < _FAINT_STRETCH)
    if not starts.any():
        return contour
    is_hum = np.convolve(starts, np.ones(_FLAT_FRAMES)) > 0
    hertz = quantile(contour.f0[is_hum], 0.5)
    # The same tone is heard in pauses too short to prove it, at the same level.
    as_faint = contour.energy < 1.5 * quantile(contour.energy[is_hum], 0.5)
    is_hum |= as_faint & (np.abs(contour.f0 - hertz) < _NEAR * hertz)
    warning = f"A steady tone of {hertz:.0f} Hz, such as a hum, was left out where it is heard alone."
    return silenced(contour, is_hum, warning)


def _find(samples: Floats, rate: float) -> tuple[list[_Tone], Hum | None]:
    hop = round(_HOP * rate)
    size = _HOPS_PER_WINDOW * hop
    if samples.size < size + _FEWEST_FRAMES * hop:
        return [], None
    frames = sliding_window_view(samples - samples.mean(), size)[::hop]
    window = np.hanning(size + 1)[:-1]
    window *= 2 / window.sum()  # A sinusoid then reads as its amplitude.
    # Every second frame is enough to tell that a recording is clean.
    magnitudes = np.abs(np.fft.rfft(frames[::2] * window)[:, : round(_HIGHEST * size / rate)])
    levels = np.sqrt((magnitudes**2).sum(axis=1) / 3)  # RMS; a Hann window spreads a tone over 1.5 bins.
    loud = quantile(levels, 0.95)
    is_sounding = levels > _FAINTEST_TONE * loud  # Digital silence says nothing about the background.
    if is_sounding.sum() < _FEWEST_FRAMES / 2:
        return [], None
    background = _background(magnitudes[is_sounding], levels[is_sounding])
    bins = [k for k in _peaks(background) if k * rate / size >= _LOWEST and background[k] > _FAINTEST_TONE * loud]
    if np.linalg.norm(background[bins]) < _FAINTEST_HUM * loud:
        return [], None
    spectra = np.fft.rfft(frames * window)
    quiet = quantile(levels[is_sounding], _QUIET / 2)
    quietness = (quiet / np.maximum(np.repeat(levels, 2)[: len(spectra)], quiet)) ** 2
    tones = [_follow(spectra[:, k], k, background[k], quietness, hop / rate) for k in bins]
    by_chance = len(tones) >= _MANY_PEAKS and quantile(np.array([tone.coherence for tone in tones]), 0.5) > _BY_CHANCE
    least = _BEYOND_CHANCE if by_chance else _COHERENT
    sure = [tone for tone in tones if tone.coherence > least and tone.hertz < _HIGHEST_VOICE]
    if not any(tone.level > _FAINTEST_HUM * loud / 2 for tone in sure):
        return [], None
    tones = [tone for tone in tones if tone.coherence > _COHERENT_BESIDE_OTHERS]
    level = float(np.linalg.norm([tone.level for tone in tones])) / loud
    if not _FAINTEST_HUM < level < _LOUDEST_HUM:
        return [], None
    return tones, Hum(max(tones, key=lambda tone: tone.level).hertz, 20 * float(np.log10(level)))


def _background(magnitudes: Floats, levels: Floats) -> Floats:
    """Each frequency's level when the speech leaves it alone, or in the pauses if those show it more clearly."""
    count = int(_QUIET * len(levels))
    in_pauses = np.sort(magnitudes[np.argsort(levels)[:count]], axis=0)[count // 2]
    return np.minimum(np.sort(magnitudes, axis=0)[count], in_pauses)


def _peaks(background: Floats) -> list[int]:
    around = sliding_window_view(np.pad(background, 3, mode="edge"), 7)
    valley = np.maximum(around[:, :2].min(axis=1), around[:, -2:].min(axis=1))
    is_top = around[:, 1:-1].argmax(axis=1) == 2
    return np.flatnonzero(is_top & (background > _PROMINENCE * valley)).tolist()


def _follow(values: Complexes, bin_number: int, background: float, quietness: Floats, hop: float) -> _Tone:
    """The steady tone that best explains one frequency bin's values over time, above all in quiet frames."""
    duration = _HOPS_PER_WINDOW * hop
    times = hop * np.arange(values.size)
    # Loud frames are speech, and much quieter ones are gaps in the recording.
    present = np.abs(values) > background / 10
    weights = present * quietness / np.maximum(np.abs(values), 1.5 * background) ** 6
    offsets = np.fft.fftfreq(32 * values.size, hop)
    centred = values * np.exp(-2j * np.pi * bin_number / duration * times)
    spectrum = np.abs(np.fft.fft(weights * centred, offsets.size))
    offset = float(offsets[np.argmax(spectrum * (np.abs(offsets) * duration < 0.9))])
    steady = centred * np.exp(-2j * np.pi * offset * times)
    amplitudes = _local_mean(steady, weights, round(_STEADY / hop))
    coherence = np.sum(weights * np.abs(amplitudes) ** 2) / np.sum(weights * np.abs(steady) ** 2)
    for _ in range(_REWEIGHTINGS):
        weights = present * quietness / (np.abs(steady - amplitudes) ** 2 + (0.2 * background) ** 2)
        amplitudes += _local_mean(steady - amplitudes, weights, round(_FOLLOWED / hop))
    bins_off = offset * duration
    window_gain = np.sinc(bins_off) / (1 - bins_off**2) * np.exp(1j * np.pi * bins_off)
    hertz = bin_number / duration + offset
    amplitudes = present * amplitudes / window_gain * np.exp(2j * np.pi * hertz * times)
    return _Tone(hertz, amplitudes, quantile(np.abs(amplitudes[present]), 0.5) / np.sqrt(2), float(coherence))


def _local_mean(values: Complexes, weights: Floats, reach: int) -> Complexes:
    kernel = np.hanning(2 * reach + 1)
    total, mass = (np.convolve(series, kernel)[reach:-reach] for series in (weights * values, weights))
    return total / np.maximum(mass, 1e-300)


def _synthesised(tones: list[_Tone], rate: float, count: int) -> Floats:
    """The tones' sum: each frame gives the hop that lies at its middle, and the outer frames reach to the ends."""
    if not tones:
        return np.zeros(count)
    hop = round(_HOP * rate)
    amplitudes = np.array([tone.amplitudes for tone in tones]).T
    turns = 2j * np.pi * np.array([tone.hertz for tone in tones]) / rate
    hops = np.arange(count // hop + 1)
    frames = np.clip(hops - _HOPS_PER_WINDOW // 2, 0, len(amplitudes) - 1)
    at_starts = amplitudes[frames] * np.exp(np.outer((hops - frames) * hop, turns))
    return (at_starts @ np.exp(np.outer(turns, np.arange(hop)))).real.ravel()[:count]
