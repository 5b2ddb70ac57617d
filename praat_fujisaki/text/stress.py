"""Find each word's stressed vowel from marks in the labels, or else from its spelling."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.types import Span
from praat_fujisaki.text import espeak, prediction, stressed_vowel
from praat_fujisaki.text.labels import is_unknown_speech, middle, nearest, spelling, within
from praat_fujisaki.text.prediction import Pronunciation
from praat_fujisaki.text.sounds import PRIMARY, Alphabet, sounds_in
from praat_fujisaki.text.speech import Speech, Unit

_MOST_PHONES = 80  # More than any word has; aligning takes quadratic time.
_SONORANTS = "jwlrɾɹmnŋ"
ONSETS = {a + b for a in "pbtdkgfvθʃβðɣ" for b in "lrɾɹʁwj"} - {"tl", "dl", "ðl", "θl"}


class Stress(NamedTuple):
    """`source` is "phones", "syllables", "pronunciation" or "words" for marks, "spelling" or "guess"."""

    vowel: Span
    source: str


class StressFinder:
    def __init__(self, speech: Speech) -> None:
        self.speech = speech
        self.failure = ""
        units = {"phones": speech.phones, "syllables": speech.syllables, "pronunciation": speech.transcriptions}
        self.marked = [role for role, found in units.items() if any(unit.stress for unit in found)]
        if any("ˈ" in word.label for word in speech.words):
            self.marked.append("words")

    def find(self, word: Item, is_content: bool) -> Stress | None:
        """None for a function word that the labels leave unstressed, and wherever nothing is known."""
        for role in self.marked:
            vowel = self._from_marks(role, word)
            if vowel is not None:
                return Stress(vowel, role)
        if self.marked and not is_content:
            return None
        span = (word.start, word.end)
        if expected := self._predicted(word):
            return Stress(self.locate(expected, span), "spelling")
        if self.marked or (self.speech.language.predicts_anchors and not self.failure):
            letters = "" if is_unknown_speech(word.label) else spelling(word.label)
            return Stress(self.locate(prediction.guess(letters), span), "guess")
        return None

    def _predicted(self, word: Item) -> Pronunciation:
        if not self.speech.language.predicts_anchors or self.failure or is_unknown_speech(word.label):
            return ()
        try:
            return prediction.pronounce(spelling(word.label), self.speech.language)
        except espeak.Unavailable as error:
            self.failure = str(error)
            return ()

    def _from_marks(self, role: str, word: Item) -> Span | None:
        if role in ("phones", "syllables"):
            units = within(getattr(self.speech, role), word.start, word.end)
            strongest = max((unit.stress for unit in units), default=0)
            marked = [unit for unit in units if strongest and unit.stress == strongest]
            vowels = [self._vowel_from(unit, word) if role == "phones" else self.vowel_of(unit) for unit in marked]
            return self._likeliest(vowels, word) if vowels else None
        sounds = sounds_in(word.label[:60], Alphabet())
        if role == "pronunciation":
            sounds = next((unit.sounds for unit in within(self.speech.transcriptions, word.start, word.end)), ())
        expected = prediction.with_one_stress(sounds) if any(sound.stress == PRIMARY for sound in sounds) else ()
        return self.locate(expected, (word.start, word.end)) if expected else None

    def _likeliest(self, vowels: Sequence[Span], word: Item) -> Span:
        """Of several equal marks, as in "thirteen" or on every strong syllable, the one that the spelling favours."""
        if len(vowels) == 1 or not (expected := self._predicted(word)):
            return vowels[0]
        start, end = self.locate(expected, (word.start, word.end))
        return min(vowels, key=lambda vowel: abs(sum(vowel) - start - end))

    def _vowel_from(self, marked: Unit, word: Item) -> Span:
        """IPA puts the mark before the syllable, so it may stand on a consonant."""
        following = within(self.speech.phones, marked.start, word.end)
        vowel = next((phone for phone in following if phone.is_vowel), marked)
        return vowel.start, vowel.end

    def vowel_of(self, syllable: Unit | Item) -> Span:
        """The nucleus of a syllable: its longest vowel, or its last sonorant, or an estimate if it has no phones."""
        phones = within(self.speech.phones, syllable.start, syllable.end)
        if not phones:
            sounds = syllable.sounds if isinstance(syllable, Unit) else ()
            shape = prediction.with_one_stress(sounds) or prediction.guess("tat")
            return stressed_vowel.estimated_vowel(shape, (syllable.start, syllable.end))
        sonorants = [phone for phone in phones if phone.letter in _SONORANTS]
        nucleus = max([p for p in phones if p.is_vowel] or sonorants[-1:] or phones, key=lambda p: p.end - p.start)
        return nucleus.start, nucleus.end

    def locate(self, expected: Pronunciation, span: Span) -> Span:
        """Where in `span` the stressed vowel of a pronunciation lies."""
        phones = within(self.speech.phones, *span)
        if len(phones) <= _MOST_PHONES and any(phone.is_vowel for phone in phones):
            phone = phones[stressed_vowel.stressed_phone(expected, "".join(phone.letter for phone in phones))]
            return phone.start, phone.end
        estimate = stressed_vowel.estimated_vowel(expected, span)
        syllables = within(self.speech.syllables, *span)
        vowels = [sound for sound in expected if sound.is_vowel]
        if len(syllables) == len(vowels):
            return self.vowel_of(syllables[stressed_vowel.stressed_index(tuple(vowels))])
        syllable = nearest(syllables, sum(estimate) / 2)
        return estimate if syllable is None else self.vowel_of(syllable)

    def syllable_around(self, vowel: Span, word: Item) -> Span:
        """From the syllable tier; else by the longest likely onset; else a consonant's length on each side."""
        time = sum(vowel) / 2
        syllable = nearest(self.speech.syllables, time)
        if syllable is not None and syllable.start <= time <= syllable.end:
            return min(syllable.start, vowel[0]), max(syllable.end, vowel[1])
        phones = within(self.speech.phones, word.start, word.end)
        if not phones:
            margin = (vowel[1] - vowel[0]) / 1.5
            return min(vowel[0], max(word.start, vowel[0] - margin)), max(
                vowel[1], min(word.end, vowel[1] + margin / 2)
            )
        vowels = [phone for phone in phones if phone.is_vowel]
        before = [phone for phone in vowels if middle(phone) < vowel[0]]
        after = [phone for phone in vowels if middle(phone) > vowel[1]]
        start = _onset(within(phones, before[-1].end, vowel[0]), vowel[0]) if before else word.start
        end = _onset(within(phones, vowel[1], after[0].start), after[0].start) if after else word.end
        return min(start, vowel[0]), max(end, vowel[1])


def _onset(consonants: Sequence[Unit], vowel_start: float) -> float:
    """Where the next syllable starts among the consonants between two vowels."""
    if not consonants or consonants[-1].letter == "ŋ":
        return vowel_start
    pair = "".join(phone.letter for phone in consonants[-2:])
    is_cluster = len(pair) == 2 and (pair in ONSETS or pair[1] in "jw")
    return consonants[-2 if is_cluster else -1].start
