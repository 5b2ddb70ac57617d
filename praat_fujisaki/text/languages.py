"""The languages whose stress and function words are known, under the names that people give them."""

from __future__ import annotations

import re
import unicodedata

NAMES = {"en": "English", "de": "German", "es": "Spanish", "pt": "Portuguese"}

_SPELLINGS = {
    "en": "en eng english",
    "de": "de deu ger german deutsch",
    "es": "es spa spanish espanol castellano",
    "pt": "pt por portuguese portugues",
    "ja": "ja jp jpn japanese",
    "zh": "zh zho chi cmn mandarin chinese",
    "tonal": "yue cantonese nan th tha thai vi vie vietnamese yo yor yoruba",
}


def _group(language: str) -> str:
    plain = unicodedata.normalize("NFD", language.lower()).encode("ascii", "ignore").decode()
    parts = re.split(r"[-_]", plain)[:1] + re.findall(r"[a-z]{4,}", plain) + plain.split()[:1]
    return next((code for part in parts for code, names in _SPELLINGS.items() if part in names.split()), "")


def code_of(language: str) -> str:
    """One of the keys of `NAMES` for "en-GB", "deu", "Spanish" and the like; "" for any other language."""
    return _group(language) if _group(language) in NAMES else ""


def is_tonal(language: str) -> bool:
    return _group(language) in ("zh", "tonal")


def is_mandarin(language: str) -> bool:
    return _group(language) == "zh"


def is_japanese(language: str) -> bool:
    return _group(language) == "ja"


def is_unknown(language: str) -> bool:
    return language in ("", "unknown", "other", "none")
