"""Which phones of the two acoustic models stand for a sound of any language."""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from pathlib import Path

from praat_fujisaki.alignment.acoustic_model import SILENCE
from praat_fujisaki.languages import Language

Unit = tuple[str, str]  # An English phone and a French one, which are heard together.
PAUSE: Unit = (SILENCE, SILENCE)


def units_in(language: Language, sound: str) -> tuple[Unit, ...]:
    """A language's own choice goes before the table."""
    if sound in language.nearest_phones:
        return tuple(_units(*language.nearest_phones[sound].split()))
    return units_of(sound, language.english_share == 1)


@cache
def units_of(sound: str, only_english: bool = False) -> tuple[Unit, ...]:
    """None for a label that holds no IPA letter. With `only_english`, what English has as one phone stays one."""
    table, pattern = _table()
    letters = unicodedata.normalize("NFD", sound).replace("ɡ", "g").lower()
    units = [unit for found in pattern.findall(letters) for unit in table[found]]
    is_merged = only_english or sound in table and not sound.startswith(("a", "ɑ", "ɔ", "o"))
    return tuple(u for i, u in enumerate(units) if not (is_merged and i and u[0] == units[i - 1][0]))


@cache
def _table() -> tuple[dict[str, list[Unit]], re.Pattern[str]]:
    text = unicodedata.normalize("NFD", Path(__file__).with_suffix(".tsv").read_text(encoding="utf-8"))
    rows = [line.split("\t") for line in text.splitlines() if not line.startswith("#")]
    table = {sound: _units(english, french) for sounds, english, french in rows for sound in sounds.split()}
    return table, re.compile("|".join(sorted(table, key=len, reverse=True)))


def _units(english: str, french: str) -> list[Unit]:
    return list(zip(english.split("+"), french.split("+"), strict=True))
