"""Whether a speaker changes her register between recordings, so that one Fb cannot serve them all."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.types import Floats

# In one style, a speaker's sentences have an Fb with a standard deviation of about a semitone.
_WIDE = 3.5  # semitones between the highest and the lowest tenth of her recordings
_APART = 1.5  # semitones between two levels of a factor,
_BEYOND_CHANCE = 6.0  # if the levels vary this many times as much as chance would have them (F)
_MOST_NAMED = 6


class Shift(NamedTuple):
    """`factor` is the one that explains it best, if any does."""

    semitones: float
    factor: str | None


def shift(bases: Sequence[float], factors: Sequence[Mapping[str, str]]) -> Shift | None:
    """From each recording's own Fb in Hz, and its levels."""
    semitones = 12 * np.log2(bases)
    shifts = {}
    for factor in sorted({name for levels in factors for name in levels}):
        groups = defaultdict(list)
        for value, levels in zip(semitones.tolist(), factors, strict=True):
            groups[levels.get(factor)].append(value)
        apart = float(np.ptp([np.mean(group) for group in groups.values()]))
        if apart > _APART and (ratio := _variance_ratio(semitones, list(groups.values()))) > _BEYOND_CHANCE:
            shifts[ratio] = Shift(apart, factor)
    if shifts:
        return shifts[max(shifts)]
    spread = float(np.ptp(np.percentile(semitones, [10, 90])))
    return Shift(spread, None) if spread > _WIDE else None


def _variance_ratio(values: Floats, groups: Sequence[Sequence[float]]) -> float:
    """F of a one-way analysis of variance; 0 if too few values share a level to tell."""
    if values.size < 2 * len(groups):
        return 0.0
    within = sum(len(group) * float(np.var(group)) for group in groups)
    between = values.size * float(np.var(values)) - within
    return between / (len(groups) - 1) / (within / (values.size - len(groups)) + 1e-6)


def warnings(shifts: Mapping[str, Shift]) -> list[str]:
    """One for all the speakers, or none."""
    if not shifts:
        return []
    listed = [f"{speaker} ({each.semitones:.1f} semitones)" for speaker, each in shifts.items()]
    more = f" and {len(listed) - _MOST_NAMED} more" if len(listed) > _MOST_NAMED else ""
    factors = Counter(each.factor for each in shifts.values() if each.factor)
    if factors:
        factor = factors.most_common(1)[0][0]
        remedy = f"Add --base-by {factor}, which gives each {factor} an Fb of its own."
    else:
        remedy = "Name the styles with --design and give each its own Fb with --base-by, or drop --speaker-constants."
    return [
        f"The register differs between one speaker's recordings: {', '.join(listed[:_MOST_NAMED])}{more}. "
        f"With one Fb for them all, a higher register shows as larger Ap and Aa. {remedy}"
    ]
