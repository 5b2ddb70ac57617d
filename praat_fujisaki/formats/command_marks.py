"""The tiers `origin` and `doubt`, which hold what would clutter the commands' own labels.

A mark starts at its command's onset, and is only a remark: one that cannot be read is passed over. It is an interval,
since Praat's editor keeps an interval's label inside it, but draws the long labels of points across each other.
"""

from __future__ import annotations

import json
import math
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, TypeVar

from praat_fujisaki.core.draft import CORRECTED, reading_from
from praat_fujisaki.core.grid import Item, Tier
from praat_fujisaki.core.model import Accent, Anchor, Certainty, Model, Phrase
from praat_fujisaki.formats.command_labels import decimal
from praat_fujisaki.formats.f0_tier import holds_corrections

ORIGIN, DOUBT = "origin", "doubt"
BEFORE = "before"  # What a change replaced; see plugin/before_tier.py.

_DRAGGED = 0.2  # An anchor follows a command this far (s); a doubt ends as soon as the command is moved.
_UNMOVED = 1e-6
_WIDEST = 0.6
_BETWEEN = " | "
_TONE = r'(?:\s+to\s+(-?\d+\.\d+)\s+as\s+("(?:[^"\\]|\\.)*"))?'  # the rhyme's end, and the tone
_ANCHOR = re.compile(r'(phrase|accent):\s+([\w-]+)\s+("(?:[^"\\]|\\.)*")\s+at\s+(-?\d+\.\d+)' + _TONE)
_DOUBT = re.compile(r"(phrase|accent)\?\s([^|]*)")
_BEFORE = re.compile("was Fb=")
_READING = "fitted with "

_Command = TypeVar("_Command", Phrase, Accent)
_Mark = TypeVar("_Mark")


def mark_tiers(model: Model, reading: Mapping[str, Any], start: float, end: float) -> list[Tier]:
    """The tiers that have something to say. The `reading` settings stand at `start`."""
    origins, doubts = [], []
    if reading:
        origins.append((start, _READING + json.dumps(dict(reading), ensure_ascii=False)))
    commands: list[tuple[str, float, Phrase | Accent]] = [("phrase", p.t0, p) for p in model.phrases]
    commands += [("accent", a.t1, a) for a in model.accents]
    for kind, time, command in commands:
        if command.anchor is not None:
            origins.append((time, f"{kind}: {_described(command.anchor)}"))
        if command.certainty is not None and command.certainty.doubts:
            doubts.append((time, f"{kind}? {'; '.join(command.certainty.doubts)}"))
    return [_tier(name, marks, end) for name, marks in ((ORIGIN, origins), (DOUBT, doubts)) if marks]


def holds_marks(tier: Tier) -> bool:
    """Whether a tier is one of ours, and not a user's of the same name."""
    if holds_corrections(tier):
        return True
    pattern = {ORIGIN: _ANCHOR, DOUBT: _DOUBT, BEFORE: _BEFORE}.get(tier.name)
    if pattern is None:
        return False
    return any(pattern.match(item.label) or item.label.startswith(_READING + "{") for item in tier.items)


def with_marks(model: Model, tiers: Iterable[Tier]) -> Model:
    """The model with the anchors and doubts that the tiers give its commands."""
    anchors: dict[str, list[tuple[float, Anchor]]] = defaultdict(list)
    doubts: dict[str, list[tuple[float, Certainty]]] = defaultdict(list)
    for tier in tiers:
        for time, _, label in tier.items:
            if tier.name == DOUBT:
                for kind, reasons in _DOUBT.findall(label):
                    listed = tuple(reasons.strip().split("; "))
                    doubts[kind].append((time, Certainty(math.nan, math.nan, math.nan, doubts=listed)))
            else:
                for kind, origin, word, at, end, tone in _ANCHOR.findall(label):
                    anchor = Anchor(origin, _unquoted(word), float(at))
                    anchors[kind].append(
                        (time, replace(anchor, end=float(end), tone=_unquoted(tone)) if tone else anchor)
                    )
    return replace(
        model,
        phrases=_marked(model.phrases, [p.t0 for p in model.phrases], anchors["phrase"], doubts["phrase"]),
        accents=_marked(model.accents, [a.t1 for a in model.accents], anchors["accent"], doubts["accent"]),
    )


def reading_in(tiers: Iterable[Tier]) -> dict[str, Any]:
    """The settings that the `origin` tier says the recording was read with."""
    for item in (item for tier in tiers for item in tier.items if item.label.startswith(_READING + "{")):
        try:
            values = json.JSONDecoder().raw_decode(item.label, len(_READING))[0]
            return reading_from(values, bool(values.get(CORRECTED)))
        except ValueError:
            continue
    return {}


def _tier(name: str, marks: Sequence[tuple[float, str]], end: float) -> Tier:
    """Marks at one time share an interval, since Praat would keep only the first of two."""
    labels = defaultdict(list)
    for time, label in marks:
        labels[time].append(label)
    spans = pairwise([*sorted(labels), end])
    return Tier(name, tuple(Item(a, min(b, round(a + _WIDEST, 4)), _BETWEEN.join(labels[a])) for a, b in spans))


def _described(anchor: Anchor) -> str:
    text = f"{anchor.kind} {json.dumps(anchor.word, ensure_ascii=False)} at {decimal(anchor.time)}"
    if anchor.tone is None or anchor.end is None:
        return text
    return f"{text} to {decimal(anchor.end)} as {json.dumps(anchor.tone, ensure_ascii=False)}"


def _unquoted(word: str) -> str:
    try:
        return json.loads(word)
    except ValueError:
        return word[1:-1]


def _marked(
    commands: Sequence[_Command],
    onsets: Sequence[float],
    anchors: Sequence[tuple[float, Anchor]],
    doubts: Sequence[tuple[float, Certainty]],
) -> tuple[_Command, ...]:
    anchor_of, doubt_of = _nearest(onsets, anchors, _DRAGGED), _nearest(onsets, doubts, _UNMOVED)
    return tuple(replace(c, anchor=anchor_of.get(i), certainty=doubt_of.get(i)) for i, c in enumerate(commands))


def _nearest(onsets: Sequence[float], marks: Sequence[tuple[float, _Mark]], reach: float) -> dict[int, _Mark]:
    """Each mark for at most one of the sorted onsets, the closest pairs first."""
    pairs = sorted(
        (abs(onsets[index] - time), index, number)
        for number, (time, _) in enumerate(marks)
        for index in range(bisect_left(onsets, time - reach), bisect_left(onsets, time + reach))
    )
    given: dict[int, _Mark] = {}
    used = set()
    for _, index, number in pairs:
        if index not in given and number not in used:
            given[index] = marks[number][1]
            used.add(number)
    return given
