"""The rise in which a stretch of speech may end, as in a question."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.types import Span
from praat_fujisaki.estimators.events import phrase_end
from praat_fujisaki.estimators.joint.grammar.plan import Site, Window

_ONSET, _OFFSET = Window(-0.3, -0.08, 0.05, 0.02), Window(-0.06, 0.08, 0.03, 0.1)  # from the end of the voice
_SIZE = 0.25
_COST, _PER_SEMITONE = 22.0, 7.0  # Each semitone of a steady rise takes so much off the cost, down to 0.
_RELIABLE = 0.4  # the weight of a frame that is no creak
_STEEPEST = 1.5  # semitones per frame; a larger step is a change of voice quality
_LOOK_BACK = 25  # frames


def final_rises(contour: Contour, annotation: Annotation | None, stretches: Sequence[Span]) -> list[Site]:
    sites = []
    for start, end in stretches:
        first = contour.frame_at(start)
        frames = first + np.flatnonzero(contour.weight[first : contour.frame_at(end)] > _RELIABLE)[-_LOOK_BACK:]
        if frames.size < 2:
            continue
        steps = np.diff(np.log(contour.f0[frames])) * SEMITONES_PER_NEPER
        steady = np.where((np.diff(frames) == 1) & (np.abs(steps) < _STEEPEST), steps, 0.0)
        rise = max(float(np.cumsum(steady[::-1]).max()), 0.0)
        time = contour.first + STEP * int(frames[-1])
        anchor = None if annotation is None else phrase_end(annotation, end)
        cost = max(_COST - _PER_SEMITONE * rise, 0.0)
        sites.append(Site(_ONSET.between(time, time), _OFFSET.between(time, time), cost, _SIZE, anchor))
    return sites
