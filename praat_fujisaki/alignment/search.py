"""Find the words in the sound, one window after another, so that time is linear and memory bounded."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from praat_fujisaki.alignment.features import STEP
from praat_fujisaki.alignment.network import QUIET, UNWRITTEN, Entry
from praat_fujisaki.alignment.window import Heard, Window
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.types import Span

_WINDOW, _LONGEST_WINDOW = 2500, 3200  # frames
_UNSETTLED, _CUT_FROM = 300, 800  # A window is cut this many frames before its end; the next does the rest again.
_WORD_FRAMES = 400_000  # Words times frames in one search: about twice the words that can be said in a window.
_FEWEST_TO_JUMP = 10  # So many words in a row must be found before we believe that text before them was left out.
_BLOCKS_AT_ONCE = 3


class Placed(NamedTuple):
    """A word that was found: which pronunciation, the edges of its sounds, and its `Heard.mismatch`."""

    index: int
    variant: int
    edges: tuple[float, ...]
    mismatch: float


class Found(NamedTuple):
    words: list[Placed]
    unwritten: list[Span]


def search(audio: Audio, span: Span, entries: Sequence[Entry], english_share: float, *, may_stray: bool) -> Found:
    """Unless it `may_stray`, every word is placed, or none if the time is too short."""
    total = round((span[1] - span[0]) / STEP)
    found = Found([], [])
    frame = word = block = 0
    while frame < total:
        is_last = total - frame <= _LONGEST_WINDOW
        start, count = span[0] + frame * STEP, total - frame if is_last else _WINDOW
        window, reach = Window(audio, start, count, english_share), _WORD_FRAMES // count
        ends_text = is_last and word + reach >= len(entries)
        heard = window.hear(entries[word : word + reach], may_stray=may_stray or not ends_text, is_open=not ends_text)
        first = word
        if heard is not None and not ends_text and _is_lost(heard):
            ahead = range(word + reach - 2 * _FEWEST_TO_JUMP, len(entries), reach - 2 * _FEWEST_TO_JUMP)
            for _ in range(len(ahead) if is_last else min(len(ahead), _BLOCKS_AT_ONCE)):
                at, block = ahead[block % len(ahead)], block + 1
                other = window.hear(entries[at : at + reach], may_stray=True, is_open=True)
                if other is not None and not _is_lost(other):
                    heard, first, block = other, at, 0
                    break
        if heard is None:
            break
        cut = count if is_last else _cut(heard)
        words, unwritten = _read(heard, cut, start, first)
        while not is_last and (island := _last_island(words, word, start + (cut - _UNSETTLED) * STEP)):
            unwritten.append((island[0].edges[0], island[-1].edges[-1]))
            del words[-len(island) :]
        found.words.extend(words)
        found.unwritten.extend(sorted(unwritten))
        frame, word = frame + cut, words[-1].index + 1 if words else word
    return found


def _is_lost(heard: Heard) -> bool:
    """Whether there is speech, but hardly any of it in the text."""
    sounds = heard.places[:, 2]
    return bool(np.sum(sounds == UNWRITTEN) > 2 * np.sum(sounds >= 0))


def _cut(heard: Heard) -> int:
    """In the longest pause near the end, or else between two words."""
    words, sounds = heard.places[:, 0], heard.places[:, 2]
    first, last = len(words) - _CUT_FROM, len(words) - _UNSETTLED
    runs = [list(frames) for is_quiet, frames in groupby(range(first, last), lambda n: sounds[n] == QUIET) if is_quiet]
    if runs:
        longest = max(runs[::-1], key=len)
        return longest[len(longest) // 2]
    return next((n for n in range(last, first, -1) if words[n] != words[n - 1] or sounds[n] < 0), last)


def _read(heard: Heard, cut: int, start: float, first: int) -> Found:
    found = Found([], [])
    places = heard.places[:cut].tolist()
    for (word, kind), group in groupby(range(cut), lambda n: (places[n][0], min(places[n][2], 0))):
        frames = list(group)
        edges = [n for n in frames if n == frames[0] or places[n] != places[n - 1]] + [frames[-1] + 1]
        times = tuple(start + n * STEP for n in edges)
        if kind == UNWRITTEN:
            found.unwritten.append((times[0], times[-1]))
        elif kind != QUIET:
            found.words.append(Placed(first + word, places[frames[0]][1], times, float(heard.mismatch[frames].mean())))
    return found


def _last_island(words: Sequence[Placed], expected: int, settled: float) -> Sequence[Placed]:
    """The last words, if they are few and were reached by a jump. A chance match there would lose all text before."""
    for count in range(1, min(_FEWEST_TO_JUMP, len(words) + 1)):
        before = words[-count - 1].index + 1 if count < len(words) else expected
        if words[-count].index - before >= _FEWEST_TO_JUMP:
            return words[-count:] if words[-1].edges[-1] < settled else ()
    return ()
