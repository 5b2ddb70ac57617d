"""Text files, however they were saved."""

from __future__ import annotations

import codecs
import re
from contextlib import suppress
from pathlib import Path

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats import limits

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_LEGACY = {"cp1252": "Windows Latin-1", "mac_roman": "Mac Roman"}
_COMMON_LETTERS = frozenset("áàâãäåæçéèêëíîïñóôõöøœúùûüß")
_COMMON_SIGNS = frozenset("’‘“”„–—…¿¡«»°\N{NO-BREAK SPACE}")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_ADVICE = "If letters look wrong, save the file as UTF-8."


def read_text(path: Place, limit: int = limits.TEXT_BYTES, *, legacy: str = "") -> tuple[str, tuple[str, ...]]:
    """The text, with "\\n" for every line end and no byte-order mark, and a warning if the encoding was guessed.

    `legacy` is the encoding to try first for a file that is not Unicode, where its language is known.
    """
    path = Path(path)
    try:
        if path.is_file() and path.stat().st_size == 0:
            return "", ()
        limits.check_file(path, limit)
        text, guess = _decode(path.read_bytes(), legacy)
    except OSError as error:
        raise limits.unreadable(path, error) from None
    except UnicodeDecodeError as error:
        line = error.object[: error.start].decode(error.encoding, "replace").count("\n") + 1
        cause = f"the text is damaged or cut off (it is not valid {error.encoding.upper()})"
        raise InputError(cause, "Save or copy the file again.", path, line) from None
    text = text.lstrip("\ufeff").rstrip("\0\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError("this is not a text file", "Save it as plain text, or choose another file.", path, line)
    return text, (f"{path.name}: {guess} {_ADVICE}",) if guess else ()


def peek(head: bytes) -> str:
    """The text in the first bytes of a file; exact for ASCII, which is enough to tell a file's kind."""
    return head.decode(_wide_encoding(head) or "utf-8", "ignore").lstrip("\ufeff")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > len(data[:200]) / 4 > 2 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode(data: bytes, legacy: str = "") -> tuple[str, str]:
    """The text, and what had to be guessed."""
    wide = _wide_encoding(data)
    if wide:
        text = data.decode(wide)
        return text, "" if text.startswith("\ufeff") else "read as UTF-16, although the file has no byte-order mark."
    try:
        return data.decode("utf-8"), ""
    except UnicodeDecodeError:
        mixed = data.decode("utf-8", "surrogateescape")
    if legacy and not data.startswith(codecs.BOM_UTF8):
        with suppress(UnicodeDecodeError):
            return data.decode(legacy), f"the file is not Unicode; it was read as {legacy}, which suits its language."
    strays = len(_STRAY_BYTE.findall(mixed))
    if data.startswith(codecs.BOM_UTF8) or len(data) - len(mixed) > strays:  # More sound UTF-8 than stray bytes.
        text = _STRAY_BYTE.sub(lambda match: _legacy(bytes([ord(match[0]) - 0xDC00]), "cp1252"), mixed)
        return text, "the file mixes UTF-8 with another encoding, which was read as Windows Latin-1."
    samples = re.findall(rb"[\x00-\x7f]?[\x80-\xff]+[\x00-\x7f]?", b" " + data[: 5 * limits.MEGABYTE])
    encoding = max(_LEGACY, key=lambda name: sum(_plausibility(_legacy(sample, name)) for sample in samples))
    return _legacy(data, encoding), f"the file is not Unicode; its encoding was guessed to be {_LEGACY[encoding]}."


def _legacy(data: bytes, encoding: str) -> str:
    text = data.decode(encoding, "surrogateescape")  # Windows leaves five bytes undefined.
    return _STRAY_BYTE.sub(lambda match: chr(ord(match[0]) - 0xDC00), text)


def _plausibility(sample: str) -> float:
    """How much a few characters look like western European writing: accented letters, no capital inside a word."""
    score = 0.0
    for before, letter, after in zip(sample, sample[1:], sample[2:] + " ", strict=False):
        if letter in _COMMON_LETTERS:
            score += 1
        elif letter.lower() in _COMMON_LETTERS:
            score += -1 if before.islower() else 0.7
        elif letter == "’":
            score += 1.1 if before.isalpha() and after in "stdml" else 0.4
        elif letter in _COMMON_SIGNS:
            score += -0.5 if before.isalpha() and after.isalpha() else 0.8
        elif not letter.isascii():
            score -= 0.5
    return score
