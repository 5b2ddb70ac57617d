"""Reasons to check a fit by eye, whichever method made it."""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Model
from praat_fujisaki.core.result import Statistics

_LARGE_ERROR = 1.5  # semitones RMS
_FAR = 4.0  # semitones
_FAR_FRAMES = 8
_UNDER_BASE = 0.2  # a share of the voiced frames
_LITTLE_VOICE = 0.3  # seconds
_DENSE = 5.0  # commands per second


def doubts_about(model: Model, contour: Contour, statistics: Statistics, *, given: bool = False) -> tuple[str, ...]:
    """Each reason as a sentence; none for a fit that looks sound. `given` commands were set by a person."""
    doubts = []
    if statistics.rmse_st > _LARGE_ERROR:
        doubts.append(f"The error is large ({statistics.rmse_st:.1f} semitones).")
    times = contour.times[contour.voiced]
    residual = np.abs(contour.log_f0[contour.voiced] - model.log_f0(times)) * SEMITONES_PER_NEPER
    far = residual > _FAR
    if far.sum() >= max(_FAR_FRAMES, 0.03 * far.size):
        advice = "check the commands there" if given else "check the pitch there for creak or octave errors"
        doubts.append(
            f"F0 is more than {_FAR:g} semitones from the model for {far.sum() * STEP:.2f} s, most at "
            f"{times[np.argmax(residual)]:.2f} s; {advice}."
        )
    lowered = any(accent.aa < 0 for accent in model.accents) or any(phrase.ap < 0 for phrase in model.phrases)
    under = float(np.mean(contour.f0[contour.voiced] < model.fb / 2 ** (1 / 12)))
    if under > _UNDER_BASE and not lowered:
        doubts.append(f"Fb is too high: {100 * under:.0f} % of F0 lies more than a semitone under it.")
    if statistics.voiced_frames * STEP < _LITTLE_VOICE:
        doubts.append(f"Only {statistics.voiced_frames * STEP:.2f} s are voiced.")
    if statistics.commands_per_s > _DENSE and statistics.seconds > 1:
        doubts.append(f"There are very many commands ({statistics.commands_per_s:.1f} per second).")
    return tuple(doubts)
