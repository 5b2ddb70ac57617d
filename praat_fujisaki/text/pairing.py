"""Pair the words and syllables of two readings of one text, and name the words that differ."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import NamedTuple

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.errors import first_few
from praat_fujisaki.core.types import Span
from praat_fujisaki.text.labels import spelling, within

_NAMED = 8


class Difference(NamedTuple):
    """Words that stand in the same place of two readings. One side is empty where the other reading has more."""

    first: tuple[Word, ...]
    second: tuple[Word, ...]

    @property
    def is_spacing(self) -> bool:
        """Whether the same letters were only cut into words in another way, as "ice cream" and "ice-cream" are."""
        return _letters(self.first) == _letters(self.second)

    def __str__(self) -> str:
        first, second = (f"'{' '.join(word.text for word in side)}'" if side else "nothing" for side in self)
        return f"{first} against {second}"


@dataclass(frozen=True)
class Pairing:
    """`same` are the pairs of words that are spelt alike, and `differences` all the rest, both in time order."""

    same: tuple[tuple[Word, Word], ...]
    differences: tuple[Difference, ...]

    @property
    def counterparts(self) -> list[tuple[Word, Word]]:
        """The same words, and those that replace each other one for one, as in a carrier sentence."""
        swapped = [
            pair
            for first, second in self.differences
            if len(first) == len(second)
            for pair in zip(first, second, strict=True)
        ]
        return sorted([*self.same, *swapped], key=lambda pair: pair[0].start)

    @property
    def agreement(self) -> float:
        """The share of all words that both readings have, from 0 to 1."""
        counts = [(len(each.first) + len(each.second), each.is_spacing) for each in self.differences]
        shared = 2 * len(self.same) + sum(count for count, is_spacing in counts if is_spacing)
        return shared / max(1, 2 * len(self.same) + sum(count for count, _ in counts))

    def named(self) -> str:
        """The differences for a message, such as "'big' against nothing"; empty if the words are the same."""
        return first_few([str(each) for each in self.differences if not each.is_spacing], _NAMED)


class SyllablePlace(NamedTuple):
    """Where a syllable and its vowel lie. What the tiers do not tell is None."""

    whole: Span | None
    vowel: Span | None

    @property
    def middle(self) -> float:
        return sum(self.vowel or self.whole or ()) / 2


def pair_words(first: Sequence[Word], second: Sequence[Word]) -> Pairing:
    """Letter case and punctuation do not count."""
    spelt = [spelling(word.text).casefold() for word in first], [spelling(word.text).casefold() for word in second]
    blocks = SequenceMatcher(None, *spelt, autojunk=False).get_matching_blocks()
    matches = [(i + k, j + k) for i, j, size in blocks for k in range(size)]
    if len(first) == len(second):  # Among repeated words, the longest common run may lie in different places.
        in_place = [(i, i) for i, (a, b) in enumerate(zip(*spelt, strict=True)) if a == b]
        matches = max(in_place, matches, key=len)
    before, after = [(-1, -1), *matches], [*matches, (len(first), len(second))]
    gaps = [
        Difference(tuple(first[i + 1 : k]), tuple(second[j + 1 : m]))
        for (i, j), (k, m) in zip(before, after, strict=True)
    ]
    return Pairing(tuple((first[i], second[j]) for i, j in matches), tuple(gap for gap in gaps if any(gap)))


def pair_syllables(
    first: Word, second: Word, texts: tuple[Annotation, Annotation]
) -> list[tuple[SyllablePlace, SyllablePlace]]:
    """The syllables of two words, each from its own annotation.

    Where one speaker has more syllables, they are paired outwards from the stressed ones.
    """
    ours, theirs = syllables_of(first, texts[0]), syllables_of(second, texts[1])
    lead = 0 if len(ours) == len(theirs) else _stressed(first, ours) - _stressed(second, theirs)
    return list(zip(ours[max(lead, 0) :], theirs[max(-lead, 0) :], strict=False))


def syllables_of(word: Word, text: Annotation) -> list[SyllablePlace]:
    """From the syllable tier, else one for each vowel, else the stressed one alone."""
    vowels = [phone for phone in within(text.phones, word.start, word.end) if phone.is_vowel]
    places = []
    for syllable in within(text.syllables, word.start, word.end):
        own = within(vowels, syllable.start, syllable.end)
        places.append(SyllablePlace((syllable.start, syllable.end), (own[0].start, own[-1].end) if own else None))
    places = places or [SyllablePlace(None, (vowel.start, vowel.end)) for vowel in vowels]
    return places or ([SyllablePlace(None, word.vowel)] if word.vowel else [])


def _stressed(word: Word, places: Sequence[SyllablePlace]) -> int:
    stress = word.start if word.stress_time is None else word.stress_time
    return min(range(len(places)), key=lambda index: abs(places[index].middle - stress), default=0)


def _letters(words: Sequence[Word]) -> str:
    return "".join(sign for word in words for sign in spelling(word.text).casefold() if sign not in " -'")
