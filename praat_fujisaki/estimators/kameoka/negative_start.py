"""Negative commands for the start of P1. EM only climbs, so it seldom finds one that its start lacks."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Model
from praat_fujisaki.estimators.narusawa import method as narusawa
from praat_fujisaki.estimators.narusawa.pruning import adjust_and_prune
from praat_fujisaki.estimators.narusawa.synthesis import Trial, rows_of

Row = tuple[float, float, float]

_SIZE = -0.05
_MARGIN = 0.03
_LENGTH = 0.2
_SHORTEST_REST = 0.1


def negative_accent(start: float, end: float) -> Row:
    """A small dip just before the command that ends a rest."""
    return max(start + _MARGIN, end - _MARGIN - _LENGTH), end - _MARGIN, _SIZE


def negative_phrase(start: float, end: float) -> Row:
    return (start + end) / 2, math.nan, _SIZE


def seeded(model: Model, contour: Contour, settings: narusawa.Settings, seed: Callable[[float, float], Row]) -> Model:
    """Put a seed into every rest between commands, and keep those that analysis-by-synthesis finds a use for."""
    plain = Trial(narusawa.target_of(contour, settings), model, rows_of(model), math.log(model.fb))
    starts = np.fmax(plain.rows[:, 0], plain.rows[:, 1])
    ends = np.append(plain.rows[1:, 0], starts[-1:] + _LENGTH + 2 * _MARGIN)
    seeds = [seed(start, end) for start, end in zip(starts, ends, strict=True) if end - start > _SHORTEST_REST]
    grown = adjust_and_prune(plain.with_rows(np.vstack((plain.rows, *seeds))), settings.least_gain)
    return min(plain, grown, key=lambda trial: trial.error + settings.least_gain * len(trial.rows)).model()
