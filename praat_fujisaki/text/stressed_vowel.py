"""Find a pronunciation's stressed vowel among the phones or syllables that were spoken, or within the bare word."""

from __future__ import annotations

from functools import lru_cache
from itertools import accumulate

from praat_fujisaki.core.types import Span
from praat_fujisaki.text.prediction import Pronunciation
from praat_fujisaki.text.sounds import PRIMARY, VOWELS

_FAMILIES = ("pbβɸ", "tdðθɾʔ", "kgcɟɣqxχç", "fvʋ", "szʃʒʧʤʂɕθʦç", "mnɲŋɱ", "lʎɫ", "rɾɹʁʀɻxχh", "jʝʎɟ", "w")
_GLIDES = {"j": "i", "w": "u", "ɥ": "y"}
# Rough relative durations, for words that have no phones.
_CONSONANT, _VOWEL, _STRESSED, _FINAL = 1.0, 0.9, 1.5, 1.3


def stressed_index(expected: Pronunciation) -> int:
    return next(index for index, sound in enumerate(expected) if sound.stress == PRIMARY)


@lru_cache(maxsize=65536)
def stressed_phone(expected: Pronunciation, spoken: str) -> int:
    """The index in `spoken` (one letter a phone, at least one a vowel) of the vowel that carries the stress.

    Counting vowels would not do: speakers drop some, and phone sets differ on what is a glide. So the sounds on
    each side of every candidate are aligned with those on each side of the stressed one.
    """
    letters, at = "".join(sound.letter for sound in expected), stressed_index(expected)
    before = _distances(letters[:at], spoken)
    after = _distances(letters[:at:-1], spoken[::-1])[::-1]
    vowels = [index for index, letter in enumerate(spoken) if letter in VOWELS]
    return min(vowels, key=lambda i: before[i] + 1.5 * _difference(letters[at], spoken[i]) + after[i + 1])


def _distances(expected: str, spoken: str) -> list[float]:
    """The edit distance from `expected` to each beginning of `spoken`, the empty one first."""
    row = [0.0, *accumulate(map(_gap, spoken))]
    for letter in expected:
        above, row = row, [row[0] + _gap(letter)]
        for index, other in enumerate(spoken):
            changed = above[index] + _difference(letter, other)
            row.append(min(changed, above[index + 1] + _gap(letter), row[index] + _gap(other)))
    return row


def _gap(letter: str) -> float:
    return 1.0 if letter in VOWELS and letter != "ə" else 0.6


@lru_cache(maxsize=16384)
def _difference(first: str, second: str) -> float:
    if first == second:
        return 0.0
    a, b = _GLIDES.get(first, first), _GLIDES.get(second, second)
    if a in VOWELS and b in VOWELS:
        (height, back), (other_height, other_back) = VOWELS[a], VOWELS[b]
        return 0.1 + 0.2 * (abs(height - other_height) + abs(back - other_back)) + 0.2 * ((a, b) != (first, second))
    if first in VOWELS or second in VOWELS:
        return 0.4 if {first, second} & set("ɐɜɚ") and {first, second} & set("rɾɹʁ") else 2.0
    return 0.2 if any(first in family and second in family for family in _FAMILIES) else 0.8


def estimated_vowel(expected: Pronunciation, span: Span) -> Span:
    """Share the time out among the sounds, and give the stressed vowel's part."""
    lengths = [_STRESSED if s.stress == PRIMARY else _VOWEL if s.is_vowel else _CONSONANT for s in expected]
    lengths[-1] *= _FINAL
    at, scale = stressed_index(expected), (span[1] - span[0]) / sum(lengths)
    start = span[0] + scale * sum(lengths[:at])
    return start, min(start + scale * lengths[at], span[1])
