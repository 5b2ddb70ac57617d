"""Japanese text as accent phrases of morae, with their nuclei, by Open JTalk's dictionary and rules."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import redirect_stdout
from functools import cache
from itertools import pairwise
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
_FORMAL_NOUNS = ("もの", "よう", "方", "ほう", "ところ", "所", "つもり", "ため", "後")

Word = Mapping[str, Any]  # As Open JTalk describes it.


class Rules(rules.Rules):
    def read(self, clause: str) -> list[Reading]:
        """Spaces are no part of Japanese spelling, and would cut the accent phrases."""
        text = re.sub(r"(?<![A-Za-z])\s+|\s+(?![A-Za-z])", "", clause)
        parts = (text[at : at + _LONGEST] for at in range(0, len(text), _LONGEST))
        return [_reading(phrase) for part in parts for chain in _chains(part) for phrase in _divided(chain)]


def _chains(text: str) -> list[list[Word]]:
    """Open JTalk's accent phrases. The first word of each holds the number of its nucleus, or 0."""
    chains: list[list[Word]] = []
    for word in _open_jtalk().run_frontend(text):
        if word["mora_size"] and chains and word["chain_flag"] == 1:
            chains[-1].append(word)
        elif word["mora_size"]:
            chains.append([word])
    return chains


def _divided(chain: Sequence[Word]) -> Iterator[Sequence[Word]]:
    """Open JTalk chains every dependent word, and so drops accents that speakers keep."""
    morae = 0
    for at, (before, word) in enumerate(pairwise(chain), 1):
        morae += before["mora_size"]
        if _starts_phrase(word, before, follows_nucleus=0 < chain[0]["acc"] <= morae):
            yield _on_its_own(chain[:at], chain[0]["acc"] * (chain[0]["acc"] <= morae))
            yield from _divided(_on_its_own(chain[at:], word["acc"]))
            return
    yield chain


def _starts_phrase(word: Word, before: Word, *, follows_nucleus: bool) -> bool:
    """These cases are divided more often than not in jsut-label's sentences 101 to 3000 (Koriyama and Takamichi)."""
    is_predicate = word["pos"] in ("動詞", "形容詞") or word["orig"] in ("ない", "ある")
    if is_predicate and before["pos"] == "助詞" and before["string"] in ("は", "も", "ば", "じゃ", "を"):
        return True  # なくては|ならない
    if before["string"] == "に" and word["pos_group1"] == "自立":
        return True  # 気に|する
    if word["pos"] == "名詞":
        return follows_nucleus and word["pos_group1"] == "非自立" and word["orig"] in _FORMAL_NOUNS  # 読む|ために
    return follows_nucleus and word["orig"] == "ある"  # 事実で|ある


def _on_its_own(words: Sequence[Word], nucleus: int) -> Sequence[Word]:
    """With the nucleus that they have alone, or else the given one, if they would be read otherwise."""
    alone = _chains("".join(word["string"] for word in words))
    if len(alone) == 1 and _kana(alone[0]) == _kana(words):
        nucleus = alone[0][0]["acc"]
    return [{**words[0], "acc": nucleus}, *words[1:]]


def _kana(words: Sequence[Word]) -> list[str]:
    return _MORA.findall("".join(word["pron"] for word in words))


def _reading(phrase: Sequence[Word]) -> Reading:
    """A nucleus on the last mora has no room for its fall, so such a phrase sounds like one without."""
    morae = list(_morae(_kana(phrase)))
    nucleus = phrase[0]["acc"] if phrase[0]["acc"] < len(morae) or len(morae) == 1 else 0
    labelled = (("ˈ" * (n == nucleus) + "".join(sounds), sounds) for n, sounds in enumerate(morae, 1))
    return Reading("".join(word["string"] for word in phrase), tuple(labelled))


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
