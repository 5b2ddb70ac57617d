"""What the page plays and draws of a recording, a stretch at a time."""

from __future__ import annotations

import base64
import io
from dataclasses import replace

import numpy as np
import parselmouth
import soundfile

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Recording
from praat_fujisaki.render.resynthesis import Voice, require_sound, voicing

MARGIN = 0.1  # Seconds resynthesised on either side of a stretch, so that its edges are whole.
_LONGEST = 200.0  # seconds
_MOST_COLUMNS = 20_000
_BAND = (30.0, 2400.0)  # Hz, of the spectrogram
_ROWS = 300
_PERIODS = 6.0  # in a window of the spectrogram: enough to part the harmonics, and few enough to follow F0
_DYNAMIC_RANGE = 45.0  # dB
_FIRST_HARMONIC = 1.5  # It is looked for up to this multiple of the usual F0, and is drawn in full black.
_SILENCE = -150.0  # dB


def wav(recording: Recording, model: Model | None, start: float, end: float) -> bytes:
    """The stretch as a WAV file: as recorded, or with the contour of `model`."""
    _require_stretch(start, end)
    contour = voicing(recording).part(start - MARGIN, end + MARGIN)
    if model is None or not contour.voiced.any():
        sound = require_sound(recording).part(start, end)
        samples = sound.values[:2] if sound.n_channels <= 2 else sound.values.mean(axis=0, keepdims=True)
    else:
        hertz = np.exp(np.clip(model.log_f0(contour.times), 0.0, 10.0))
        sound = Voice(replace(recording, contour=contour, f0_corrections=())).speaking(hertz)
        first, last = (max(round((time - sound.xmin) * sound.sampling_frequency), 0) for time in (start, end))
        samples = sound.values[:, first:last]
    encoded = io.BytesIO()
    soundfile.write(encoded, np.clip(samples.T, -1, 1), round(sound.sampling_frequency), "PCM_16", format="WAV")
    return encoded.getvalue()


def peaks(recording: Recording, start: float, end: float, columns: int) -> dict[str, object]:
    """The lowest and highest sample in each of about so many equal parts of the stretch."""
    _require_stretch(start, end)
    sound = require_sound(recording).part(start, end)
    count = int(np.clip(columns, 1, min(_MOST_COLUMNS, sound.n_samples)))
    edges = np.arange(count) * sound.n_samples // count
    low = np.minimum.reduceat(sound.values, edges, axis=1).min(axis=0)
    high = np.maximum.reduceat(sound.values, edges, axis=1).max(axis=0)
    low, high = (np.nan_to_num(values).round(5).tolist() for values in (low, high))
    return {"start": sound.xmin, "end": sound.xmax, "low": low, "high": high}


def spectrogram(recording: Recording, start: float, end: float, columns: int) -> dict[str, object]:
    """A narrow-band spectrogram with at most about so many columns. Its rows rise in equal steps of ln Hz.

    `levels` holds a byte for each cell, row by row from the top; 255 is loud.
    """
    _require_stretch(start, end)
    contour = recording.contour
    usual = float(np.median(contour.f0[contour.voiced]))
    window = _PERIODS / usual
    sound = require_sound(recording).part(start - window, end + window)
    step = (end - start) / float(np.clip(columns, 1, _MOST_COLUMNS))
    try:
        found = sound.to_spectrogram(window, _BAND[1], step, frequency_step=0.15 / window)
    except parselmouth.PraatError:
        raise UsageError("The sound is too short for a spectrogram.") from None
    hertz = np.geomspace(_BAND[1], _BAND[0], _ROWS)
    decibels = 10 * np.log10(np.nan_to_num(found.values) + 1e-30)
    rows = np.array([np.interp(hertz, found.ys(), column) for column in decibels.T]).T
    loudest = max(rows[hertz < _FIRST_HARMONIC * usual].max(), rows.max() - _DYNAMIC_RANGE / 2, _SILENCE)
    levels = np.clip(1 + (rows - loudest) / _DYNAMIC_RANGE, 0, 1)
    first = found.x1 - found.dx / 2
    return {
        **{"start": first, "end": first + found.nx * found.dx, "lowest": _BAND[0], "highest": _BAND[1]},
        **{"columns": found.nx, "levels": base64.b64encode((255 * levels).astype(np.uint8).tobytes()).decode()},
    }


def _require_stretch(start: float, end: float) -> None:
    if not 0 < end - start <= _LONGEST:
        raise UsageError(f"A stretch of sound must be between 0 and {_LONGEST:g} s long.")
