"""What a test is made of: items, each in several versions that differ in a condition."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

import numpy as np
import parselmouth

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.types import Floats, Row
from praat_fujisaki.listening.design import Levels

_SAME_ST = 0.05  # Contours that stay this close everywhere would be a catch pair scored as "different".
_LONGEST_NAME = 30  # Praat cuts the name of a trial off at 255 characters, and Windows a path at 260.


@dataclass(frozen=True, eq=False)
class Version:
    """One sound. `label` ends its file's name, and `row` tells what it holds.

    `hertz` is its F0 in the voiced frames, if we made it, and `right` the response that the researcher expects.
    """

    label: str
    condition: str
    sound: parselmouth.Sound
    row: Row
    levels: Levels = field(default_factory=dict)
    hertz: Floats | None = None
    right: str | None = None


class Item(NamedTuple):
    name: str
    versions: list[Version]
    is_practice: bool = False


class Material(NamedTuple):
    """`failures` are the inputs that could not be used."""

    items: list[Item]
    factors: tuple[str, ...]
    warnings: Sequence[str] = ()
    failures: Sequence[InputError] = ()


def sound_alike(first: Version, second: Version) -> bool:
    if first.hertz is None or second.hertz is None:
        return np.array_equal(first.sound.values, second.sound.values)
    return bool(np.abs(np.log(first.hertz / second.hertz)).max() * SEMITONES_PER_NEPER < _SAME_ST)


def plain_stem(name: str) -> str:
    """Plain ASCII, which survives a USB stick or a zip file, and has no comma for Praat to split at."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", errors="ignore").decode()
    return re.sub(r"[^A-Za-z0-9-]+", "_", plain).strip("_-")[:_LONGEST_NAME] or "sound"


def unused(name: str, used: set[str]) -> str:
    """The name, numbered if `used` holds it in any letter case; it is added there."""
    candidates = (name if number == 1 else f"{name}-{number}" for number in count(1))
    free = next(candidate for candidate in candidates if candidate.casefold() not in used)
    used.add(free.casefold())
    return free


def condition_of(levels: Levels) -> str:
    """A single factor that has names for its levels needs no name of its own."""
    if len(levels) == 1 and isinstance(only := next(iter(levels.values())), str):
        return only
    return ", ".join(f"{name} {value if isinstance(value, str) else f'{value:.6g}'}" for name, value in levels.items())
