"""Labels as plain text, and which of them stand for a pause or a noise."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Protocol, TypeVar

from praat_fujisaki.core.grid import Item, Tier
from praat_fujisaki.core.types import Span

SHORTEST_PAUSE = 0.1  # Aligners leave shorter gaps inside fluent speech.

_TRIGRAPH = re.compile(r"\\[ -~]{2}")
_PLAIN_SIGN = re.compile(r"\\([%#^_])(?: |$)")
_XSAMPA_LETTER = re.compile(r"[rjhlpsvxzBGHJKLMNORX3@IU?]\\(?:$|[\s`:_])")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u00ad"))
_SILENCE = {"sil", "sp", "h#", "epi", "silb", "sile", "ssil", "sil_s", "_sil_", "!sil", "nsn", "@@", "xxx", "gb"}
_NUMBERED_PAUSE = re.compile(r"(?:sp|sil)\d")  # In Mandarin corpora, the digit is the pause's length.
_NOISE_PHONES = {"ns", "br", "lg", "cg", "ls", "brth"}
_NOISE_WORDS = {"noise", "laugh", "laughter", "dummy", "pause", "pausa", "silence", "silencio", "breath", "pau"}
_UNKNOWN_SPEECH = {"spn", "<unk>", "unk", "<oov>", "[unk]"}
_BRACKETED = re.compile(r"<.*>|\{.*\}|\[.*\]|\(.*\)|\+\+.*\+\+|_[A-Za-z:]+_", re.DOTALL)
_SOUND_SIGNS = "@{}&?"  # Punctuation that SAMPA uses as letters.


class _Timed(Protocol):
    @property
    def start(self) -> float: ...

    @property
    def end(self) -> float: ...


_Event = TypeVar("_Event", bound=_Timed)


def labelled(tier: Tier) -> list[Item]:
    """The items that have a label, in plain Unicode, with intervals cut so that none overlaps the next."""
    is_xsampa = any("\\" in item.label and _XSAMPA_LETTER.search(item.label) for item in tier.items)
    items: list[Item] = []
    for start, end, label in tier.items:
        label = _plain(label, is_xsampa)
        if label:
            if items and items[-1].end > start:
                items[-1] = items[-1]._replace(end=start)
            items.append(Item(start, end, label))
    return items if tier.is_points else [item for item in items if item.end > item.start]


@lru_cache(maxsize=65536)
def _plain(label: str, is_xsampa: bool) -> str:
    if "\\" in label and not is_xsampa:
        label = _TRIGRAPH.sub(lambda match: _from_trigraph(match[0]), _PLAIN_SIGN.sub(r"\1", label))
    return " ".join(unicodedata.normalize("NFC", label.translate(_INVISIBLE)).split())


@lru_cache(maxsize=2048)
def _from_trigraph(code: str) -> str:
    """Praat's backslash codes, such as \\sw for schwa, by Praat's own table."""
    from parselmouth.praat import call

    grid = call("Create TextGrid", 0, 1, "tier", "")
    call(grid, "Set interval text", 1, 1, code)
    call(grid, "Convert to Unicode")
    return call(grid, "Get label of interval", 1, 1)


def is_unknown_speech(label: str) -> bool:
    """An aligner's mark for a word that its dictionary lacks. It is speech, not a pause."""
    return label.lower() in _UNKNOWN_SPEECH


def may_be_noise(label: str) -> bool:
    """A label that some aligners use for a pause or noise, but that is also an ordinary word."""
    return label.lower() in _NOISE_WORDS


@lru_cache(maxsize=65536)
def is_pause(label: str, role: str) -> bool:
    """Whether a label is no speech on a tier of words, syllables or phones. `@` is laughter or schwa, by the tier."""
    lower = label.lower()
    if lower in _UNKNOWN_SPEECH:
        return False
    if (
        lower in _SILENCE
        or _NUMBERED_PAUSE.fullmatch(lower)
        or (role == "phones" and lower in _NOISE_PHONES | _NOISE_WORDS)
    ):
        return True
    if _BRACKETED.fullmatch(label):
        inner = label[1:-1]
        is_transcription = label[0] == "[" and (not inner.isascii() or (role != "words" and 0 < len(inner) < 3))
        return not is_transcription or inner.lower() in _SILENCE
    if role == "syllables" and lower in _NOISE_WORDS - {"pau"}:
        return True
    return not any(sign.isalnum() or (role != "words" and sign in _SOUND_SIGNS) for sign in label)


@lru_cache(maxsize=65536)
def spelling(label: str) -> str:
    """A word in lower case, without punctuation, stress marks or the number of a pronunciation variant."""
    word = re.sub(r"\(\d+\)$|[ˈˌ]", "", label).lower().replace("’", "'").replace("´", "'").replace("_", " ")
    return re.sub(r"^\W+|\W+$", "", word)


def middle(event: _Timed) -> float:
    return (event.start + event.end) / 2


def within(events: Sequence[_Event], start: float, end: float) -> Sequence[_Event]:
    """Those of the ordered events whose middle lies from `start` up to `end`."""
    return events[bisect_left(events, start, key=middle) : bisect_left(events, end, key=middle)]


def nearest(events: Sequence[_Event], time: float) -> _Event | None:
    """The ordered event that holds `time`, or else the closest one. At a boundary it is the later one."""
    index = bisect_left(events, time, key=middle)
    close = reversed(events[max(0, index - 1) : index + 1])
    return min(close, key=lambda event: max(event.start - time, time - event.end, 0), default=None)


def joined(events: Iterable[_Timed], gap: float = SHORTEST_PAUSE) -> tuple[Span, ...]:
    """The stretches that the events cover, bridging anything shorter than `gap`."""
    spans: list[Span] = []
    for start, end in sorted((event.start, event.end) for event in events):
        if spans and start - spans[-1][1] < gap - 1e-6:
            spans[-1] = (spans[-1][0], max(end, spans[-1][1]))
        else:
            spans.append((start, end))
    return tuple(spans)


def duration(spans: Iterable[Span]) -> float:
    return sum(end - start for start, end in spans)


def shared_time(first: Sequence[Span], second: Sequence[Span]) -> float:
    """How long two sets of stretches coincide."""
    either = joined((Item(start, end, "") for start, end in (*first, *second)), 1e-5)
    return duration(first) + duration(second) - duration(either)


def without(spans: Sequence[Span], holes: Sequence[Span]) -> tuple[Span, ...]:
    """The parts of the stretches that lie in none of the ordered `holes`."""
    parts = []
    for start, end in spans:
        first, last = bisect_left(holes, start, key=lambda hole: hole[1]), bisect_left(holes, (end,))
        edges = [start, *(edge for hole in holes[first:last] for edge in hole), end]
        parts += [(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if b > a]
    return tuple(parts)


def common(first: Sequence[Span], second: Sequence[Span]) -> tuple[Span, ...]:
    """The stretches in which two ordered sets of them coincide."""
    return without(first, without(first, second))
