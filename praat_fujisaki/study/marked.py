"""What a study has marked in an utterance: its targets, and factors that stand on tiers."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.types import Row, Span
from praat_fujisaki.text.labels import spelling
from praat_fujisaki.text.tiers import tier_named

_OWN_SHARE = 0.25  # In a dialogue, a mark is the speaker's if she talks for this share of it.


@dataclass(frozen=True)
class Marking:
    """`targets` names a tier, `words` are spellings that are targets too, and `factor_tiers` names more tiers."""

    targets: str | None = None
    factor_tiers: tuple[str, ...] = ()
    words: tuple[str, ...] = ()

    def lacking(self, grid: Grid | None, speaker: str | None) -> tuple[str, ...]:
        """Those of its tiers that the grid does not have."""
        names = filter(None, [self.targets, *self.factor_tiers])
        return tuple(name for name in names if tier_named(grid, name, speaker) is None)

    def stored(self) -> dict[str, Any]:
        """The entries for a result's provenance."""
        entries = {"targets": self.targets, "factor_tiers": list(self.factor_tiers)}
        return {key: value for key, value in entries.items() if value}

    def or_stored(self, provenance: Mapping[str, Any]) -> Marking:
        """With the tiers that a result records, where none are named now."""
        targets = self.targets or (None if self.words else provenance.get("targets"))
        return Marking(targets, self.factor_tiers or tuple(provenance.get("factor_tiers", ())), self.words)


def listed(text: str | None) -> tuple[str, ...]:
    """Names with commas between them."""
    return tuple(filter(None, (name.strip() for name in (text or "").split(","))))


def labelled(tier: Tier) -> list[Item]:
    items = (item._replace(label=unicodedata.normalize("NFC", " ".join(item.label.split()))) for item in tier.items)
    return [item for item in items if item.label]


def marks_on(name: str, grid: Grid | None, annotation: Annotation, span: Span) -> list[Item]:
    """The tier's labelled intervals in the utterance. A point stands for the word that it lies in."""
    tier = tier_named(grid, name, annotation.speaker)
    items = [item for item in labelled(tier) if item.end >= span[0] and item.start <= span[1]] if tier else []
    if tier and tier.is_points:
        items = [_widened(item, annotation.words) for item in items]
    if annotation.speaker:
        items = [item for item in items if _is_spoken(item, annotation.stretches)]
    return [item for item in items if min(item.end, span[1]) - max(item.start, span[0]) >= _least_inside(item, span)]


def targets_in(marking: Marking, grid: Grid | None, annotation: Annotation, span: Span) -> list[Item]:
    """With both a tier and words, the targets of the tier that are labelled so, or hold such a word."""
    wanted = {_folded(spelling(word)) for word in marking.words}
    words = [Item(w.start, w.end, w.text) for w in annotation.words if wanted and _folded(spelling(w.text)) in wanted]
    if not marking.targets:
        return words
    targets = marks_on(marking.targets, grid, annotation, span)
    return [
        target
        for target in targets
        if not wanted
        or _folded(spelling(target.label)) in wanted
        or any(target.start <= (word.start + word.end) / 2 <= target.end for word in words)
    ]


def unfound_words(words: Sequence[str], targets: Sequence[Row]) -> list[str]:
    """A warning about the wanted words that are in none of the `targets`."""
    texts = {text or "" for target in targets for text in (target["target_label"], target["word"])}
    found = {_folded(spelling(part)) for text in texts for part in (text, *text.split())}
    if unfound := [f"'{word}'" for word in words if _folded(spelling(word)) not in found]:
        return [f"No utterance has the target word {' or '.join(unfound)}. Check the spelling after --words."]
    return []


def level_at(items: Sequence[Item], time: float) -> str | None:
    return next((item.label for item in items if item.start <= time <= item.end), None)


def only_level(items: Sequence[Item]) -> str | None:
    """None if the level changes within the utterance."""
    return items[0].label if len({item.label for item in items}) == 1 else None


def _least_inside(item: Item, span: Span) -> float:
    return min(item.end - item.start, span[1] - span[0]) / 2


def _is_spoken(item: Item, stretches: Sequence[Span]) -> bool:
    shared = [min(end, item.end) - max(start, item.start) for start, end in stretches]
    least = _OWN_SHARE * min(item.end - item.start, sum(end - start for start, end in stretches))
    return any(time >= 0 for time in shared) and sum(time for time in shared if time > 0) >= least


def _widened(point: Item, words: Sequence[Word]) -> Item:
    word = next((word for word in words if word.start <= point.start < word.end), None)
    return point if word is None else Item(word.start, word.end, point.label)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).strip().casefold()
