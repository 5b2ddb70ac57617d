"""Pronunciations from eSpeak NG, which has rules for words that no dictionary holds. It starts in 15 ms."""

from __future__ import annotations

import ctypes
import os
import re
import sys
import tempfile
import threading
from functools import cache

_VOICES = {"en": b"en-us", "de": b"de", "es": b"es", "pt": b"pt-br"}
_SYNCHRONOUS, _DO_NOT_EXIT, _UTF8, _IPA = 2, 0x8000, 1, 2
_SEPARATOR = "|"
_LONGEST_PATH = 120
_lock = threading.Lock()  # The library keeps its voice and its answer in global variables.


class Unavailable(Exception):
    """The library or its data cannot be loaded."""


class _Engine:
    def __init__(self) -> None:
        import espeakng_loader

        self.library = ctypes.CDLL(espeakng_loader.get_library_path())
        self.library.espeak_TextToPhonemes.restype = ctypes.c_char_p
        self.language = ""
        data = self._short_name(espeakng_loader.get_data_path())
        if self.library.espeak_Initialize(_SYNCHRONOUS, 0, data, _DO_NOT_EXIT) <= 0:
            raise Unavailable("its data cannot be read")

    def _short_name(self, folder: str) -> bytes:
        """The library cuts off long paths, and on Windows it opens files by their names in the local code page."""
        if sys.platform == "win32":
            short = ctypes.create_unicode_buffer(1024)
            ctypes.windll.kernel32.GetShortPathNameW(folder, short, len(short))
            return (short.value or folder).encode("mbcs", "replace")
        if len(os.fsencode(folder)) > _LONGEST_PATH:
            self.links = tempfile.TemporaryDirectory()
            link = os.path.join(self.links.name, "espeak-ng-data")
            os.symlink(folder, link)
            return os.fsencode(link)
        return os.fsencode(folder)

    def transcribe(self, text: str, language: str) -> str:
        if language != self.language:
            if self.library.espeak_SetVoiceByName(_VOICES[language]) != 0:
                raise Unavailable(f"it has no voice for '{language}'")
            self.language = language
        rest = ctypes.c_char_p(encoded := text.encode())
        clauses: list[str] = []
        while rest.value and len(clauses) < len(encoded):
            clause = self.library.espeak_TextToPhonemes(ctypes.byref(rest), _UTF8, _IPA | ord(_SEPARATOR) << 8)
            clauses.append((clause or b"").decode(errors="ignore"))
        return " ".join(clauses)


@cache
def _engine() -> _Engine:
    try:
        return _Engine()
    except (ImportError, OSError, RuntimeError, AttributeError) as error:
        raise Unavailable(str(error)) from None


def phonemes(word: str, language: str) -> list[str]:
    """A word's phonemes in IPA, with a stress mark before a stressed vowel."""
    text = "".join(sign if sign.isalnum() or sign in "'-." else " " for sign in word[:60])
    with _lock:
        answer = _engine().transcribe(text, language)
    answer = re.sub(r"\([a-z-]+\)", "", answer)  # It notes where it took a word for a foreign one.
    return answer.replace(_SEPARATOR, " ").split()
