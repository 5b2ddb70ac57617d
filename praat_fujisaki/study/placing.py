"""The word or syllable that a command lies on. Each command gets at most one, so that counts add up."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from praat_fujisaki.core.annotation import Syllable, Word
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.model import Accent, Phrase

Unit = Word | Syllable | Item

_REACH = 1.5  # A phrase command belongs to no speech that starts later than this after it (s).


def place(command: Phrase | Accent, units: Sequence[Unit]) -> int | None:
    """The index of the unit at the command's anchor or, without one, of the unit that it acts on."""
    anchor = command.anchor
    if anchor is None or anchor.kind == "unanchored":
        return (
            _following(command.t0, units)
            if isinstance(command, Phrase)
            else most_covered(command.t1, command.t2, units)
        )
    if anchor.end is not None:  # A rhyme, which may begin just where the unit before it ends.
        return most_covered(anchor.time, anchor.end, units)
    if anchor.kind in ("pause", "inserted-phrase", "accent-phrase"):
        return _following(anchor.time, units)
    if anchor.kind == "phrase-end":
        index = bisect_right(units, anchor.time, key=_middle) - 1
        return index if index >= 0 and anchor.time - units[index].end < _REACH else None
    index = bisect_left(units, anchor.time, key=lambda unit: unit.end)
    if index < len(units) and units[index].start <= anchor.time:
        return index
    return most_covered(command.t1, command.t2, units) if isinstance(command, Accent) else None


def most_covered(start: float, end: float, units: Sequence[Unit]) -> int | None:
    """The index of the unit that overlaps this stretch most."""
    overlaps = _overlaps(start, end, units)
    return max(overlaps, key=lambda pair: pair[1])[0] if overlaps else None


def covered_shares(accents: Sequence[Accent], units: Sequence[Unit]) -> list[float]:
    """For each unit, the share of it that lies under some accent command, whichever unit that belongs to."""
    seconds = [0.0] * len(units)
    reached = float("-inf")
    for accent in accents:
        for index, overlap in _overlaps(max(accent.t1, reached), accent.t2, units):
            seconds[index] += overlap
        reached = max(reached, accent.t2)
    return [time and time / (unit.end - unit.start) for time, unit in zip(seconds, units, strict=True)]


def _middle(unit: Unit) -> float:
    return (unit.start + unit.end) / 2


def _following(time: float, units: Sequence[Unit]) -> int | None:
    index = bisect_left(units, time, key=_middle)
    return index if index < len(units) and units[index].start - time < _REACH else None


def _overlaps(start: float, end: float, units: Sequence[Unit]) -> list[tuple[int, float]]:
    first = bisect_right(units, start, key=lambda unit: unit.end)
    last = bisect_left(units, end, key=lambda unit: unit.start)
    overlaps = [(index, min(end, units[index].end) - max(start, units[index].start)) for index in range(first, last)]
    return [pair for pair in overlaps if pair[1] > 0]
