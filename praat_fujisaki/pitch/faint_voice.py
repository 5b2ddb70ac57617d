"""Leave out a faint voice in the pauses: an interviewer across the table, or the echo of the other end of a call."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.types import Span
from praat_fujisaki.pitch.cleaning import silenced
from praat_fujisaki.pitch.frames import quantile

_MARGIN = 0.08  # seconds by which a word's boundary may be off
_FAINT = 0.25  # of loud speech's amplitude, or 12 dB below it
_FAINT_IN_A_CROWD = 0.6
_WORTH_A_WARNING = 0.25  # seconds; less than this is a breath or a few stray frames.


def without_background_voice(contour: Contour, speech: Sequence[Span]) -> Contour:
    """Unvoice the pauses between the stretches of `speech` in which all voice is faint.

    A louder voice stays, since it may be speech that was not labelled. Where other voices are known to be heard,
    every pause without a loud voice is theirs.
    """
    is_background, voiced = np.zeros(contour.f0.size, dtype=bool), contour.voiced
    ends = [contour.start, *(end + _MARGIN for _, end in speech)]
    starts = [*(start - _MARGIN for start, _ in speech), contour.end]
    for end, start in zip(ends, starts, strict=True):
        pause = slice(contour.frame_at(end), contour.frame_at(start))
        levels = contour.energy[pause][voiced[pause]]
        if contour.crowded:
            is_background[pause] = levels.size == 0 or quantile(levels, 0.95) < _FAINT_IN_A_CROWD
        else:
            is_background[pause] = levels.size > 0 and quantile(levels, 0.95) < _FAINT
    seconds = STEP * np.sum(is_background & voiced)
    warning = f"{seconds:.1f} s of a faint voice in the TextGrid's pauses, such as another speaker's, were left out."
    return silenced(contour, is_background, warning if seconds >= _WORTH_A_WARNING else None)
