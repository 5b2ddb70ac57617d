"""The grammar of languages with stress: an accented word carries one command, and so does a final rise."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Anchor
from praat_fujisaki.core.types import Span
from praat_fujisaki.estimators.events import stress_anchor
from praat_fujisaki.estimators.joint.grammar import cues, phrasing, speech
from praat_fujisaki.estimators.joint.grammar.plan import Plan, Site, Window
from praat_fujisaki.estimators.joint.grammar.rises import final_rises

_WORDS = Plan(crowding=7.0, trust=1.15)
_SYLLABLES = Plan(stray_accent=40.0, stray_phrase=33.0, duration=0.24, odd_duration=2.1, crowding=12.5, trust=0.82)


class _Unit(NamedTuple):
    """What a word or a syllable offers an accent.

    Its site costs `even` where an accent is as likely as not, less `slope` per log odds, from `least` to `most`. The
    onset lies from the start of the stressed vowel to its middle, and the offset from there to the unit's end, each
    moved by its window. An offset may run on cheaply, as pitch stays high between the two accents of a hat.
    """

    even: float
    slope: float
    least: float
    most: float
    onset: Window
    offset: Window


_WORD = _Unit(-2.5, 10.0, -9.5, 34.0, Window(-0.15, -0.055, 0.055, 0.027), Window(0.035, 0.07, 0.035, 0.21))
_SYLLABLE = _Unit(-3.5, 8.5, -7.0, 40.0, Window(-0.165, -0.045, 0.055, 0.05), Window(0.02, 0.18, 0.035, 0.2))
_SIZE, _SIZE_PER_LOG_ODDS, _LEAST_SIZE = 0.22, 0.035, 0.05
_HALF_VOWEL = 0.05


def from_words(contour: Contour, annotation: Annotation, stretches: Sequence[Span]) -> Plan:
    """A site for each word, whose cost follows from how accented the word sounds."""
    words = with_vowels(contour, annotation.words)
    weights = cues.learned()["words" if annotation.class_source else "words of unknown class"]
    odds = cues.log_odds(cues.measure(contour, words), weights)
    sites = [_site(word, each, _WORD, stress_anchor(word)) for word, each in zip(annotation.words, odds, strict=True)]
    sites += final_rises(contour, annotation, stretches)
    starts = phrasing.after_pauses(stretches) + phrasing.between_words(words)
    return _WORDS.filled(sites, starts)


def from_syllables(contour: Contour, syllables: Sequence[Word], stretches: Sequence[Span]) -> Plan:
    """The same for each syllable that the sound shows."""
    odds = cues.log_odds(cues.measure(contour, syllables), cues.learned()["syllables"])
    sites = [_site(each, own, _SYLLABLE, None) for each, own in zip(syllables, odds, strict=True)]
    sites += final_rises(contour, None, stretches)
    return _SYLLABLES.filled(sites, phrasing.after_pauses(stretches))


def with_vowels(contour: Contour, words: Sequence[Word]) -> list[Word]:
    """Where the text tells no stress, the most sonorous tenth of a second of a word stands in for its vowel."""
    sonority = speech.blurred(speech.sonority(contour), 0.04)
    found = []
    for word in words:
        own = sonority[contour.frame_at(word.start) : contour.frame_at(word.end)]
        if word.vowel is None and own.size:
            peak = word.start + (word.end - word.start) * float(np.argmax(own) + 0.5) / own.size
            word = replace(word, vowel=(max(word.start, peak - _HALF_VOWEL), min(word.end, peak + _HALF_VOWEL)))
        found.append(word)
    return found


def _site(word: Word, log_odds: float, unit: _Unit, anchor: Anchor | None) -> Site:
    """Where the text tells no stress, the vowel may be any in the word."""
    if word.vowel is None:
        start, first_middle, last_middle = word.start + _HALF_VOWEL, word.start + _HALF_VOWEL, word.end - _HALF_VOWEL
    else:
        start, first_middle, last_middle = word.vowel[0], sum(word.vowel) / 2, sum(word.vowel) / 2
    cost = min(max(unit.even - unit.slope * log_odds, unit.least), unit.most)
    size = max(_SIZE + _SIZE_PER_LOG_ODDS * log_odds, _LEAST_SIZE)
    return Site(unit.onset.between(start, last_middle), unit.offset.between(first_middle, word.end), cost, size, anchor)
