"""What is known of each language. A language is one folder here, named by its code.

`language.toml` sets the fields of `Language`. Beside it may stand `function_words.txt`, `particles.txt`,
`tones.csv` (a tone table) and `rules.py`, whose class `Rules` overrides what it must of `languages.rules.Rules`.
"""

from __future__ import annotations

import re
import sys
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from pathlib import Path

from praat_fujisaki.languages.rules import Rules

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
    prosody: str = "stress"  # Or "tones", or "pitch accent" if commands go with accent phrases, as in Japanese.
    voice: str = ""  # The eSpeak NG voice that reads its spelling.
    compound_stress: str = "first"  # Which of two primary stresses a word keeps: the "first" or the "last".
    marks_follow_consonants: bool = False  # Whether an apostrophe after a consonant marks stress in its phone tiers.
    words_like_pauses: str = ""  # Its words that aligners use for a pause in other languages.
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
    plain = unicodedata.normalize("NFD", name.lower()).encode("ascii", "ignore").decode()
    for part in re.split(r"[-_]", plain)[:1] + re.findall(r"[a-z]{4,}", plain) + plain.split()[:1]:
        for language in listed():
            if part in (language.code, language.name.lower(), *language.also.split()):
                return language
    return UNKNOWN


def is_unknown(name: str) -> bool:
    """Whether the user named no language."""
    return name in ("", "unknown", "other", "none")


def codes(chosen: Iterable[Language], last: str = "or") -> str:
    """For a message: "de, en or es"."""
    *others, final = sorted(language.code for language in chosen)
    return f"{', '.join(others)} {last} {final}" if others else final


def codes_with_stress(last: str = "or") -> str:
    return codes((language for language in listed() if language.predicts_stress), last)
