"""The grammar of languages with stress: an accented word carries one command, and so does a final rise."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Anchor
from praat_fujisaki.core.types import Span
from praat_fujisaki.estimators.events import stress_anchor
from praat_fujisaki.estimators.joint.grammar import cues, phrasing, speech
from praat_fujisaki.estimators.joint.grammar.plan import Plan, Site, Window
from praat_fujisaki.estimators.joint.grammar.rises import final_rises
from praat_fujisaki.estimators.joint.tuning import tuning

_SHORTEST_HOLD = 0.035  # An accent lasts this long beyond the middle of its vowel, give or take as much.
_RESPONSE_LAG = 0.06  # F0 follows a command by this much.
_SIZE = 0.25
_HALF_VOWEL = 0.05


def from_words(contour: Contour, annotation: Annotation, stretches: Sequence[Span]) -> Plan:
    """A site for each word, whose cost follows from how accented the word sounds."""
    words = with_vowels(contour, annotation.words)
    weights = cues.learned()["words" if annotation.class_source else "words of unknown class"]
    odds = cues.log_odds(cues.measure(contour, words), weights)
    unit = tuning()["word"]
    sites = [_site(word, each, unit, stress_anchor(word)) for word, each in zip(annotation.words, odds, strict=True)]
    sites += final_rises(contour, annotation, stretches)
    starts = phrasing.after_pauses(stretches) + phrasing.between_words(words)
    return replace(Plan.tuned("words"), plain=_plain(words, odds, unit["held"])).filled(sites, starts)


def from_syllables(contour: Contour, syllables: Sequence[Word], stretches: Sequence[Span]) -> Plan:
    """The same for each syllable that the sound shows."""
    odds = cues.log_odds(cues.measure(contour, syllables), cues.learned()["syllables"])
    unit = tuning()["syllable"]
    sites = [_site(each, own, unit, None) for each, own in zip(syllables, odds, strict=True)]
    sites += final_rises(contour, None, stretches)
    return replace(Plan.tuned("syllables"), plain=_plain(syllables, odds, unit["held"])).filled(
        sites, phrasing.after_pauses(stretches)
    )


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


def _plain(units: Sequence[Word], odds: Sequence[float], cost: float) -> tuple[tuple[float, float, float], ...]:
    """The less accented a word or syllable sounds, the more it costs to hold its pitch up with an accent."""
    chances = (0.5 - 0.5 * np.tanh(np.array(odds) / 2)).tolist()
    return tuple(
        (unit.start - _RESPONSE_LAG, unit.end - _RESPONSE_LAG, cost * unaccented)
        for unit, unaccented in zip(units, chances, strict=True)
    )


def _site(word: Word, log_odds: float, unit: dict[str, float], anchor: Anchor | None) -> Site:
    """Where the text tells no stress, the vowel may be any in the word."""
    if word.vowel is None:
        start, first_middle, last_middle = word.start + _HALF_VOWEL, word.start + _HALF_VOWEL, word.end - _HALF_VOWEL
    else:
        start, first_middle, last_middle = word.vowel[0], sum(word.vowel) / 2, sum(word.vowel) / 2
    onset = Window(start - unit["earliest"], last_middle - unit["latest"], unit["early_sd"], unit["late_sd"])
    offset = Window(_SHORTEST_HOLD, unit["run_on"], _SHORTEST_HOLD, unit["run_on_sd"]).between(first_middle, word.end)
    cost = min(max(unit["even"] - unit["slope"] * log_odds, unit["least"]), unit["most"])
    return Site(onset._replace(latest=max(onset.latest, onset.earliest)), offset, cost, _SIZE, anchor)
