"""The tones in one label, as labs write them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import lru_cache

Notation = Callable[[str], tuple[str, ...]]

NEUTRAL = "5"

_POSITION = re.compile(r"_[BIES]$")  # Kaldi's place in the word
_MARKS = {"\u0304": "1", "\u0301": "2", "\u030c": "3", "\u0306": "3", "\u0300": "4"}
_LEVELS = str.maketrans("˩˨˧˦˥", "12345")
_DIGITS = {"0": NEUTRAL, "6": "2", **{digit: digit for digit in "12345"}}  # Some corpora write 6 for a 3 said as 2.
_TONE = re.compile(r"[˥-˩]+|(?<=[^\W\d_]|[\u0300-\u036f:@])_?\d+|[\u0304\u0301\u030c\u0306\u0300]")


@lru_cache(maxsize=65536)
def mandarin(label: str) -> tuple[str, ...]:
    """Digits, Chao's numbers, pinyin's marks or IPA's tone letters. A digit after a character may be a break level."""
    label = _POSITION.sub("", label)
    if label in _DIGITS:
        return (_DIGITS[label],)
    tones = []
    for mark in _TONE.findall(unicodedata.normalize("NFKD", re.sub(r"[\u3400-\u9fff]#?\d*", " ", label))):
        mark = mark.lstrip("_")
        if mark in _MARKS or mark in _DIGITS:
            tones.append(_MARKS.get(mark) or _DIGITS[mark])
        elif set(levels := mark.translate(_LEVELS)) <= set("12345"):
            tones.append(_by_levels([int(level) for level in levels]))
    return tuple(tones)


def _by_levels(levels: list[int]) -> str:
    """The tone of a shape on Chao's scale, from 1 (low) to 5 (high)."""
    first, last = levels[0], levels[-1]
    if min(levels) == 5 or (len(levels) > 1 and min(levels) >= 4 and first == last):
        return "1"
    if len(levels) == 1:
        return NEUTRAL
    if first >= 4:
        return "4"
    return "2" if last == 5 or (len(levels) == 2 and first > 1 and last > first) else "3"


def by_table(tones: Sequence[str]) -> Notation:
    """A label is one of these tones, or a syllable that ends in one. A tone in letters follows a sign such as _."""
    suffixes = [
        rf"(?<![^\W_]){re.escape(tone)}" if tone[0].isalpha() else rf"(?<![\d˥-˩\u3400-\u9fff]){re.escape(tone)}"
        for tone in sorted(tones, key=len, reverse=True)
    ]
    pattern = re.compile("|".join(rf"{suffix}(?![\d˥-˩])" + ("$" if "^" in suffix else "") for suffix in suffixes))
    return lambda label: tuple(pattern.findall(label if label in tones else _POSITION.sub("", label)))
