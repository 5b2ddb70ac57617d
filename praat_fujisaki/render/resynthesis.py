"""A recording with another F0 contour, by Praat's overlap-add."""

from __future__ import annotations

import io
import math
import wave
from pathlib import Path
from typing import Any

import numpy as np
import parselmouth
from parselmouth.praat import call

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import InputError, announce
from praat_fujisaki.core.f0_corrections import uncorrected
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Audio, Recording, Result
from praat_fujisaki.core.time_map import TimeMap
from praat_fujisaki.core.types import Floats, Place
from praat_fujisaki.formats.atomic import atomic_path

LOWEST_HZ = 50.0  # Overlap-add takes pulses more than 20 ms apart for a voiceless stretch.
HIGHEST_HZ = 4000.0
_FULL_SCALE = 32767
_HEADROOM = 0.99
_MOST_STRETCH = 3.0  # Praat has no room for more.
_CREAK_REACH, _CREAK_MARGIN = 0.15, 1.5  # Seconds from a voiced frame, and the factor above the highest F0.
_INSTANT, _FADE = 0.001, 0.005  # seconds


def manipulation(result: Result) -> Any:
    """A Praat Manipulation of the analysed part of the recording, with the model as its pitch tier."""
    return Voice(result.recording).carrying(target(result))


def resynthesize(result: Result, model: Model | None = None, *, microprosody: bool = False) -> parselmouth.Sound:
    """The recording (mono, at its own times) with the contour of `model`, by default the result's own.

    With `microprosody`, what the result's own model leaves unexplained is laid over that contour.
    """
    hertz = target(result, model, microprosody=microprosody)
    sound = Voice(result.recording).speaking(hertz)
    if problem := out_of_reach(result.recording.contour, hertz):
        announce([problem])
    return sound


def target(
    result: Result, model: Model | None = None, *, microprosody: bool = False, times: Floats | None = None
) -> Floats:
    """The F0 to resynthesise, in Hz at each frame of the contour. `times` are the frames' new times, if they move."""
    contour = result.recording.contour
    log_f0 = (model or result.model).log_f0(contour.times if times is None else times)
    if microprosody:
        voiced = contour.times[contour.voiced]
        residual = contour.log_f0[contour.voiced] - result.model.log_f0(voiced)
        log_f0 += np.interp(contour.times, voiced, residual)
    return np.exp(np.clip(log_f0, -50.0, 50.0))


def out_of_reach(contour: Contour, hertz: Floats) -> str | None:
    """A warning if overlap-add cannot give this F0 in some voiced frames."""
    times = contour.times[contour.voiced & ((hertz < LOWEST_HZ) | (hertz > HIGHEST_HZ))]
    if not times.size:
        return None
    return (
        f"Overlap-add works from {LOWEST_HZ:g} to {HIGHEST_HZ:g} Hz. The contour leaves that range for "
        f"{times.size * STEP:.2f} s, first at {times[0]:.2f} s, and is held at the limit there."
    )


def require_sound(recording: Recording) -> Audio:
    if recording.audio is None:
        raise InputError(
            "there is no sound to resynthesise",
            "Give the recording itself, not only its pitch. If it has moved since the fit, put it beside the result; "
            "if it was replaced by another, fit that one.",
            recording.path or recording.name,
        )
    return recording.audio


def voicing(recording: Recording) -> Contour:
    """The F0 that guides the pulses. F0 that a user removed is back, or the sound would keep its own pitch there."""
    return uncorrected(recording.contour, [each for each in recording.f0_corrections if each.hertz is None])


