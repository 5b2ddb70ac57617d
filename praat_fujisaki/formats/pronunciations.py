"""A user's pronunciation list: on each line a word, and then its sounds in IPA or ARPAbet."""

from __future__ import annotations

import re
import unicodedata
from pathlib import Path

from praat_fujisaki.core.errors import InputError, TextChoice
from praat_fujisaki.formats.encodings import read_text

_FORM = "Write one word to a line, then a tab, then its sounds with spaces between them, as in: casa  k ˈa s a"
_QUOTED = re.compile(r'(?:^|(?<=[\t,;]))"([^"]*)"(?=$|[\t,;])')  # A spreadsheet's cell. A lone " is SAMPA's stress.
_PROBABILITY = re.compile(r"\d*\.\d+|1")  # MFA's dictionaries have up to four before the sounds.


def read_pronunciations(path: Path) -> dict[str, list[list[str]]]:
    """Each word in lower case, with one or more lists of sounds."""
    try:
        lines = unicodedata.normalize("NFC", read_text(path)[0]).splitlines()
    except InputError as error:  # A list that was asked for must not be passed over like a bad grid.
        raise TextChoice(error.cause, error.remedy, error.source, error.line) from None
    words: dict[str, list[list[str]]] = {}
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.startswith(("#", ";;;")):
            continue
        word, *rest = re.split(r"[\s,;]+", _QUOTED.sub(r"\1", line.strip()))
        sounds = [
            sound for sound in (part.strip("/[]") for part in rest) if sound and not _PROBABILITY.fullmatch(sound)
        ]
        if not sounds:
            raise TextChoice(f"the word '{word}' has no sounds", _FORM, path, number)
        words.setdefault(re.sub(r"\(\d+\)$", "", word).lower().replace("’", "'"), []).append(sounds)
    if not words:
        raise TextChoice("this pronunciation list holds no word", _FORM, path)
    return words
