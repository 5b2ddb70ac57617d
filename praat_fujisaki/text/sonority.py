"""How well the rise and fall of the voice follows the labelled sounds: loud in vowels, absent in voiceless ones."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.annotation import Phone, Word
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.types import Floats
from praat_fujisaki.text.labels import joined


class Sound(NamedTuple):
    """A stretch in which so much voice is expected, from 0 to 1."""

    start: float
    end: float
    sonority: float


# The sonority and relative duration of what a letter stands for in most languages.
_CLASSES = {"aeiouyæøœıɑɐɒɔəɛɜɨɪʊʌʏɯɤ": (1.0, 1.4), "lmnrwjłŋɲɾɹʎ": (0.8, 0.8), "bdgvzhðβɡɣʁʒ": (0.5, 0.7)}
_CLASSES["ptkcqsfxßθʃχʔ"] = (0.0, 1.3)
_LETTERS = {letter: kind for letters, kind in _CLASSES.items() for letter in letters}
_VOICED_CONSONANT = 0.6
_FEWEST_WORDS = 4  # different ones; fewer may be placeholders, such as "x" or "target"
_RANGE = 25.0  # dB under loud speech that count as no voice at all
_UNVOICED = 0.5
_FLAT = 0.1  # Humming, or speech of sonorants alone, varies less than this.
_BLUR, _TREND = 0.025, 0.5  # seconds: what is faster is a boundary's error, and what is slower no syllable
_LONGEST_PAUSE = 0.5  # A longer one may hold another speaker.


def from_phones(phones: Sequence[Phone]) -> list[Sound]:
    """Nothing if the phones' labels were not understood."""
    if not any(phone.is_vowel for phone in phones) or not any(phone.is_voiceless for phone in phones):
        return []
    return [Sound(p.start, p.end, 1.0 if p.is_vowel else 0.0 if p.is_voiceless else _VOICED_CONSONANT) for p in phones]


def from_spelling(words: Sequence[Word]) -> list[Sound]:
    """Each word's time shared among its letters. Sentences, codes and other scripts than Latin and IPA are left out."""
    sounds: list[Sound] = []
    spellings = set()
    for word in words:
        letters = [sign for sign in unicodedata.normalize("NFD", word.text.lower()) if sign.isalnum()]
        kinds = [kind for kind, _ in groupby(_LETTERS[letter] for letter in letters if letter in _LETTERS)]
        if not kinds or " " in word.text.strip() or any(letter.isdigit() for letter in letters):
            continue
        spellings.add(tuple(letters))
        shares = np.cumsum([0.0, *(duration for _, duration in kinds)])
        edges = (word.start + (word.end - word.start) * shares / shares[-1]).tolist()
        sounds += map(Sound, edges, edges[1:], (sonority for sonority, _ in kinds))
    return sounds if len(spellings) >= _FEWEST_WORDS else []


def agreement(sounds: Sequence[Sound], contour: Contour) -> tuple[float, float] | None:
    """The correlation of expected and measured voice, and the seconds that it rests on; None if either is flat."""
    expected = np.zeros(contour.f0.size)
    inside = np.zeros(contour.f0.size, dtype=bool)
    times = contour.times
    edges = times.searchsorted([sound[:2] for sound in sounds]).tolist()
    for (first, last), sound in zip(edges, sounds, strict=True):
        expected[first:last] = sound.sonority
    for first, last in times.searchsorted(joined(sounds, _LONGEST_PAUSE)).tolist():
        inside[first:last] = True
    if not inside.any():
        return None
    level = np.clip(1 + 20 * np.log10(np.maximum(contour.energy, 1e-9)) / _RANGE, 0, 1)
    measured = level * np.where(contour.voiced, 1.0, _UNVOICED)
    if min(expected[inside].std(), measured[inside].std()) < _FLAT:
        return None
    one, other = ((_smooth(each, _BLUR) - _smooth(each, _TREND))[inside] for each in (expected, measured))
    return float(np.corrcoef(one, other)[0, 1]), STEP * int(inside.sum())


def _smooth(values: Floats, seconds: float) -> Floats:
    reach = round(3 * seconds / STEP)
    bell = np.exp(-0.5 * (np.arange(-reach, reach + 1) * STEP / seconds) ** 2)
    return np.convolve(np.pad(values, reach, mode="symmetric"), bell / bell.sum(), mode="valid")
