"""Mandarin's tone sandhi. Dictionaries leave it out and some corpora mark it, so it gives choices for F0 to settle."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from praat_fujisaki.core.annotation import ToneSyllable, Word
from praat_fujisaki.text.labels import SHORTEST_PAUSE, middle, nearest, within

# What it costs to go against a rule that always holds, one that mostly does, and one that may.
_ALWAYS, _MOSTLY, _MAYBE = 30.0, 4.0, 1.0
_NUMERALS = "第零〇一二三四五六七八九十"


def with_sandhi(syllables: Sequence[ToneSyllable], words: Sequence[Word]) -> list[ToneSyllable]:
    """Each syllable with its choices, and the likeliest of them as its tone."""
    changed = []
    for syllable, following in pairwise(syllables):
        joins = following.start - syllable.end < SHORTEST_PAUSE
        choices = _choices(syllable, following, syllables, words) if joins else ()
        changed.append(replace(syllable, tone=choices[0][0], choices=choices) if choices else syllable)
    return [*changed, *syllables[-1:]]


def _choices(
    syllable: ToneSyllable, following: ToneSyllable, syllables: Sequence[ToneSyllable], words: Sequence[Word]
) -> tuple[tuple[str, float], ...]:
    word = nearest(words, middle(syllable))
    same_word = word is not None and middle(following) < word.end
    if syllable.written == following.written == "3":
        return ("2", 0.0), ("3", _ALWAYS if same_word else _MAYBE)
    before, character = _characters(syllable, syllables, word)
    letters = re.sub("[^a-z]", "", unicodedata.normalize("NFD", syllable.label.lower()))
    if syllable.written == "4" and following.written == "4":
        if character == "不":
            return ("2", 0.0), ("4", _ALWAYS)
        if not character and letters in ("bu", "pu"):
            return ("2", 0.0), ("4", _MAYBE)
    if syllable.written == "1" and (character == "一" or (not character and letters in ("yi", "i", "ii", "iii"))):
        spoken = "2" if following.written in ("4", "5") else "4"
        is_counted = bool(before) and not same_word or (bool(before) and before in _NUMERALS)
        return (("1", 0.0), (spoken, _MOSTLY)) if is_counted or not character else ((spoken, 0.0), ("1", _MAYBE))
    return ()


def _characters(syllable: ToneSyllable, syllables: Sequence[ToneSyllable], word: Word | None) -> tuple[str, str]:
    """The character before the syllable in its word, and its own; empty where the word does not tell."""
    if word is None:
        return "", ""
    characters, own = re.findall("[\u3400-\u9fff〇]", word.text), list(within(syllables, word.start, word.end))
    if len(characters) != len(own) or syllable not in own:
        return "", ""
    index = own.index(syllable)
    return characters[index - 1] if index else "", characters[index]
