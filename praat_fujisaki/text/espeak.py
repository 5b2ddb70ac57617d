"""Pronunciations from eSpeak NG, which has rules for words that no dictionary holds. It starts in 15 ms."""

from __future__ import annotations

import ctypes
import os
import re
import sys
import threading
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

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
        self.voice = ""
        self.folder = espeakng_loader.get_data_path()
        # The library cuts off long paths, and on Windows it cannot spell names outside the local code page.
        spellable = sys.platform != "win32" or self.folder.isascii()
        self.by_name = spellable and len(os.fsencode(self.folder)) <= _LONGEST_PATH
        data = os.fsencode(self.folder) if self.by_name else b"."
        with self.near_its_data():
            if self.library.espeak_Initialize(_SYNCHRONOUS, 0, data, _DO_NOT_EXIT) <= 0:
                raise Unavailable("its data cannot be read")

    @contextmanager
    def near_its_data(self) -> Iterator[None]:
        """Work in the data's folder for the moment of a call, if the library cannot be told its name."""
        if self.by_name:
            yield
            return
        before = os.getcwd()
        os.chdir(self.folder)
        try:
            yield
        finally:
            os.chdir(before)

    def transcribe(self, text: str, voice: str) -> str:
        if voice != self.voice:
            if self.library.espeak_SetVoiceByName(voice.encode()) != 0:
                raise Unavailable(f"it has no voice '{voice}'")
            self.voice = voice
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


def phonemes(word: str, voice: str) -> list[str]:
    """A word's phonemes in IPA, with a stress mark before a stressed vowel."""
    text = "".join(sign if _is_spelling(sign) else " " for sign in word[:60])
    return [phoneme for spoken in spoken_words(text, voice) for phoneme in spoken]


def spoken_words(text: str, voice: str) -> list[list[str]]:
    """The phonemes of each word that it would say for a text, signs and numerals included."""
    with _lock, _engine().near_its_data():
        answer = _engine().transcribe(text, voice)
    answer = re.sub(r"\([a-z-]+\)", "", answer)  # It notes where it took a word for a foreign one.
    return list(filter(None, (word.replace(_SEPARATOR, " ").split() for word in answer.split())))


def _is_spelling(sign: str) -> bool:
    """Indian scripts write their vowels with marks."""
    return sign.isalnum() or sign in "'-." or unicodedata.category(sign).startswith("M")
