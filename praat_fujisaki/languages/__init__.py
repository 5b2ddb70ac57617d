"""What is known of each language. A language is one folder here, named by its code.

`language.toml` sets the fields of `Language`. Beside it may stand `function_words.txt`, `particles.txt`,
`tones.csv` (a tone table) and `rules.py`, whose class `Rules` overrides what it must of `languages.rules.Rules`.
A voice of eSpeak NG that has no folder is a language too, with the defaults.
"""

from __future__ import annotations

import re
import sys
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from importlib import import_module
from pathlib import Path

from praat_fujisaki.languages.rules import Rules
from praat_fujisaki.languages.voices import Voice, voices

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


@dataclass(frozen=True, eq=False)
class Language:
    """One language. With no `code`, it stands for any that we know nothing of."""

    code: str = ""
    name: str = ""
    also: str = ""  # Its other codes and names, in lower case and without accents, separated by spaces.
    # Or "tones"; "pitch accent" if commands go with accent phrases, as in Japanese; or "word-final" if words have
    # no stress, and phrases rise on the last full syllable of one, as in French.
    prosody: str = "stress"
    voice: str = ""  # The eSpeak NG voice that reads its spelling.
    compound_stress: str = "first"  # Which of two primary stresses a word keeps: the "first" or the "last".
    marks_follow_consonants: bool = False  # Whether an apostrophe after a consonant marks stress in its phone tiers.
    words_like_pauses: str = ""  # Its words that aligners use for a pause in other languages.
    legacy_encoding: str = ""  # What Windows saved its text in before Unicode, if not in Latin-1.
    # For the aligner. Patterns and their replacements work on eSpeak's sounds for a word, separated by spaces.
    corrections: Mapping[str, str] = field(default_factory=dict)  # These always apply.
    variants: Mapping[str, str] = field(default_factory=dict)  # Each of these gives another way to say the word.
    english_share: float = 0.6  # The weight of the English acoustic model; the French one has the rest.
    nearest_phones: Mapping[str, str] = field(default_factory=dict)  # Its own rows for alignment/nearest_phones.tsv.
    folder: Path | None = None

    @property
    def is_tonal(self) -> bool:
        return self.prosody == "tones"

    @property
    def has_accent_phrases(self) -> bool:
        return self.prosody == "pitch accent"

    @property
    def predicts_stress(self) -> bool:
        return self.prosody == "stress" and bool(self.voice)

    @property
    def predicts_anchors(self) -> bool:
        """Whether the spelling tells which vowel an accent goes with."""
        return self.predicts_stress or self.prosody == "word-final"

    @property
    def function_words(self) -> Path | None:
        return self._file("function_words.txt")

    @cached_property
    def particles(self) -> frozenset[str]:
        """The words that join the accent phrase of the word before them."""
        path = self._file("particles.txt")
        return frozenset(re.sub("#.*", "", path.read_text("utf-8")).split() if path else ())

    @property
    def tone_table(self) -> Path | None:
        return self._file("tones.csv")

    @cached_property
    def rules(self) -> Rules:
        if self.folder is None or self._file("rules.py") is None:
            return Rules()
        return import_module(f"{__name__}.{self.folder.name}.rules").Rules()

    def _file(self, name: str) -> Path | None:
        return self.folder / name if self.folder and (self.folder / name).is_file() else None


UNKNOWN = Language()


@cache
def listed() -> tuple[Language, ...]:
    """Every language that has a folder, by name."""
    files = [file for place in __path__ for file in Path(place).glob("*/language.toml")]
    found = (Language(file.parent.name, folder=file.parent, **tomllib.loads(file.read_text("utf-8"))) for file in files)
    return tuple(sorted(found, key=lambda language: language.name))


def find(name: str) -> Language:
    """The language that people call "en-GB", "deu", "Spanish" and the like, or else `UNKNOWN`."""
    return _find(_plain(name), listed())


@cache
def _find(name: str, known: tuple[Language, ...]) -> Language:
    """The whole name counts first, and then its parts, so that "Swiss German" is German."""
    if is_unknown(name):
        return UNKNOWN
    parts = [name, name.split("-")[0], *re.findall(r"[a-z]{4,}", name), *name.split()[:1]]
    for part in dict.fromkeys(parts):
        if language := _with_folder(part, known):
            return language
        if voice := _voice(part):
            base = voice.codes[0].split("-")[0]
            return replace(_with_folder(base, known) or Language(base, _short(voice.name)), voice=voice.file)
    return UNKNOWN


def _with_folder(name: str, known: Iterable[Language]) -> Language | None:
    return next((each for each in known if name in (each.code, _plain(each.name), *each.also.split())), None)


def _voice(name: str) -> Voice | None:
    exact = [voice for voice in voices() if name in (voice.codes[0], _plain(voice.name))]
    near = [voice for voice in voices() if name in (*voice.codes, voice.codes[0].split("-")[0])]
    named = [voice for voice in voices() if name in (_plain(_short(voice.name)), _plain(voice.name).split()[0])]
    return next(iter(exact + near + named), None)


def _short(name: str) -> str:
    return name.partition(" (")[0]


def _plain(name: str) -> str:
    return unicodedata.normalize("NFD", name.lower().replace("_", "-")).encode("ascii", "ignore").decode().strip()


def is_unknown(name: str) -> bool:
    """Whether the user named no language."""
    return name in ("", "unknown", "other", "none")


def codes(chosen: Iterable[Language], last: str = "or") -> str:
    """For a message: "de, en or es"."""
    *others, final = sorted(language.code for language in chosen)
    return f"{', '.join(others)} {last} {final}" if others else final
