"""The tier `anchors`: one interval on each stressed vowel, labelled with its word, a function word in brackets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.text.labels import middle, nearest
from praat_fujisaki.text.stress import StressFinder
from praat_fujisaki.text.stress_tier import vowel_at


def anchor_tier(annotation: Annotation) -> Tier:
    items = [Item(*word.vowel, _label(word)) for word in annotation.words if word.vowel is not None]
    return Tier(f"{annotation.speaker} - anchors" if annotation.speaker else "anchors", tuple(items))


def _label(word: Word) -> str:
    text = word.text.strip("()") or "word"
    return text if word.is_content else f"({text})"


def with_anchors(grid: Grid, annotation: Annotation) -> Grid:
    """The grid with an anchor tier below its own, unless the anchors came from one that it already has."""
    if "anchors" in dict(annotation.roles):
        return grid
    return replace(grid, tiers=(*grid.tiers, anchor_tier(annotation)))


def anchored(words: Sequence[Word], anchors: Sequence[Item], finder: StressFinder) -> list[Word]:
    """The words with the stress and class that the user's anchors give. A word with two anchors is cut in two."""
    own: dict[Word, list[Item]] = {word: [] for word in words}
    for anchor in anchors:
        word = nearest(words, middle(anchor))
        if word is None or not word.start <= middle(anchor) <= word.end:  # In a pause, it stands for a word itself.
            word = Word(anchor.start, anchor.end, anchor.label.strip("()"))
        own.setdefault(word, []).append(anchor)
    result = [replace(word, vowel=None, syllable=None) for word, found in own.items() if not found]
    for word, found in own.items():
        edges = [word.start, *((a.end + b.start) / 2 for a, b in pairwise(found)), word.end]
        for anchor, start, end in zip(found, edges, edges[1:], strict=False):
            part = Item(start, end, word.text)
            vowel = (anchor.start, anchor.end) if anchor.end > anchor.start else vowel_at(anchor.start, part, finder)
            is_content = not anchor.label.startswith("(")
            result.append(Word(start, end, word.text, is_content, vowel, finder.syllable_around(vowel, part)))
    return sorted(result, key=middle)
