"""Parse the text of a long, short or chronological TextGrid.

Counts in the file are checks only, since aligners have written wrong ones. Times and labels are kept as written.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.praat_text import CUT_OFF, Group, groups, line_at

_IS_POINTS = {"IntervalTier": False, "TextTier": True, "PointTier": True}
_SAME_TIME = 1e-6
_SHORT_OF_END = 1e-3
_MEND = "Correct that line in a text editor, or export the TextGrid again."
_SWALLOWED_ITEM = re.compile(r'^\s*(?:(?:text|mark)\s*=|[-\d.,e \t]*\d[ \t]*\n?)\s*(?:"|\Z)', re.MULTILINE)
_BEGUN_ENTRY = re.compile(r'"\s*\n\s*[A-Za-z][^"!]*\Z')


@dataclass
class _Draft:
    name: str
    is_points: bool
    start: float
    end: float
    count: float | None
    items: list[Item] = field(default_factory=list)
    dropped: int = 0

    @property
    def found(self) -> int:
        return len(self.items) + self.dropped

    @property
    def stops_short(self) -> bool:
        """Whether intervals that follow each other without a gap end before the tier does."""
        edges = [Item(self.start, self.start, ""), *self.items]
        gapless = all(b.start - a.end < _SHORT_OF_END for a, b in pairwise(edges))
        return not self.is_points and gapless and edges[-1].end < self.end - _SHORT_OF_END


def parse_grid(text: str) -> Grid:
    """The grid in `text`; its warnings name each repair."""
    if text.count('"') > 2 * limits.GRID_ITEMS + 10_000:
        raise InputError(
            f"it has more than {limits.GRID_ITEMS:,} intervals and points, which is the limit",
            "Remove tiers that are not needed, or cut the recording into parts.",
        )
    try:
        return _Parser(text, by_line=False).grid()
    except InputError as error:
        try:
            return _Parser(text, by_line=True).grid()
        except InputError as second:
            raise (
                second if (second.line or 0) > (error.line or 0) + 1 and "quotes" in error.cause else error
            ) from None


class _Parser:
    def __init__(self, text: str, *, by_line: bool) -> None:
        self.text = text
        self.groups: Iterator[Group] = groups(text, by_line=by_line)
        self.warnings: list[str] = []
        if by_line:
            self.warnings.append("quotes inside labels were not doubled; each label was read to the end of its line.")
        self.multiline: list[Group] = []

    def grid(self) -> Grid:
        first = next(self.groups)
        kind = "" if first.numbers else (first.text or "")
        is_chronological = "chronological" in kind
        if not is_chronological:
            self._check_class(kind)
        header = next(self.groups)
        if len(header.numbers) != 3 and not (len(header.numbers) == 2 and "<absent>" in self.text[:500]):
            raise self._fault(header, "the start time, end time and number of tiers")
        start, end, count = [*header.numbers, 0][:3]
        drafts = self._chronological(header) if is_chronological else self._tier_by_tier(header, count)
        self._check_counts(drafts, count)
        tiers = tuple(self._finished(draft) for draft in drafts)
        return Grid(*self._domain(start, end, tiers), tiers, tuple(self.warnings))

    def _check_class(self, kind: str) -> None:
        remedy = "Choose a file that Praat or an aligner saved as a TextGrid."
        if not kind.startswith("ooTextFile"):
            raise InputError('this is not a TextGrid: it does not begin with "ooTextFile"', remedy, line=1)
        group = next(self.groups)
        if group.text is None:
            raise self._fault(group, "the object class")
        if group.text.split()[:1] != ["TextGrid"]:
            raise self._error(f"this is a Praat {group.text[:30]}, not a TextGrid", remedy, group)

    def _tier_by_tier(self, group: Group, count: float) -> list[_Draft]:
        drafts: list[_Draft] = []
        while group.text is not None:
            is_points, name = self._tier_head(group)
            group = next(self.groups)
            if len(group.numbers) < 3:
                raise self._fault(group, f"the start time, end time and size of the tier '{name}'")
            start, end, size, *rest = group.numbers
            drafts.append(_Draft(name, is_points, start, end, size))
            group = group._replace(numbers=rest)
            while group.numbers:
                self._add(drafts[-1], group)
                group = next(self.groups)
        if self._is_cut_off(drafts, count):
            where = f"in the tier '{drafts[-1].name}'" if drafts else "before its first tier"
            raise InputError(f"the file ends {where}, where more should follow", CUT_OFF, line=self._last_line())
        return drafts

    def _is_cut_off(self, drafts: list[_Draft], count: float) -> bool:
        if not drafts:
            return count > 0
        last = drafts[-1]
        lacks_tiers, lacking = count > len(drafts), (last.count or 0) - last.found
        if (lacks_tiers or lacking > 0) and _BEGUN_ENTRY.search(self.text[-500:]):
            return True
        reaches_end = bool(last.items) and last.items[-1].end >= last.end - _SHORT_OF_END
        if lacking <= 0 or reaches_end:
            return False
        return lacks_tiers or last.stops_short or (lacking > 1 and not (last.is_points and last.items))

    def _chronological(self, group: Group) -> list[_Draft]:
        drafts: list[_Draft] = []
        while group.text is not None and (not drafts or not group.numbers):
            is_points, name = self._tier_head(group)
            group = next(self.groups)
            if len(group.numbers) < 2:
                raise self._fault(group, f"the start time and end time of the tier '{name}'")
            drafts.append(_Draft(name, is_points, group.numbers[0], group.numbers[1], None))
            group = group._replace(numbers=group.numbers[2:])
        latest = -math.inf
        while group.numbers or group.text is not None:
            if not group.numbers or group.numbers[0] not in range(1, len(drafts) + 1):
                raise self._fault(group, f"a tier number from 1 to {len(drafts)}")
            self._add(drafts[int(group.numbers[0]) - 1], group._replace(numbers=group.numbers[1:]))
            latest, group = group.numbers[1], next(self.groups)
        # This form has no counts. A cut shows as a tier that is complete up to the last entry, and then stops.
        for draft in drafts:
            is_complete = draft.items[-1].end >= latest if draft.items else latest == -math.inf
            if is_complete and draft.stops_short:
                cause = f"the file ends before the tier '{draft.name}' has reached its end at {draft.end:g} s"
                raise InputError(cause, CUT_OFF, line=self._last_line())
        return drafts

    def _tier_head(self, group: Group) -> tuple[bool, str]:
        if group.text not in _IS_POINTS:
            raise self._fault(group, 'the times of a label, or "IntervalTier" or "TextTier"')
        name = next(self.groups)
        if name.numbers or name.text is None:
            raise self._fault(name, "the name of a tier")
        return _IS_POINTS[group.text], name.text

    def _add(self, draft: _Draft, group: Group) -> None:
        times, label = group.numbers, group.text
        if label is None or len(times) != (1 if draft.is_points else 2) or not math.isfinite(times[0] + times[-1]):
            expected = "one time and a label" if draft.is_points else "two times and a label"
            raise self._fault(group, f"{expected} in the tier '{draft.name}'")
        if "\n" in label:
            self.multiline.append(group)
        if times[0] <= times[-1] + _SAME_TIME:
            draft.items.append(Item(times[0] + 0.0, max(times) + 0.0, label))  # Adding zero turns -0 into 0.
        elif label.strip():
            cause = f"the interval '{label[:30]}' ends ({times[1]:g} s) before it starts ({times[0]:g} s)"
            raise self._error(cause, _MEND, group)
        else:
            draft.dropped += 1

    def _check_counts(self, drafts: list[_Draft], count: float) -> None:
        wrong = [(f"the tier '{d.name}'", d.count, d.found, "entries") for d in drafts if d.count is not None]
        wrong = [row for row in [("the file", count, len(drafts), "tiers"), *wrong] if row[1] != row[2]]
        for group in self.multiline if wrong else ():
            if _SWALLOWED_ITEM.search(group.text or ""):
                raise self._error("the quotes of a label do not pair up", _MEND, group)
        for whole, said, found, parts in wrong:
            doubt = " Check that none is missing." if said > found else ""
            self.warnings.append(f"{whole} announces {said:g} {parts} but has {found}, which were all read.{doubt}")

    def _finished(self, draft: _Draft) -> Tier:
        items = sorted(draft.items, key=lambda item: item[:2])
        notes = []
        if items != draft.items:
            notes.append("was not in time order, and was sorted")
        if draft.dropped:
            notes.append("has an unlabelled interval that ends before it starts; it was left out")
        overlap = next((b for a, b in pairwise(items) if a.end - b.start > _SAME_TIME), None)
        if overlap:
            notes.append(f"has intervals that overlap at {overlap.start:g} s; the earlier one is taken to end there")
        if draft.is_points:
            crowded = next((b for a, b in pairwise(items) if a.start == b.start), None)
        else:
            crowded = next((item for item in items if item.start == item.end and item.label), None)
        if crowded:
            what = "two points" if draft.is_points else "an interval without duration"
            notes.append(f"has {what} at {crowded.start:g} s; results add a microsecond, or Praat would lose a label")
        self.warnings += [f"the tier '{draft.name}' {note}." for note in notes]
        return Tier(draft.name, tuple(items), draft.is_points)

    def _domain(self, start: float, end: float, tiers: tuple[Tier, ...]) -> tuple[float, float]:
        if not math.isfinite(start + end):
            raise InputError("its start time or end time is not a number", _MEND, line=4)
        first = min([start, *(tier.items[0].start for tier in tiers if tier.items)])
        last = max([end, *(item.end for tier in tiers for item in tier.items)])
        limits.check_duration(last - first)
        if start - first > _SAME_TIME or last - end > _SAME_TIME:
            self.warnings.append(
                f"labels lie outside its time range of {start:g} to {end:g} s, which was widened to hold them."
            )
        return first + 0.0, last

    def _fault(self, group: Group, expected: str) -> InputError:
        if group.text is None:
            return InputError(f"the file ends where it should give {expected}", CUT_OFF, line=self._last_line())
        found = " ".join([*(f"{number:g}" for number in group.numbers[:6]), f'"{group.text[:30]}"'])
        return self._error(f"expected {expected}, but found: {' '.join(found.split())}", _MEND, group)

    def _error(self, cause: str, remedy: str, group: Group) -> InputError:
        return InputError(cause, remedy, line=line_at(self.text, group.offset))

    def _last_line(self) -> int:
        return line_at(self.text, len(self.text.rstrip()))
