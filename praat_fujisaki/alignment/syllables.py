"""A word's sounds, grouped into syllables."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from praat_fujisaki.text.sounds import Alphabet, is_vowel, sounds_in
from praat_fujisaki.text.stress import ONSETS

Syllables = tuple[tuple[str, tuple[str, ...]], ...]  # The label and the sounds of each.

STRESS = "ˈ"
_SYLLABIC = "\u0329"
_TONE = re.compile(r"[\d˥-˩]+")


def syllables_of(sounds: Sequence[str]) -> Syllables:
    """Each has one vowel, and the longest likely onset. Its label starts with its stress and ends with its tone."""
    nuclei = [at for at, sound in enumerate(sounds) if is_nucleus(sound)]
    edges = [0, *(after - _onset(sounds[before + 1 : after]) for before, after in pairwise(nuclei)), len(sounds)]
    return tuple((_label(sounds[a:b]), tuple(sounds[a:b])) for a, b in pairwise(edges))


def is_nucleus(sound: str) -> bool:
    return _SYLLABIC in sound or is_vowel(sounds_in(sound, Alphabet()))


def _onset(consonants: Sequence[str]) -> int:
    letters = ["".join(sound.letter for sound in sounds_in(each, Alphabet())) for each in consonants]
    if not letters or letters[-1] == "ŋ":
        return 0
    pair = "".join(letters[-2:])
    return 2 if len(letters) > 1 and (pair in ONSETS or (letters[-1] in "jwɥ" and letters[-2] not in "ŋrɾɹʁ")) else 1


def _label(sounds: Sequence[str]) -> str:
    text = "".join(sounds)
    return STRESS * (STRESS in text) + _TONE.sub("", text.replace(STRESS, "")) + "".join(_TONE.findall(text))
