"""The tier `f0` of a result TextGrid, which carries corrections of F0 wherever the commands go."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.f0_corrections import F0Correction
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.numbers import number

_NAME = "f0"
_LABEL = re.compile(r"F0\s+(?:removed|near\s+([1-9]\d{1,3}(?:[.,]\d+)?)\s*Hz)", re.IGNORECASE)


def holds_corrections(tier: Tier) -> bool:
    """Whether a tier is ours, and not a user's of the same name."""
    return tier.name == _NAME and not tier.is_points and any(_LABEL.match(item.label.strip()) for item in tier.items)


def with_corrections(grid: Grid, corrections: Sequence[F0Correction]) -> Grid:
    """The grid with these corrections as its last tier, in place of any that it had."""
    tiers = [tier for tier in grid.tiers if not holds_corrections(tier)]
    items = [Item(max(c.start, grid.start), min(c.end, grid.end), _label(c)) for c in corrections]
    if items := [item for item in items if item.end > item.start]:
        tiers.append(Tier(_NAME, tuple(items)))
    return replace(grid, tiers=tuple(tiers))


def corrections_in(grid: Grid | None) -> tuple[F0Correction, ...]:
    """What the tier asks for; a label that cannot be read is reported with its time."""
    tiers = [tier for tier in grid.tiers if holds_corrections(tier)] if grid else []
    return tuple(_correction(item) for tier in tiers[-1:] for item in tier.items if item.label.strip())


def _label(correction: F0Correction) -> str:
    return "F0 removed" if correction.hertz is None else f"F0 near {correction.hertz:g} Hz"


def _correction(item: Item) -> F0Correction:
    match = _LABEL.fullmatch(item.label.strip())
    if match is None:
        raise InputError(
            f"the label '{item.label.strip()}' on the tier '{_NAME}' at {item.start:.3f} s cannot be read",
            "Type it as 'F0 removed' or 'F0 near 200 Hz', or leave it empty.",
        )
    return F0Correction(item.start, item.end, number(match[1]) if match[1] else None)
