"""Mend the edges of a tier's words: join their pieces, part two in one interval, and give Japanese its phrases."""

from __future__ import annotations

import re
from collections.abc import Sequence

from praat_fujisaki.core.grid import Item
from praat_fujisaki.formats.timed_text.cues import spread
from praat_fujisaki.formats.timed_text.pieces import words_from
from praat_fujisaki.text.labels import SHORTEST_PAUSE, spelling

_SUFFIX, _PREFIX = re.compile(r"^[-=](?=[^\W\d])"), re.compile(r"(?<=[^\W\d])[-=]$")
_MANY = 0.12  # The share of the labels that shows a tier to hold morphemes, or particles apart from their words.


def whole_words(items: Sequence[Item]) -> list[Item]:
    """A recogniser's tokens, or morphemes with a hyphen where they attach, as words. Other labels stay as they are."""
    items = [item for item in items if item.label.strip()]
    words = []
    for places, text in words_from(items):
        spoken = [items[index] for index in places if any(map(str.isalnum, items[index].label))] or [items[places[0]]]
        words.append(Item(spoken[0].start, spoken[-1].end, text))
    if sum(bool(_SUFFIX.match(word.label)) for word in words) < _MANY * len(words):
        return words
    joined: list[Item] = []
    for word in words:
        if joined and (_SUFFIX.match(word.label) or _PREFIX.search(joined[-1].label)):
            stem = joined.pop()
            word = Item(stem.start, word.end, _PREFIX.sub("", stem.label) + _SUFFIX.sub("", word.label))
        joined.append(word)
    return joined


def single_words(items: Sequence[Item]) -> list[Item]:
    """An interval that holds several words is shared out among them."""
    return [word for item in items for word in spread(item.start, item.end, item.label.split())]


def accent_phrases(words: Sequence[Item], particles: frozenset[str]) -> list[Item]:
    """Each particle or auxiliary joins the word before it. A tier with few of them has accent phrases already."""
    leans = [spelling(word.label) in particles for word in words]
    if sum(leans) < _MANY * len(words):
        return list(words)
    phrases: list[Item] = []
    for word, is_leaning in zip(words, leans, strict=True):
        if is_leaning and phrases and word.start - phrases[-1].end < SHORTEST_PAUSE:
            host = phrases.pop()
            word = Item(host.start, word.end, host.label + word.label)
        phrases.append(word)
    return phrases
