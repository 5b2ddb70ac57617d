"""A label with its times, as every reader here gives it, and the tiers that such labels make."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, groupby
from pathlib import Path
from typing import NamedTuple

from praat_fujisaki.core.errors import InputError, first_few
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.timed_text.pieces import words_from

WORDS, UTTERANCES, PHONES = "words", "utterances", "phones"
LABELS = "labels"  # The file does not say what they are, so their tier is judged by its content.

_SHORTEST_WORD = 0.05  # seconds
_WORD_AT_EDGE = 0.5  # seconds given to a word without times that comes first or last
_MOST_UNTIMED = 1 / 3  # With more of the words untimed, their utterances are better aligned afresh.
_TOKEN = re.compile(r"\[_\w+\]|<\|[^|]*\|>|\[SPEAKER_TURN\]")  # Whisper's own marks, such as [_BEG_].


@dataclass(frozen=True)
class Cue:
    """Times are seconds, and NaN where the file gives none."""

    start: float
    end: float
    text: str
    tier: str = LABELS
    speaker: str = ""

    @property
    def is_timed(self) -> bool:
        return self.end > self.start


class Source(NamedTuple):
    """A file's text, and what is known of its recording: that may be None, and its `end` 0."""

    text: str
    path: Path
    recording: Path | None
    end: float


def grid_of(cues: Iterable[Cue], end: float) -> Grid:
    """A tier for each kind of label and speaker. `end` is the recording's, or 0."""
    levels: dict[str, list[Cue]] = {}
    for cue in cues:
        if text := _TOKEN.sub("", cue.text):
            levels.setdefault(cue.tier, []).append(replace(cue, text=text))
    levels = {name: words for name, level in levels.items() if (words := _whole_words(level))}
    if UTTERANCES in levels and _untimed_share(levels.get(WORDS, [])) > _MOST_UNTIMED:
        del levels[WORDS]
    every = [cue for level in levels.values() for cue in level]
    if not every:
        raise InputError("it holds no labels", "Check that it is the right file, or give --no-text.")
    if all(math.isnan(cue.start) for cue in every):
        return _without_times(next(iter(levels.values())), end)
    tiers: list[Tier] = []
    notes = []
    for level in levels.values():
        is_points = all(cue.start == cue.end for cue in level)
        if not is_points and (untimed := [f"'{cue.text[:30]}'" for cue in level if not cue.is_timed]):
            notes.append(f"no times are given for {first_few(untimed, 5)}; they were estimated from the neighbours.")
        tiers += _by_speaker(level if is_points else _placed(level, end), is_points)
    limits.check_tiers(len(tiers))
    last = max(item.end for tier in tiers for item in tier.items)
    limits.check_duration(last)
    return Grid(0.0, max(last, end), tuple(tiers), tuple(notes))


def words_of(utterance: Cue) -> list[Cue]:
    """Its words, without times but for the outer two."""
    return bounded(
        [Cue(math.nan, math.nan, word, WORDS, utterance.speaker) for word in utterance.text.split()], utterance
    )


def bounded(words: list[Cue], utterance: Cue) -> list[Cue]:
    """The words, of which the first and last take the utterance's edges if they have no times."""
    words = list(words)
    if words and math.isnan(words[0].start):
        words[0] = replace(words[0], start=utterance.start)
    if words and math.isnan(words[-1].end):
        words[-1] = replace(words[-1], end=utterance.end)
    return words


def spread(start: float, end: float, texts: Sequence[str]) -> list[Item]:
    """Share out a stretch of time by the length of each text."""
    sizes = list(accumulate((len(text) + 1 for text in texts), initial=0))
    edges = [round(start + (end - start) * size / sizes[-1], 6) for size in sizes]
    return [Item(edges[index], edges[index + 1], text) for index, text in enumerate(texts)]


def _whole_words(level: Sequence[Cue]) -> list[Cue]:
    """Pieces joined, and punctuation given to the word before it, without its time."""
    if level[0].tier not in (WORDS, LABELS):
        return [replace(cue, text=" ".join(cue.text.split())) for cue in level if cue.text.strip()]
    words: list[Cue] = []
    for places, text in words_from([Item(cue.start, cue.end, cue.text) for cue in level]):
        spoken = [level[index] for index in places if any(map(str.isalnum, level[index].text))]
        text = " ".join(text.split())
        if spoken:
            words.append(replace(spoken[0], end=spoken[-1].end, text=text))
        elif words and level[0].tier == WORDS:
            words[-1] = replace(words[-1], text=words[-1].text + text)
        elif text and level[0].tier == LABELS:  # It may be a phone, such as @.
            words.append(replace(level[places.start], text=text))
    return words


def _untimed_share(level: Sequence[Cue]) -> float:
    return sum(not cue.is_timed for cue in level) / max(1, len(level))


def _without_times(level: Sequence[Cue], end: float) -> Grid:
    """All the text as one utterance."""
    end = end or _WORD_AT_EDGE * sum(len(cue.text.split()) for cue in level)
    is_shared = len({cue.speaker for cue in level}) > 1
    notes = ("it gives no times, so its speakers are not told apart.",) if is_shared else ()
    return Grid(0.0, end, (Tier(UTTERANCES, (Item(0.0, end, " ".join(cue.text for cue in level)),)),), notes)


def _placed(level: Sequence[Cue], end: float) -> list[Cue]:
    """Cues without a duration share the gap between their neighbours, or those neighbours' time if it is too short."""
    cues = list(level)
    for timed, run in groupby(range(len(level)), key=lambda index: level[index].is_timed):
        if timed:
            continue
        places = list(run)
        first, last = places[0], places[-1] + 1
        start, stop = _gap(cues, first, last, end)
        if stop - start < _SHORTEST_WORD * len(places):
            first, last = max(first - 1, 0), min(last + 1, len(cues))
            start = cues[first].start if first < places[0] else start
            stop = max(cues[last - 1].end if last > places[-1] + 1 else stop, start + _SHORTEST_WORD * (last - first))
        for index, item in enumerate(spread(start, stop, [cue.text for cue in cues[first:last]]), first):
            cues[index] = replace(cues[index], start=item.start, end=item.end)
    return cues


def _gap(cues: Sequence[Cue], first: int, last: int, end: float) -> tuple[float, float]:
    """The time in which the cues from `first` up to `last` must lie."""
    start = cues[first - 1].end if first else math.nan
    stop = cues[last].start if last < len(cues) else math.nan
    if math.isnan(cues[first].end) and cues[first].start >= 0:
        start = cues[first].start
    if math.isnan(cues[last - 1].start) and cues[last - 1].end > 0:
        stop = cues[last - 1].end
    guess = _WORD_AT_EDGE * sum(len(cue.text.split()) for cue in cues[first:last])
    if math.isnan(start):
        start = 0.0 if math.isnan(stop) else max(0.0, stop - guess)
    return start, min(start + guess, end or math.inf) if math.isnan(stop) else stop


def _by_speaker(level: Sequence[Cue], is_points: bool) -> Iterator[Tier]:
    """A label that names no speaker, among others that do, goes to whoever spoke last."""
    speaker = next((cue.speaker for cue in level if cue.speaker), "")
    items: dict[str, list[Item]] = {}
    for cue in level:
        speaker = cue.speaker or speaker
        items.setdefault(speaker, []).append(Item(round(cue.start, 6), round(cue.end, 6), cue.text))
    for speaker, own in items.items():
        name = f"{speaker} - {level[0].tier}" if speaker else level[0].tier
        yield Tier(name, tuple(sorted(own, key=lambda item: item.start)), is_points)
