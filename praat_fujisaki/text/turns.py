"""A tier whose labels say who is speaking, as a diariser or a transcriber writes it."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

from praat_fujisaki.core.grid import Item, Tier
from praat_fujisaki.core.types import Span
from praat_fujisaki.text import labels
from praat_fujisaki.text.tiers import TierView, folded

_NAMES = re.compile(
    r"(speaker|spkr?|talker|sprecher(in)?|locuteur|hablante|falante|locutor)(e?s|id|turns?)?|who|diari[sz]ation"
)
_MAYBE = ("turn", "turns")  # Such a tier may as well hold what is said in each turn.
_CODE = re.compile(r"(?i)(speaker|spkr?|sp|s)[ _-]?\d+")
_TOGETHER = re.compile(r"\s*[+&/,;|]\s*")
_NOBODY_ALONE = ("overlap", "both", "all", "crosstalk")
_MOST_SPEAKERS, _MOST_WORDS = 20, 3
_SHORTEST = 0.5  # Turns last longer than this on average (s), and words do not.


class Turns:
    """`own` are each speaker's stretches, and `shared` those in which several speak, as the label "A+B" says."""

    def __init__(self, tier: TierView) -> None:
        self.tier = tier
        items = tier.speech("words")
        names = [[] if folded(item.label) in _NOBODY_ALONE else _TOGETHER.split(item.label) for item in items]
        own = defaultdict(list)
        for item, speakers in zip(items, names, strict=True):
            for name in filter(None, speakers):
                own[name].append(item)
        self.own = {name: labels.joined(turns) for name, turns in own.items()}
        self.shared = labels.joined(item for item, speakers in zip(items, names, strict=True) if len(speakers) != 1)

    def part_of(self, tier: TierView, speaker: str) -> TierView:
        """The labels in her own turns. Where several speak, it is not known whose they are."""
        alone = [Item(start, end, "") for start, end in labels.without(self.own[speaker], self.shared)]

        def is_hers(item: Item) -> bool:
            turn = labels.nearest(alone, labels.middle(item))
            return turn is not None and turn.start <= labels.middle(item) <= turn.end

        return TierView(tier.number, Tier(tier.name, tuple(filter(is_hers, tier.items)), tier.is_points), tier.title)

    def overlaps(self, speaker: str) -> tuple[Span, ...]:
        return labels.common(self.own[speaker], self.shared)


def find_turns(tiers: Sequence[TierView]) -> Turns | None:
    for tier in tiers:
        is_named, may_be = bool(_NAMES.fullmatch(folded(tier.name))), folded(tier.name) in _MAYBE
        if tier.is_points or not tier.items or not (is_named or may_be or _CODE.match(tier.items[0].label)):
            continue
        turns = Turns(tier)
        names, items = list(turns.own), tier.speech("words")
        if not 0 < len(names) <= _MOST_SPEAKERS or any(len(name.split()) > _MOST_WORDS for name in names):
            continue
        are_codes = all(_CODE.fullmatch(name) for name in names)
        recur = len(items) >= 2 * len(names)
        if is_named or may_be:
            are_long = fmean(item.end - item.start for item in items) > _SHORTEST
            is_turns = are_codes or (are_long and (is_named or recur or not any(" " in name for name in names)))
        else:  # "s1" may be a sentence too.
            is_turns = are_codes and not tier.suggests and (recur or all(name[1] in "pP" for name in names))
        if is_turns:
            return turns
    return None
