"""Find the words in the sound, one window after another, so that time is linear and memory bounded."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
from threadpoolctl import ThreadpoolController

from praat_fujisaki.alignment.features import STEP
from praat_fujisaki.alignment.network import QUIET, UNWRITTEN, Entry
from praat_fujisaki.alignment.window import Heard, Window
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.types import Span
from praat_fujisaki.languages import Language

_WINDOW, _LONGEST_WINDOW = 2500, 3200  # frames
_UNSETTLED, _CUT_FROM = 300, 800  # A window is cut this many frames before its end; the next does the rest again.
_WORD_FRAMES = 400_000  # Words times frames in one search: about twice the words that can be said in a window.
_FEWEST_TO_JUMP = 8  # So many words in a row must be found before we believe that text before them was left out.
_CHANCE = 0.36  # Words that were picked from a long text to suit other speech have about this mismatch, or more.
_BLOCKS_AT_ONCE = 3


class Placed(NamedTuple):
    """A word that was found: which pronunciation, the edges of its sounds, and its `Heard.mismatch`."""

    number: int
    variant: int
    edges: tuple[float, ...]
    mismatch: float


class Found(NamedTuple):
    words: list[Placed]
    unwritten: list[Span]


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()


def search(audio: Audio, span: Span, entries: Sequence[Entry], language: Language, *, may_stray: bool) -> Found:
    """Unless it `may_stray`, every word is placed, or none if the time is too short."""
    with _thread_pools().limit(limits=1):  # On a busy machine, threads make these small products many times slower.
        return _search(audio, span, entries, language, may_stray)


def _search(audio: Audio, span: Span, entries: Sequence[Entry], language: Language, may_stray: bool) -> Found:
    total = round((span[1] - span[0]) / STEP)
    is_long = total > _LONGEST_WINDOW
    found = Found([], [])
    frame = word = block = 0
    while frame < total:
        is_last = total - frame <= _LONGEST_WINDOW
        start, count = span[0] + frame * STEP, total - frame if is_last else _WINDOW
        window, reach = Window(audio, start, count, language), _WORD_FRAMES // count
        # Where the next words are not found, try the text further on, a few blocks in each window.
        ahead = range(word + reach - 2 * _FEWEST_TO_JUMP, len(entries), reach - 2 * _FEWEST_TO_JUMP)
        tries = len(ahead) if is_last else min(len(ahead), _BLOCKS_AT_ONCE)
        best = None
        for first in [word, *(ahead[(block + n) % len(ahead)] for n in range(tries))]:
            is_open = not is_last or first + reach < len(entries)
            heard = window.hear(entries[first : first + reach], may_stray=may_stray or is_open, is_open=is_open)
            if heard is not None and is_long:
                _drop_chance_matches(heard, entries[first : first + reach], is_expected=first == word)
            if heard is not None and (best is None or not _is_lost(heard)):
                best = heard, first
                if not _is_lost(heard):
                    break
        if best is None:
            break
        block = block + tries if _is_lost(best[0]) else 0
        cut = count if is_last else _cut(best[0])
        words, unwritten = _read(best[0], cut, start, best[1])
        found.words.extend(words)
        found.unwritten.extend(unwritten)
        frame, word = frame + cut, words[-1].number + 1 if words else word
    return found


def _drop_chance_matches(heard: Heard, entries: Sequence[Entry], *, is_expected: bool) -> None:
    """Call them unwritten speech. To believe one would lose all the text that was skipped to reach it.

    The first entry `is_expected` if it follows the last word that was found.
    """
    words, sounds = heard.places[:, 0], heard.places[:, 2]
    needed = np.cumsum([0, *(not entry.is_optional for entry in entries)])  # before each word
    frames, strayed = np.flatnonzero(sounds >= 0), np.cumsum(sounds == UNWRITTEN)
    before, after = frames[:-1], frames[1:]
    is_break = (needed[words[after]] > needed[words[before] + 1]) | (strayed[after] > strayed[before])
    reached = 0 if is_expected else -1
    for run in np.split(frames, np.flatnonzero(is_break) + 1) if frames.size else ():
        first, last = words[run[0]], words[run[-1]]
        is_jump = needed[first] > reached
        is_short = last - first + 1 < _FEWEST_TO_JUMP and last < len(entries) - 1
        is_poor = heard.mismatch[run].mean() > _CHANCE
        if (is_jump and (is_short or is_poor)) or (is_poor and strayed[run[0]] > 0):
            sounds[run] = UNWRITTEN
        else:
            reached = needed[last + 1]


def _is_lost(heard: Heard) -> bool:
    """Whether there is speech, but hardly any of it in the text."""
    sounds = heard.places[:, 2]
    return bool(np.sum(sounds == UNWRITTEN) > 2 * np.sum(sounds >= 0))


def _cut(heard: Heard) -> int:
    """In the longest pause near the end, or else between two words.

    Where the text gives out or jumps earlier, the cut is there, so that the next window judges that by all that
    follows. A sentence that was not written may well stand in the text further on.
    """
    words, sounds = heard.places[:, 0], heard.places[:, 2]
    first, last = len(words) - _CUT_FROM, len(words) - _UNSETTLED
    spoken = np.flatnonzero(sounds >= 0)
    jumps = spoken[:-1][np.diff(words[spoken]) > _FEWEST_TO_JUMP] + 1
    if (jumps := jumps[(jumps >= _UNSETTLED) & (jumps < last)]).size:
        return int(jumps[0])
    end = int(spoken.max(initial=0)) + 1
    if _UNSETTLED <= end < last and np.any(sounds[end:last] == UNWRITTEN):
        return end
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
