"""What a language may do in its own way. These defaults suit most, which therefore need no `rules.py`."""

from __future__ import annotations

from typing import NamedTuple


class Reading(NamedTuple):
    """A word as it is written, and the label and IPA sounds of each syllable; none if eSpeak is to read it."""

    label: str
    syllables: tuple[tuple[str, tuple[str, ...]], ...] = ()


class Rules:
    """Single words come in lower case, without punctuation."""

    has_mandarin_tones = False  # Whether its tones are written as in pinyin, and follow Mandarin's sandhi.

    def read(self, clause: str) -> list[Reading]:
        """The words in a run of text between punctuation, as it is written."""
        return [Reading(word) for word in clause.split()]

    def other_readings(self, word: str) -> list[str]:
        """What else may be said for it, such as a year in pairs of digits."""
        return []

    def respelled(self, word: str) -> str:
        """The word as eSpeak should see it."""
        return word

    def listed_as(self, word: str) -> str:
        """Another spelling under which the list of function words may hold it."""
        return word

    def stress_in(self, word: str) -> str:
        """Where eSpeak is known to be wrong: "first vowel", or "last marked" for its last stress of either degree."""
        return ""

    def reduced_forms(self, spoken: set[str]) -> set[str]:
        """How else function words sound in running speech, given broad transcriptions of their full forms."""
        return set()
