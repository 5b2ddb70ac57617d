"""A word's sounds and primary stress, from its spelling."""

from __future__ import annotations

import re
from functools import lru_cache

from praat_fujisaki.text import espeak
from praat_fujisaki.text.sounds import NONE, PRIMARY, Alphabet, Sound, sounds_in

Pronunciation = tuple[Sound, ...]

_IPA = Alphabet()
# A German verb particle takes the stress. eSpeak misses some; these words only look as if they had one.
_PARTICLE = re.compile(r"(?:hin|her|weg|fort|los|mit|vor|nach|aus|auf)(?=[^aeiouäöü].*[aeiouäöüy])")
_NO_PARTICLE = re.compile(
    r"hin(?:zu|weg|durch|gegen|ter)|her(?:vor|bei|nach|mel|met|bari|kul)|vor(?:bei|hand|weg|züg)"
    r"|nachdem|mit(?:hilfe|samt|nicht|hin|tler)|austral|fort(?:an|un|iss)"
)
_STRESSED_ENDING = re.compile(r"(?:teen|teenth|roo|ese|esque)s?$")  # eSpeak gives these a secondary stress only.


@lru_cache(maxsize=65536)
def pronounce(word: str, language: str) -> Pronunciation:
    """One sound for each phoneme, of which one vowel has primary stress. Empty if the word has no vowel."""
    if language == "de":
        word = _with_umlauts(word)
    phonemes = [sounds_in(phoneme, _IPA) for phoneme in espeak.phonemes(word, language)]
    sounds = [next((sound for sound in found if sound.is_vowel), found[-1]) for found in phonemes if found]
    if language == "de" and _PARTICLE.match(word) and not _NO_PARTICLE.match(word):
        sounds = [Sound(sound.letter) for sound in sounds]
    if language == "en" and _STRESSED_ENDING.search(word):
        sounds = [Sound(sound.letter, PRIMARY if sound.stress else NONE) for sound in sounds]
        return with_one_stress(tuple(sounds), last=True)
    # Of two primary stresses, English and German compounds keep the first, and Romance ones (-mente) the last.
    return with_one_stress(tuple(sounds), last=language in ("es", "pt"))


def guess(word: str) -> Pronunciation:
    """For want of anything better: the letters as sounds, stressed on the first vowel."""
    return with_one_stress(sounds_in(word[:60], _IPA)) or (Sound("t"), Sound("a", PRIMARY), Sound("t"), Sound("ə"))


def with_one_stress(sounds: Pronunciation, *, last: bool = False) -> Pronunciation:
    vowels = [index for index, sound in enumerate(sounds) if sound.is_vowel]
    if not vowels:
        return ()
    strongest = max(vowels[::-1] if last else vowels, key=lambda index: sounds[index].stress)
    return tuple(Sound(sound.letter, PRIMARY if index == strongest else NONE) for index, sound in enumerate(sounds))


def _with_umlauts(word: str) -> str:
    """Aligners' dictionaries often write "Universitaet". In "Bauer", "neue" and "aktuell" the e is no umlaut."""
    word = re.sub(r"(?<![aeq])ue(?!ll|r?$|n$|rst|inander|nde|nz)", "ü", word)
    return re.sub(r"(?<!p)oe(?!ff|x)", "ö", re.sub(r"ae(?!l$|lis?|ro)", "ä", word))
