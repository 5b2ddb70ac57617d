"""Stress as the user marked it on a tier of its own, with intervals or points."""

from __future__ import annotations

import re
from typing import NamedTuple

from praat_fujisaki.core import numbers
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.types import Span
from praat_fujisaki.text import prediction
from praat_fujisaki.text.labels import is_pause, middle, nearest, within
from praat_fujisaki.text.sounds import PRIMARY, SECONDARY
from praat_fujisaki.text.stress import StressFinder
from praat_fujisaki.text.tiers import TierView, folded

_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_UNSTRESSED = re.compile(r"[-–_.#]|w|weak|n|no|nein|false|none|un\w+|[aá]ton[ao]|p(?:re|os)t?[- ]?t[oóô]nic\w*")
_SECONDARY = re.compile(r"[ˌ%].*|sec\w*|neben\w*")
_EARLY = 0.005  # A point put on a vowel's first boundary belongs to that vowel, also if it is rounded down.
_HALF_VOWEL = 0.04


class Mark(NamedTuple):
    start: float
    end: float
    strength: float


def is_rating(tier: TierView) -> bool:
    """Whether a higher number means more stress. With just 0, 1 and 2, as in ARPAbet, 1 is the strongest."""
    numbers = {item.label for item in tier.items if _NUMBER.fullmatch(item.label)}
    return bool(numbers) and (not numbers <= {"0", "1", "2"} or folded(tier.base) in ("prominence", "stressmarks"))


def marks_on(tier: TierView) -> list[Mark]:
    """Any label marks stress, unless it says otherwise or other labels on the tier carry a stress mark."""
    rated = is_rating(tier)
    kinds = {item.label.lower() for item in tier.items}
    has_signs = any(len(label) > 1 and label[0] in "ˈ'\"" for label in kinds)
    has_u = "u" in kinds and len(kinds) <= 3 and bool(kinds & {"s", "p"})  # Else it is the vowel.

    def strength(label: str) -> float:
        if _NUMBER.fullmatch(label):
            return numbers.number(label) if rated else {"1": PRIMARY, "2": SECONDARY}.get(label, 0)
        if _SECONDARY.fullmatch(label) or (label == "s" and "p" in kinds and len(kinds) <= 3):
            return SECONDARY
        if has_signs:
            return PRIMARY * (label[0] in "ˈ'\"")
        is_silent = len(label) > 1 and label[-1] not in "*+'" and is_pause(label, "syllables")
        return 0 if _UNSTRESSED.fullmatch(label) or is_silent or (has_u and label == "u") else PRIMARY

    shift = _EARLY * tier.is_points
    marks = (Mark(item.start + shift, item.end + shift, strength(item.label.lower())) for item in tier.items)
    return [mark for mark in marks if mark.strength > 0]


def marked_vowel(marks: list[Mark], word: Item, finder: StressFinder) -> Span | None:
    """The vowel under the word's strongest mark; None if the user marked nothing in the word."""
    own = within(marks, word.start, word.end)
    if not own:
        return None
    mark = max(own, key=lambda mark: mark.strength)
    if mark.start == mark.end:
        return vowel_at(mark.start - _EARLY, word, finder)
    phones = within(finder.speech.phones, mark.start, mark.end)
    covers_word = mark.end - mark.start > 0.9 * (word.end - word.start)
    if covers_word or sum(phone.is_vowel for phone in phones) > 1:  # The mark does not tell which vowel it is.
        found = finder.find(word, True)
        if found is not None and mark.start <= sum(found.vowel) / 2 <= mark.end:
            return found.vowel
    if not phones and mark.end - mark.start < 0.12:  # Too short for a stressed syllable: it is the vowel itself.
        return mark.start, mark.end
    if not phones and covers_word:
        return finder.locate(prediction.guess(word.label.lower()), (word.start, word.end))
    return finder.vowel_of(Item(mark.start, mark.end, ""))


def vowel_at(time: float, word: Item, finder: StressFinder) -> Span:
    """The vowel that a point stands for."""
    syllable = nearest(within(finder.speech.syllables, word.start, word.end), time + _EARLY)
    phones = within(finder.speech.phones, word.start, word.end)
    vowel = nearest([phone for phone in phones if phone.is_vowel], time + _EARLY)
    if vowel is not None and (syllable is None or syllable.start <= middle(vowel) <= syllable.end):
        return vowel.start, vowel.end
    if syllable is not None:
        return finder.vowel_of(syllable)
    half = max(min(_HALF_VOWEL, time - word.start, word.end - time), _EARLY)
    return time - half, time + half
