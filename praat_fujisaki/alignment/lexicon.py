"""The ways in which each word of a transcript may be said."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path

from praat_fujisaki import languages
from praat_fujisaki.alignment.nearest_phones import units_of
from praat_fujisaki.alignment.syllables import STRESS, Syllables, is_nucleus, syllables_of
from praat_fujisaki.alignment.tokens import Token
from praat_fujisaki.core.errors import InputError, first_few
from praat_fujisaki.core.repair_advice import how_to_check
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.pronunciations import read_pronunciations
from praat_fujisaki.text import espeak, prediction
from praat_fujisaki.text.labels import spelling
from praat_fujisaki.text.sounds import in_ipa
from praat_fujisaki.text.word_class import FunctionWords

_MOST_VARIANTS = 6
_LONGEST_WORD = 60
_NO_IPA = re.compile(r"[-^#`\[\].?\"ˌ]")  # What leaks from eSpeak's own notation, and secondary stress.
_OTHER_WAYS = (
    "Check the name; or borrow the spelling of a similar language with --spelling CODE; "
    "or give a pronunciation list with --pronunciations FILE."
)


class Lexicon:
    """`language` is the one whose spelling is read, which may be borrowed."""

    def __init__(self, settings: Settings) -> None:
        self.language = languages.find(settings.spelling or settings.language)
        self.is_borrowed = bool(settings.spelling) and self.language.code != languages.find(settings.language).code
        self.own = in_ipa(read_pronunciations(Path(settings.pronunciations))) if settings.pronunciations else {}
        self.function_words = FunctionWords(languages.find(settings.language), settings.function_words)
        self._unlisted: dict[str, None] = {}
        if not self.language.voice and (settings.spelling or not self.own):
            name = settings.spelling or settings.language
            if languages.is_unknown(name):
                raise InputError("its language is not given", "Choose the language, as with --language en.")
            raise InputError(f"the spelling of '{name}' is not known", _OTHER_WAYS)

    def pronunciations(self, tokens: Sequence[Token]) -> list[tuple[Syllables, ...]]:
        """For each token, the likeliest first; none for a noise, or for a word in a script that cannot be read."""
        scripts = Counter(_script(token.label) for token in tokens)
        readable = {"", "LATIN", max(scripts, key=lambda script: scripts[script] * bool(script), default="")}
        ways = cache(self._ways)
        found: list[tuple[Syllables, ...]] = []
        for token, following in pairwise([*tokens, tokens[-1]]):
            if token.reading.syllables and spelling(token.label) not in self.own:
                found.append((token.reading.syllables,))
            elif spelling(token.label) in self.own or (token.label and _script(token.label) in readable):
                runs_on = not (token.punctuation or token.ends_sentence)
                found.append(ways(token.label + "." * token.written.endswith(".") * runs_on, following.label * runs_on))
            else:
                found.append(())
        return found

    @property
    def warnings(self) -> list[str]:
        if not self._unlisted:
            return []
        words = first_few([f"'{word}'" for word in self._unlisted], 8)
        return [f"The pronunciation list lacks {words} of the transcript; their letters were taken for IPA."]

    def _ways(self, label: str, following: str) -> tuple[Syllables, ...]:
        word = spelling(label)
        if word in self.own:
            ways = [_plain(sounds) for sounds in self.own[word]]
        elif not self.language.voice:
            self._unlisted[word] = None
            ways = [_plain(in_ipa({word: [[word]]})[word][0])]
        else:
            try:
                spoken = self._spoken(label[:_LONGEST_WORD], following[:_LONGEST_WORD])
            except espeak.Unavailable as error:
                raise InputError(
                    f"eSpeak NG, which reads its spelling, did not start ({error})", how_to_check()
                ) from None
            ways = self._with_variants(self._stressed(word, sounds) for sounds in spoken)
        return tuple(syllables_of(sounds) for sounds in dict.fromkeys(ways) if sounds)[:_MOST_VARIANTS]

    def _spoken(self, label: str, following: str) -> list[list[str]]:
        """Before the next word, which gives weak forms and liaison; alone; and as an abbreviation or a year."""
        rules, voice = self.language.rules, self.language.voice
        word = rules.respelled(label.lower().replace("’", "'"))
        alone = espeak.spoken_words(word, voice)
        if word.endswith("-") and word[:-1].isalpha() and not re.search("[aeiouy]", unicodedata.normalize("NFD", word)):
            return [espeak.phonemes(f"{word[:-1]}a", voice)[:-1], *alone[:1]]  # A false start, not spelt out.
        ways = [alone]
        if following:
            after = espeak.spoken_words(following.lower(), voice)
            both = espeak.spoken_words(f"{word} {following.lower()}", voice)
            if len(both) == len(alone) + len(after):
                ways.insert(0, both[: len(alone)])
        others = rules.other_readings(word) + [label] * (label.isupper() and 1 < len(label) < 6)
        ways += [espeak.spoken_words(other, voice) for other in others]
        return [[sound for part in way for sound in part] for way in ways]

    def _stressed(self, word: str, phonemes: list[str]) -> tuple[str, ...]:
        """With one mark of stress, unless the language has none or the word is a function word of one syllable."""
        text = " ".join(phonemes)
        for pattern, replacement in self.language.corrections.items():
            text = re.sub(pattern, replacement, text)
        marked = [sound for sound in text.split() if units_of(sound)]
        sounds = [sound.replace(STRESS, "") for sound in _plain(marked)]
        is_weak = self.function_words.holds(word) and sum(map(is_nucleus, sounds)) < 2
        if self.language.predicts_stress and not (self.is_borrowed or is_weak):
            found = prediction.with_own_stress(self.language.rules.respelled(word), marked, self.language)
            at = next((n for n, sound in enumerate(marked) if STRESS in sound and "\u0329" in sound), None)
            if at is None:
                at = next((n for n, sound in enumerate(found) if sound.stress), None)
            if at is not None:
                sounds[at] = STRESS + sounds[at]
        return tuple(sounds)

    def _with_variants(self, given: Iterable[tuple[str, ...]]) -> list[tuple[str, ...]]:
        ways = list(dict.fromkeys(given))
        for pattern, replacement in self.language.variants.items():
            changed = (re.sub(pattern, replacement, " ".join(way)).split() for way in ways)
            ways = list(dict.fromkeys([*ways, *map(tuple, changed)]))
        return ways


def _plain(sounds: Iterable[str]) -> tuple[str, ...]:
    return tuple(_NO_IPA.sub("", sound) for sound in sounds if units_of(sound))


def _script(word: str) -> str:
    """Such as "LATIN" or "CYRILLIC"; empty for a numeral."""
    return next((unicodedata.name(sign, "?").split()[0] for sign in word if sign.isalpha()), "")
