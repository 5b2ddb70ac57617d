"""One run of Praat's autocorrelation tracker, with the sound's level at each frame."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.types import Floats, Span
from praat_fujisaki.pitch import fundamental

if TYPE_CHECKING:
    import parselmouth

_SILENCE = 0.03  # Praat's silence threshold, relative to the peak of the speech.
_ENERGY_WINDOW = 0.03
_SAME_PITCH = 0.06  # Two frequencies within this share of each other.
_CLEARLY_PERIODIC = 0.6
_CANDIDATES = 5


class Frames(NamedTuple):
    """`f0` is 0 where unvoiced. `strength` is the autocorrelation at F0, and `octave_strength` that at twice F0.

    `candidates` and `strengths` have a row for each frame: its strongest frequencies, filled up with zeros.
    """

    times: Floats
    f0: Floats
    strength: Floats
    octave_strength: Floats
    rms: Floats
    peak: Floats
    candidates: Floats
    strengths: Floats

    @classmethod
    def joined(cls, parts: Sequence[Frames]) -> Frames:
        return cls(*(np.concatenate(columns) for columns in zip(*parts, strict=True)))

    @property
    def periodic(self) -> NDArray[np.bool_]:
        return (self.f0 > 0) & (self.strength > _CLEARLY_PERIODIC)

    def where(self, keep: NDArray[np.bool_]) -> Frames:
        return Frames(*(column[keep] for column in self))


def measure(sound: parselmouth.Sound, step: float, floor: float, ceiling: float, speech_peak: float) -> Frames:
    """Track `sound`. Silence is judged against `speech_peak`, where Praat would take the loudest sample."""
    samples = sound.values - sound.values.mean(axis=1, keepdims=True)
    peaks = envelope(samples, sound.sampling_frequency)
    whole = fundamental.restored(samples, sound.sampling_frequency)
    pitch = (sound if whole is None else with_samples(sound, whole)).to_pitch_ac(
        time_step=step,
        pitch_floor=floor,
        pitch_ceiling=ceiling,
        silence_threshold=min(1.0, _SILENCE * speech_peak / max(peaks.max(), 1e-12 * speech_peak)),
    )
    times, candidates = pitch.xs(), pitch.to_array()
    best = candidates[0]
    f0 = np.where(best["frequency"] < ceiling, best["frequency"], 0.0)
    is_octave = np.abs(candidates["frequency"] - 2 * f0) < _SAME_PITCH * 2 * f0
    octave_strength = np.where(is_octave, candidates["strength"], 0.0).max(axis=0)
    peak = np.interp(times, envelope_times(sound, peaks.size), peaks)
    rms = _rms(sound, samples, times)
    return Frames(times, f0, best["strength"], octave_strength, rms, peak, *_strongest(candidates, ceiling))


def _strongest(candidates: np.ndarray, ceiling: float) -> tuple[Floats, Floats]:
    is_voice = (candidates["frequency"] > 0) & (candidates["frequency"] < ceiling)
    hertz, strengths = (
        np.pad(np.where(is_voice, candidates[name], 0.0).T, ((0, 0), (0, _CANDIDATES)))
        for name in ("frequency", "strength")
    )
    order = np.argsort(-strengths, axis=1, kind="stable")[:, :_CANDIDATES]
    return np.take_along_axis(hertz, order, axis=1), np.take_along_axis(strengths, order, axis=1)


def during(frames: Frames, stretches: Sequence[Span] | None) -> NDArray[np.bool_]:
    """Which frames lie in the stretches; all, if none are given."""
    if stretches is None:
        return np.ones(frames.times.size, dtype=bool)
    return np.searchsorted(np.ravel(stretches), frames.times) % 2 == 1


def envelope_hop(rate: float) -> int:
    return round(STEP * rate)


def envelope(samples: Floats, rate: float) -> Floats:
    """The largest amplitude in each 10 ms of `samples`, which has one row per channel and no offset."""
    starts = np.arange(0, samples.shape[1], envelope_hop(rate))
    return np.maximum.reduceat(np.abs(samples), starts, axis=1).max(axis=0)


def envelope_times(sound: parselmouth.Sound, count: int) -> Floats:
    return sound.xmin + (np.arange(count) + 0.5) * envelope_hop(sound.sampling_frequency) * sound.dx


def with_samples(sound: parselmouth.Sound, samples: Floats) -> parselmouth.Sound:
    return type(sound)(samples, sampling_frequency=sound.sampling_frequency, start_time=sound.xmin)


def quantile(values: Floats, share: float) -> float:
    """As `np.quantile`, whose import of `numpy.ma` would take a twentieth of an editing click."""
    return float(np.interp(share * (values.size - 1), np.arange(values.size), np.sort(values)))


def _rms(sound: parselmouth.Sound, samples: Floats, times: Floats) -> Floats:
    total = np.concatenate(([0.0], np.cumsum((samples**2).mean(axis=0))))
    edges = (times[:, None] + np.array([-0.5, 0.5]) * _ENERGY_WINDOW - sound.x1) / sound.dx
    first, last = np.clip(np.round(edges).astype(int), 0, total.size - 1).T
    return np.sqrt(np.maximum(total[last] - total[first], 0) / np.maximum(last - first, 1))
