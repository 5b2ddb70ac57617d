"""A TextGrid as it was read: tiers and labels, with no meaning attached."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class Item(NamedTuple):
    """An interval, or a point (then `start == end`)."""

    start: float
    end: float
    label: str


@dataclass(frozen=True)
class Tier:
    """Items in time order. An interval tier may have gaps."""

    name: str
    items: tuple[Item, ...]
    is_points: bool = False


@dataclass(frozen=True)
class Grid:
    """`warnings` tell what was repaired or guessed while reading."""

    start: float
    end: float
    tiers: tuple[Tier, ...]
    warnings: tuple[str, ...] = ()
