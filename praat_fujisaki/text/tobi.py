"""ToBI labels, read by their structure and not from a list, so that every language's system works."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from praat_fujisaki.core.annotation import Break, Syllable, Tone, Word
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.types import Span
from praat_fujisaki.text.labels import middle, nearest, within

_LEVEL = r"(?:[!¡^<>=]*[HLMX])"
_EDGE = rf"{_LEVEL}+(?:\+{_LEVEL}+)?"
_TONES = re.compile(
    rf"(?P<initial>%{_LEVEL}+(?![*+]))"
    rf"|(?P<accent>(?:{_LEVEL}\+?){{0,3}}\*(?:\+{_LEVEL}|{_LEVEL}(?![-%*])){{0,2}}\??)"
    rf"|(?P<boundary>(?:{_EDGE}-)?(?:{_EDGE}%|(?<!\d)%(?!{_LEVEL}))(?:{_EDGE}%)?\??)"
    rf"|(?P<phrase>{_EDGE}-\??)"
)
_NOT_A_TONE = re.compile(r"HIF0|LOF0|%R|[<>]")
_COMMENT = re.compile(r"[(\[][^)\]]*[A-GI-KN-WYZ][^)\]]*[)\]]")
_BREAK = re.compile(r"([0-4])(?:[.,]0)?[-+pm?~ ]*", re.IGNORECASE)
_LATE = 0.05  # An edge tone may be placed this far into the next word.


@lru_cache(maxsize=4096)
def parse(label: str) -> tuple[tuple[str, str], ...]:
    """The kind and text of each tone in a label: "L+H* L-L% (creak)" holds an accent and a boundary tone."""
    text = re.sub("[−–‑]", "-", label[:200].upper().replace("∗", "*"))
    text = re.sub(r"\s*\+\s*", "+", re.sub(r"[()\[\]]", "", _COMMENT.sub(" ", text)))
    found = []
    for part in re.split(r"[\s,;/]+", text):
        matches = list(_TONES.finditer(part))
        if not re.search(r"[A-Z]", _TONES.sub("", part)):  # Else it is a word that happens to end in "l-".
            found += [(match.lastgroup or "", match[0]) for match in matches]
    return tuple(found)


def tone_share(items: Sequence[Item]) -> float:
    """How many of the labels belong on a tone tier. A tier of bare stars or dashes is not one."""
    if not any(re.search("[HL]", text) for item in items for _, text in parse(item.label)):
        return 0.0
    return sum(bool(parse(item.label) or _NOT_A_TONE.fullmatch(item.label.upper())) for item in items) / len(items)


def kinds_in(items: Iterable[Item]) -> set[str]:
    return {kind for item in items for kind, _ in parse(item.label)}


def break_index(label: str) -> int | None:
    match = _BREAK.fullmatch(label)
    return int(match[1]) if match else None


def breaks_from(items: Iterable[Item]) -> tuple[Break, ...]:
    """On an interval tier, the index tells the break at the interval's end."""
    return tuple(Break(item.end, index) for item in items if (index := break_index(item.label)) is not None)


def tones_from(items: Iterable[Item], words: Sequence[Word], syllables: Sequence[Syllable]) -> tuple[Tone, ...]:
    tones = []
    for item in items:
        for kind, text in parse(item.label):
            time = _time(item, kind, words)
            word = _word_before(words, time) if kind in ("phrase", "boundary") else nearest(words, time)
            syllable = _syllable(time, word, syllables) if kind == "accent" else None
            tones.append(Tone(time, text, kind, "H" in text, word.text if word else "", syllable))
    return tuple(sorted(tones, key=lambda tone: tone.time))


def _time(item: Item, kind: str, words: Sequence[Word]) -> float:
    """An interval's edge tones lie at its edges, and its accent on the stressed vowel in it."""
    if kind != "accent":
        return item.start if kind == "initial" else item.end
    around = [*within(words, item.start, item.end), nearest(words, middle(item))]
    stresses = [word.stress_time for word in around if word and word.stress_time is not None]
    inside = [time for time in stresses if item.start < time < item.end]
    return min(inside, key=lambda time: abs(time - middle(item)), default=middle(item))


def _word_before(words: Sequence[Word], time: float) -> Word | None:
    word = nearest(words, time)
    if word is not None and time < min(word.start + _LATE, middle(word)):
        earlier = within(words, time - 5, middle(word))
        return earlier[-1] if earlier else word
    return word


def _syllable(time: float, word: Word | None, syllables: Sequence[Syllable]) -> Span | None:
    syllable = nearest(syllables, time)
    if syllable is not None and syllable.start - _LATE <= time <= syllable.end + _LATE:
        return syllable.start, syllable.end
    return word.syllable if word is not None and word.start - _LATE <= time <= word.end + _LATE else None
