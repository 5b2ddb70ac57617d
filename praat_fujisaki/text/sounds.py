"""Phone labels in ARPAbet, SAMPA or IPA, reduced to one IPA letter and a stress mark for each sound."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from praat_fujisaki.languages import UNKNOWN, Language

NONE, SECONDARY, PRIMARY = 0, 1, 2

# Each vowel's height (0 close, 3 open) and backness (0 front, 2 back).
VOWELS = {
    letter: place
    for letters, place in {
        "iy": (0.0, 0.0), "ɪʏᵻ": (0.5, 0.3), "ɨʉ": (0.0, 1.0), "uɯ": (0.0, 2.0), "ʊᵿ": (0.5, 1.7),
        "eø": (1.2, 0.0), "əɘɵɚɜɝɞ": (1.6, 1.0), "oɤ": (1.2, 2.0), "ɛœ": (1.8, 0.1), "ɔ": (1.9, 2.0),
        "ʌɐ": (2.3, 1.2), "æɶ": (2.6, 0.3), "a": (3.0, 0.9), "ɑɒ": (3.0, 1.7),
    }.items()
    for letter in letters
}  # fmt: skip
_VOICELESS = frozenset("ptkcqʈfθsʃʂɕçxχɸɬħʦʧ")
_ARPABET_VOWELS = dict(
    zip(
        "AA AE AH AO AW AX AXR AY EH ER EY IH IX IY OW OY UH UW UX OH EA IA UA".split(),  # noqa: SIM905
        "ɑæʌɔaəɚaɛɜeɪɨioɔʊuʉɒɛɪʊ",
        strict=True,
    )
)
_ARPABET = {
    **{letter: letter.lower() for letter in "BDFGKLMNPRSTVWZ"},
    **{f"{letter}CL": letter.lower() for letter in "BDGKPT"},
    **{"CH": "ʧ", "DH": "ð", "DX": "ɾ", "HH": "h", "HV": "h", "JH": "ʤ", "NG": "ŋ", "NX": "n", "Q": "ʔ", "SH": "ʃ"},
    **{"TH": "θ", "WH": "w", "Y": "j", "ZH": "ʒ", "EL": "l", "EM": "m", "EN": "n"},
    **_ARPABET_VOWELS,
}
_ARPABET_DIPHTHONGS = {"AW": "aʊ", "AY": "aɪ", "EY": "eɪ", "OW": "oʊ", "OY": "ɔɪ"}
_IPA_SOUND = re.compile(r"ˈ?(?:t[sʃɕ]|d[zʒʑ]|[^\W\d_ˈˌ](?:\u0361.)?)[\u0300-\u036fʰʲʷˠˤːˑ\d˥-˩]*")
_SAMPA = dict(zip("AEIOUVYQM@{}&1236789BCDGHJLNRSTXZP4?5", "ɑɛɪɔʊʌʏɒɯəæʉɶɨøɜɐɤɵœβçðɣɥɲʎŋʁʃθχʒʋɾʔl", strict=True))
_POSITION = re.compile(r"_[BIES]$")  # Kaldi's place in the word.
_DIGIT_MARKS = {"1": PRIMARY, "2": SECONDARY, "0": NONE}


class Sound(NamedTuple):
    letter: str
    stress: int = NONE

    @property
    def is_vowel(self) -> bool:
        return self.letter in VOWELS


class Alphabet(NamedTuple):
    """How one tier is written.

    `name` is "ARPAbet", "SAMPA" or "IPA". `primary` and `secondary` are its stress marks, and `digits` tells
    whether a digit after a vowel is one too. With `anywhere`, a mark may follow a consonant.
    """

    name: str = "IPA"
    primary: str = "ˈ"
    secondary: str = "ˌ"
    digits: bool = False
    anywhere: bool = False


def alphabet_of(labels: Iterable[str], *, language: Language = UNKNOWN, is_tonal: bool = False) -> Alphabet:
    """Judge by all labels of a tier."""
    kinds = {_POSITION.sub("", label) for label in labels}
    parts = {part for label in kinds for part in re.split(r"[ .\-_]+", label.upper()) if part}
    numbered = {part for part in parts if part[-1].isdigit()}
    known = {part for part in parts if part.rstrip("012") in _ARPABET}
    has_vowels = any(part.rstrip("012") in _ARPABET_VOWELS for part in known)
    if has_vowels and len(known) >= 0.85 * len(parts) and numbered <= known and not is_tonal:
        return Alphabet("ARPAbet", digits=True)
    text = " " + " ".join(kinds)
    is_ipa = any(sign.isalpha() and sign not in "ˈˌː" and not sign.isascii() for sign in text)
    ends = {label[-1] for label in kinds if len(label) > 1 and label[-1].isdigit()}
    digits = language.predicts_stress and {"0", "1"} <= ends <= set(_DIGIT_MARKS)
    name, anywhere = "IPA" if is_ipa else "SAMPA", language.marks_follow_consonants
    if re.search(r"['’]" if anywhere else r"[ .\-]['’]", text):  # The German habit, and IPA typed on a keyboard.
        return Alphabet(name, "ˈ'’", 'ˌ"%,', digits, anywhere)
    return Alphabet(name, 'ˈ"“”', "ˌ%", digits)


@lru_cache(maxsize=65536)
def sounds_in(label: str, alphabet: Alphabet) -> tuple[Sound, ...]:
    """The sounds of a phone, syllable or word. A stress mark goes to the next vowel, or else to the last sound."""
    label = _POSITION.sub("", label)
    if alphabet.name == "ARPAbet":
        parts = [part for part in re.split(r"[ .\-_]+", label.upper()) if part]
        return tuple(Sound(_ARPABET.get(part.rstrip("012"), "?"), _DIGIT_MARKS.get(part[-1], NONE)) for part in parts)
    sounds: list[Sound] = []
    pending, before = NONE, " "
    for sign in _letters(label, alphabet):
        is_palatal = sign in "'’" and before not in " .-" and not alphabet.anywhere
        if sign in alphabet.primary + alphabet.secondary and not is_palatal:
            pending = PRIMARY if sign in alphabet.primary else SECONDARY
        elif sign.isalpha() and unicodedata.category(sign) != "Lm":
            sounds.append(Sound(sign, pending if sign in VOWELS else NONE))
            pending = NONE if sign in VOWELS else pending
        before = sign
    if alphabet.digits and len(label) > 1 and sounds:
        sounds[0] = Sound(sounds[0].letter, _DIGIT_MARKS.get(label[-1], sounds[0].stress))
    if pending:
        sounds[-1:] = [Sound(sounds[-1].letter if sounds else "?", pending)]
    return tuple(sounds)


def _letters(label: str, alphabet: Alphabet) -> str:
    """The label in IPA letters, with diacritics split off. What is not syllabic no longer looks like a vowel."""
    if alphabet.name == "SAMPA":
        label = re.sub(r"(?<=[A-Za-z@:~])[0-5]$" if len(label) > 1 else "$^", "", label)  # A tone, or stress.
        label = re.sub(r"[iI]_\^", "j", re.sub(r"[uU]_\^", "w", label))
        label = re.sub(r"(?<=.)asp$|\+.*|(?<=.)_[^A-Za-z@]|(?<=.)_[hwjGOdt]\b", "", label)
        label = "".join(_SAMPA.get(sign, sign) for sign in label)
    label = unicodedata.normalize("NFD", label).replace("c\u0327", "ç").replace("ɡ", "g").lower()
    return re.sub("[iɪ]\u032f", "j", re.sub("^[uʊ]\u032f", "w", label)) if len(label) < 3 else label


def is_vowel(sounds: tuple[Sound, ...]) -> bool:
    """For one phone. Finals such as `ia` or `ang`, and vowels with a glide or glottal onset, count."""
    return any(sound.is_vowel for sound in sounds)


def is_voiceless(label: str, sounds: tuple[Sound, ...]) -> bool:
    is_voiced = "\u032c" in label or label.endswith("_v")
    return bool(sounds) and not is_voiced and all(sound.letter in _VOICELESS for sound in sounds)


def nuclei(sounds: tuple[Sound, ...]) -> int:
    """The number of runs of vowels."""
    return sum(sound.is_vowel and not (index and sounds[index - 1].is_vowel) for index, sound in enumerate(sounds))


def in_ipa(words: Mapping[str, list[list[str]]]) -> dict[str, list[list[str]]]:
    """A pronunciation list in ARPAbet, SAMPA or IPA as IPA sounds, each stress mark on its vowel."""
    every = {sound for ways in words.values() for way in ways for sound in way}
    alphabet = alphabet_of(every)
    if alphabet.name == "ARPAbet" and not any(sound.isupper() for sound in every):
        alphabet = Alphabet()
    is_spaced = any(len(way) > 1 for ways in words.values() for way in ways)

    def sound_in_ipa(sound: str) -> str:
        if alphabet.name == "ARPAbet":
            name = sound.upper().rstrip("012")
            return "ˈ" * sound.endswith("1") + _ARPABET_DIPHTHONGS.get(name, _ARPABET.get(name, ""))
        sound = "".join("ˈ" if sign in alphabet.primary else sign for sign in sound)
        return _letters(sound, alphabet).replace(":", "ː") if alphabet.name == "SAMPA" else sound

    def way_in_ipa(way: list[str]) -> list[str]:
        parts = [sound_in_ipa(sound) for sound in way]
        found, is_pending = [], False
        for part in parts if is_spaced else _IPA_SOUND.findall(unicodedata.normalize("NFD", parts[0])):
            is_pending |= "ˈ" in part
            is_stressed = is_pending and is_vowel(sounds_in(part, Alphabet()))
            found.append(unicodedata.normalize("NFC", "ˈ" * is_stressed + part.replace("ˈ", "")))
            is_pending &= not is_stressed
        return found

    return {word: [way_in_ipa(way) for way in ways] for word, ways in words.items()}