class Voice:
    """A recording with its glottal pulses marked once, so that its stimuli differ in F0 alone."""

    def __init__(self, recording: Recording, *, reaches_creak: bool = False) -> None:
        self._contour = voicing(recording)
        sound = mono(require_sound(recording).part(self._contour.start, self._contour.end))
        self._domain = (sound.xmin, sound.xmax)
        # The pulses follow the contour that was fitted, so a user's pitch corrections count here too.
        f0 = _with_creak(self._contour, sound) if reaches_creak else self._contour.f0
        self._manipulation = call([sound, self._pitch(f0)], "To Manipulation")

    def carrying(self, hertz: Floats) -> Any:
        """The Manipulation, with its pitch tier replaced by one value per frame."""
        tier = call(self._pitch(np.clip(hertz, LOWEST_HZ + 0.01, HIGHEST_HZ)), "Down to PitchTier")
        call([self._manipulation, tier], "Replace pitch tier")
        return self._manipulation

    def speaking(self, hertz: Floats) -> parselmouth.Sound:
        """The sound with this F0 wherever it is voiced."""
        return call(self.carrying(hertz), "Get resynthesis (overlap-add)")

    def retimed(self, hertz: Floats, timing: TimeMap) -> parselmouth.Sound:
        """The same with new durations, in one pass. It begins at 0, and so must `timing`."""
        start, end = self._domain
        old = np.array([start, *timing.old[(timing.old > start) & (timing.old < end)], end])
        new = timing(old)
        if new[-1] > _MOST_STRETCH * (end - start):
            cause = f"overlap-add cannot make a sound more than {_MOST_STRETCH:g} times as long"
            raise InputError(cause, "Take a smaller share of the way, or leave the durations out.")
        tier = call("Create DurationTier", "durations", start, end)
        pauses = []
        for first, last, begins, ends in zip(old, old[1:], new, new[1:], strict=False):
            if last - first < _INSTANT:  # There is nothing to stretch.
                pauses.append((begins, ends))
                continue
            for time in (first + _INSTANT / 4, last - _INSTANT / 4):
                call(tier, "Add point", time, max((ends - begins) / (last - first), _INSTANT))
        manipulation = self.carrying(hertz).copy()
        call([manipulation, tier], "Replace duration tier")
        sound = call(manipulation, "Get resynthesis (overlap-add)")
        samples, rate = sound.values[0], sound.sampling_frequency
        for begins, ends in pauses:
            samples = _with_pause(samples, round(begins * rate), round((ends - begins) * rate), round(_FADE * rate))
        count = round(new[-1] * rate)
        return parselmouth.Sound(np.pad(samples, (0, max(0, count - samples.size)))[:count], rate)

    def _pitch(self, hertz: Floats) -> parselmouth.Pitch:
        frames = (*self._domain, hertz.size, STEP, self._contour.first)
        matrix = call("Create Matrix", "f0", *frames, 1, 1, 1, 1, 1, "0")
        matrix.values[0] = hertz
        return call(matrix, "To Pitch")


def _with_creak(contour: Contour, sound: parselmouth.Sound) -> Floats:
    """F0 with the creak at the edges of its stretches. A fit leaves that out, but a listener hears its pitch."""
    if contour.corrected or sound.duration < _CREAK_REACH:
        return contour.f0
    ceiling = max(_CREAK_MARGIN * contour.f0.max(), 2 * LOWEST_HZ)
    pitch = sound.to_pitch_ac(time_step=STEP, pitch_floor=LOWEST_HZ, pitch_ceiling=ceiling)
    frames = np.clip(np.round((contour.times - pitch.x1) / STEP).astype(int), 0, pitch.n_frames - 1)
    reach = np.ones(2 * round(_CREAK_REACH / STEP) + 1)
    is_near = np.convolve(contour.voiced, reach)[reach.size // 2 :][: contour.f0.size] > 0
    return np.where(contour.voiced | ~is_near, contour.f0, pitch.selected_array["frequency"][frames])


def _with_pause(samples: Floats, place: int, length: int, fade: int) -> Floats:
    """Silence put in at a sample. The sound fades out before it and in after it, so that there is no click."""
    if length < fade:
        return samples
    faded = samples * np.minimum(np.abs(np.arange(samples.size) - place) / fade, 1)
    return np.concatenate([faded[:place], np.zeros(length), faded[place:]])


def mono(sound: parselmouth.Sound) -> parselmouth.Sound:
    """The mean of the channels, or the loudest one if they cancel each other."""
    if sound.n_channels == 1:
        return sound
    mixed = sound.convert_to_mono()
    power = sound.values.var(axis=1)
    cancels = mixed.values.var() < 0.8 * power.mean() / sound.n_channels
    return sound.extract_channel(int(power.argmax()) + 1) if cancels else mixed


def safe_gain(sound: parselmouth.Sound) -> float:
    """The factor, at most 1, that keeps every sample clear of clipping."""
    peak = float(np.abs(sound.values).max())
    return _HEADROOM / peak if _HEADROOM < peak < math.inf else 1.0


def write_wav(sound: parselmouth.Sound, path: Place) -> None:
    with atomic_path(Path(path)) as partial:
        partial.write_bytes(wav_bytes(sound))


def wav_bytes(sound: parselmouth.Sound) -> bytes:
    """A 16-bit WAV file. A sound that would clip is turned down as a whole."""
    samples = np.round(sound.values.T * (safe_gain(sound) * _FULL_SCALE)).astype("<i2")
    file = io.BytesIO()
    with wave.open(file, "wb") as wav:
        wav.setnchannels(sound.n_channels)
        wav.setsampwidth(2)
        wav.setframerate(round(sound.sampling_frequency))
        wav.writeframes(samples.tobytes())
    return file.getvalue()
