"""Follow the main voice among others.

The tracker takes whatever is most periodic, which in the speaker's weak moments is someone else, or a period that two
voices share. A small network judges each of its candidates by level, range, neighbours and harmonics, and the
smoothest path through the likely ones is taken. The network also tells whether other voices are heard at all; if
not, the tracker's own path stands. benchmarks/train_main_voice.py makes its weights.
"""

from __future__ import annotations

import json
from functools import cache
from importlib import resources
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.types import Floats
from praat_fujisaki.pitch.candidates import described
from praat_fujisaki.pitch.frames import Frames, quantile

if TYPE_CHECKING:
    import parselmouth

WARNING = (
    "Other voices, or a strong echo, are heard. F0 follows the loudest voice, and is left out where that is unsure."
)

_FEWEST_FRAMES = 30
_HIGHEST = 500.0  # Hz; the network has heard no higher voice.
_CLEAR = 0.7  # With no frames more periodic than this, there is no voice to follow: it may be whisper.
_QUIET = 0.07  # Where a fifth of the sound is this faint beside loud speech, nobody else is talking.
_CROWDED = 0.0  # log odds
_MISLED = 0.055  # The share of the tracker's frames that must be rejected for its path to be given up.
# Costs on the path, in log odds.
_VOICING_CHANGE, _PER_SEMITONE, _FREE_STEP = 2.5, 2.0, 0.7
_BIAS = 1.0  # An unsure F0 is kept, since it will weigh little.


def followed(sound: parselmouth.Sound, frames: Frames, turns: NDArray[np.bool_]) -> Frames | None:
    """The frames with the main voice's F0, and with its probability as their strength; None if she is alone.

    `turns` are the frames in which she may be speaking.
    """
    own = turns & (frames.f0 > 0)
    if own.sum() < _FEWEST_FRAMES or quantile(frames.f0[own], 0.5) > _HIGHEST:
        return None
    if quantile(frames.strength[own], 0.8) < _CLEAR:
        return None
    if quantile(frames.rms[turns], 0.2) < _QUIET * quantile(frames.rms[own], 0.9):
        return None
    odds, crowding = _judged(described(sound, frames, own))
    odds = np.where(frames.candidates > 0, odds, -np.inf)
    tracked = np.where(frames.candidates == frames.f0[:, None], odds, -np.inf).max(axis=1)
    if np.mean(crowding[own, 0]) < _CROWDED or np.mean(tracked[own] < -_BIAS) < _MISLED:
        return None
    path = _best_path(odds + _BIAS, SEMITONES_PER_NEPER * np.log(np.maximum(frames.candidates, 1.0)))
    rows, is_voiced = np.arange(path.size), path >= 0
    return frames._replace(
        f0=frames.candidates[rows, path] * is_voiced,
        strength=is_voiced / (1 + np.exp(-np.clip(odds[rows, path], -30, 30))),
    )


def _judged(features: Floats) -> tuple[Floats, Floats]:
    """For each candidate, the log odds that it is the main voice's F0, and that other voices are heard."""
    *hidden, last = _layers()
    values = features.reshape(-1, features.shape[-1])
    for layer in hidden:
        values = np.maximum(values @ layer[:-1] + layer[-1], 0)
    odds, crowding = (values @ last[:-1] + last[-1]).T.reshape(2, *features.shape[:2])
    return odds, crowding


@cache
def _layers() -> list[Floats]:
    """Each layer's weights, with its biases as the last row."""
    text = resources.files(__package__).joinpath("main_voice.json").read_text(encoding="utf-8")
    return [np.array(layer) for layer in json.loads(text)]


def _best_path(odds: Floats, semitones: Floats) -> NDArray[np.intp]:
    """The candidate for each frame, or -1 for none, by Viterbi's method."""
    count, width = odds.shape
    costs = np.full((count, width + 1, width + 1), _VOICING_CHANGE)  # From the frame before; the last state is "none".
    steps = np.abs(semitones[:-1, :, None] - semitones[1:, None, :])
    costs[1:, :-1, :-1] = _PER_SEMITONE * np.maximum(steps - _FREE_STEP, 0)
    costs[:, -1, -1] = 0
    costs[:, :, :-1] -= odds[:, None, :]
    total, origins = np.zeros(width + 1), np.zeros((count, width + 1), dtype=np.intp)
    for frame in range(count):
        options = total[:, None] + costs[frame]
        origins[frame], total = options.argmin(axis=0), options.min(axis=0)
    path = np.full(count, total.argmin())
    for frame in range(count - 1, 0, -1):
        path[frame - 1] = origins[frame, path[frame]]
    return np.where(path < width, path, -1)
