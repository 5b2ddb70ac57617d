"""The items of a session: a tier whose labelled intervals are utterances, and each one's part of the grid."""

from __future__ import annotations

import re
from bisect import bisect_left
from dataclasses import replace

from praat_fujisaki.core.errors import TextChoice
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.text.tiers import TierView, tier_named, titles

_TOUCHING = 0.001  # seconds


def items_in(grid: Grid, name: str) -> list[Item]:
    """Its labelled intervals, less the pauses."""
    tier = tier_named(grid, name)
    if tier is None or tier.is_points:
        known = ", ".join(
            f"'{title}'" for title, each in zip(titles(grid), grid.tiers, strict=True) if not each.is_points
        )
        raise TextChoice(f"the TextGrid has no interval tier '{name}'", f"Give --items one of these: {known}.")
    # Under this name, the labels are taken as they stand, and none is joined to its neighbour as a part of a word.
    items = TierView(0, replace(tier, name="item"), name).speech("words")
    if not items:
        raise TextChoice(f"the tier '{name}' has no labelled interval", "Label each item on it.")
    return items


def holds_codes(tier: TierView) -> bool:
    """Whether the labels of a tier of items are names such as "s01_focus", and not what is said."""
    is_text = tier.suggests in ("words", "text") or (
        not tier.suggests and all(" " in item.label for item in tier.items)
    )
    return not is_text or any(re.fullmatch(r"\S*[\d_]\S*", item.label) for item in tier.items)


def own_part(grid: Grid, settings: Settings) -> Grid:
    """For an item, only the labels that reach into it. Else each of its results would hold the whole session's."""
    if settings.items is None or settings.start is None or settings.end is None:
        return grid
    return replace(grid, tiers=tuple(_part(tier, settings.start, settings.end) for tier in grid.tiers))


def _part(tier: Tier, start: float, end: float) -> Tier:
    margin = -_TOUCHING if tier.is_points else _TOUCHING
    first = bisect_left(tier.items, start + margin, key=lambda item: item.end)
    last = bisect_left(tier.items, end - margin, key=lambda item: item.start)
    return replace(tier, items=tuple(item for item in tier.items[first:last] if item.label or tier.is_points))
