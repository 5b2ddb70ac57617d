"""Japanese text as accent phrases of morae, with their nuclei, by Open JTalk's dictionary and rules."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import redirect_stdout
from functools import cache
from types import ModuleType
from typing import Any

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.languages import rules
from praat_fujisaki.languages.rules import Reading

_VOWELS = ("a", "i", "ɯ", "e", "o")
_ROWS = {
    "": "アイウエオ", "k": "カキクケコ", "g": "ガギグゲゴ", "s": "サシスセソ", "z": "ザジズゼゾ", "t": "タチツテト",
    "d": "ダヂヅデド", "n": "ナニヌネノ", "h": "ハヒフヘホ", "b": "バビブベボ", "p": "パピプペポ", "m": "マミムメモ",
    "j": "ヤ　ユ　ヨ", "ɾ": "ラリルレロ", "w": "ワヰ　ヱ　", "v": "　　ヴ　　",
}  # fmt: skip
_KANA = {kana: (onset, vowel) for onset, row in _ROWS.items() for kana, vowel in zip(row, _VOWELS, strict=True)}
_KANA |= {
    "シ": ("ɕ", "i"),
    "ジ": ("dʑ", "i"),
    "チ": ("tɕ", "i"),
    "ヂ": ("dʑ", "i"),
    "ツ": ("ts", "ɯ"),
    "ヅ": ("z", "ɯ"),
}
_KANA |= {"ヒ": ("ç", "i"), "フ": ("ɸ", "ɯ"), "ヲ": ("", "o")}
_SMALL = dict(zip("ァィゥェォャュョヮ", (*_VOWELS, "a", "ɯ", "o", "a"), strict=True))
_MORA = re.compile(f"[ァ-ヴー][{''.join(_SMALL)}]?")
_LONGEST = 500  # characters at once; Open JTalk refuses long texts.


class Rules(rules.Rules):
    def read(self, clause: str) -> list[Reading]:
        """Spaces are no part of Japanese spelling, and would cut the accent phrases."""
        text = re.sub(r"(?<![A-Za-z])\s+|\s+(?![A-Za-z])", "", clause)
        phrases: list[list[Mapping[str, Any]]] = []
        for at in range(0, len(text), _LONGEST):
            for word in _open_jtalk().run_frontend(text[at : at + _LONGEST]):
                if word["mora_size"] and phrases and word["chain_flag"] == 1:
                    phrases[-1].append(word)
                elif word["mora_size"]:
                    phrases.append([word])
        return [_phrase(words) for words in phrases]


def _phrase(words: Sequence[Mapping[str, Any]]) -> Reading:
    """Its first word holds the number of the nucleus, or 0."""
    morae = _morae(_MORA.findall("".join(word["pron"] for word in words)))
    labelled = (("ˈ" * (n == words[0]["acc"]) + "".join(sounds), sounds) for n, sounds in enumerate(morae, 1))
    return Reading("".join(word["string"] for word in words), tuple(labelled))


def _morae(kana: Sequence[str]) -> Iterator[tuple[str, ...]]:
    last = "a"
    for mora, following in zip(kana, [*kana[1:], " "], strict=True):
        next_onset = _KANA.get(following[0], ("",))[0]
        if mora[0] == "ン":
            last = "m" if next_onset in ("m", "b", "p") else "n" if next_onset[:1] in list("tdnzɾ") else "ŋ"
            yield (last,)
        elif mora[0] == "ッ":
            yield (next_onset[:1] or "ʔ",)
        else:
            onset, last = _KANA.get(mora[0], ("", _SMALL.get(mora[0], last)))
            glide = ""
            if mora[1:]:
                is_palatal = mora[1] in "ャュョ" and onset not in ("ɕ", "dʑ", "tɕ", "ç")
                glide = "j" if is_palatal or mora[0] == "イ" else "w" if mora[0] in "ウクグ" else ""
                last = _SMALL[mora[1]]
            yield tuple(filter(None, (onset, glide, last)))


@cache
def _open_jtalk() -> ModuleType:
    try:
        with redirect_stdout(io.StringIO()):  # It advertises an optional part.
            import pyopenjtalk
    except ImportError:
        raise InputError(
            "reading Japanese needs a dictionary, which is not installed",
            'Run the installer again and choose Japanese, or: pip install "praat-fujisaki[japanese]"',
        ) from None
    return pyopenjtalk
