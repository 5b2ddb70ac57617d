"""A word's sounds and primary stress, from its spelling."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from praat_fujisaki.languages import Language
from praat_fujisaki.text import espeak
from praat_fujisaki.text.sounds import NONE, PRIMARY, Alphabet, Sound, sounds_in

Pronunciation = tuple[Sound, ...]

_IPA = Alphabet()


@lru_cache(maxsize=65536)
def pronounce(word: str, language: Language) -> Pronunciation:
    """One sound for each phoneme, of which one vowel has primary stress. Empty if the word has no vowel."""
    word = language.rules.respelled(word)
    return with_own_stress(word, espeak.phonemes(word, language.voice), language)


def with_own_stress(word: str, phonemes: Sequence[str], language: Language) -> Pronunciation:
    """The same for phonemes that eSpeak gave. In a language without stress, the vowel is the last full one."""
    parts = [sounds_in(phoneme, _IPA) for phoneme in phonemes]
    sounds = [next((sound for sound in found if sound.is_vowel), found[-1]) for found in parts if found]
    if language.prosody == "word-final":
        return with_one_stress(tuple(Sound(s.letter, NONE if s.letter == "ə" else PRIMARY) for s in sounds), last=True)
    rule = language.rules.stress_in(word)
    if rule == "first vowel":
        return with_one_stress(tuple(Sound(sound.letter) for sound in sounds))
    if rule == "last marked":
        return with_one_stress(tuple(Sound(s.letter, PRIMARY if s.stress else NONE) for s in sounds), last=True)
    return with_one_stress(tuple(sounds), last=language.compound_stress == "last")


def guess(word: str) -> Pronunciation:
    """For want of anything better: the letters as sounds, stressed on the first vowel."""
    return with_one_stress(sounds_in(word[:60], _IPA)) or (Sound("t"), Sound("a", PRIMARY), Sound("t"), Sound("ə"))


def with_one_stress(sounds: Pronunciation, *, last: bool = False) -> Pronunciation:
    vowels = [index for index, sound in enumerate(sounds) if sound.is_vowel]
    if not vowels:
        return ()
    strongest = max(vowels[::-1] if last else vowels, key=lambda index: sounds[index].stress)
    return tuple(Sound(sound.letter, PRIMARY if index == strongest else NONE) for index, sound in enumerate(sounds))
