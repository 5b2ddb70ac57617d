"""Corrections to the words: an edge that is moved, or text that is typed anew. Each gives the user's tiers after it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from difflib import SequenceMatcher

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.grid import Grid, Item
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.editor.word_tiers import SAME, WordTiers, words_in, written

_SHORTEST = 0.02  # of a word, in seconds


def with_edge(recording: Recording, settings: Settings, edge: float, time: float) -> Grid:
    """The edge of a word, and of the one that touches it there, moved towards `time` as far as it can go."""
    ending = [word for word in words_in(recording, None) if abs(word.end - edge) < SAME]
    starting = [word for word in words_in(recording, None) if abs(word.start - edge) < SAME]
    if not (ending or starting) or not math.isfinite(time):
        raise UsageError("No word begins or ends there.")
    tiers = WordTiers(recording, settings)
    for word in (*ending, *starting):  # A word's interval may hold a pause too, which the page does not show.
        tiers.put("words", (word.start, word.end), [Item(word.start, word.end, tiers.label_of(word))])
    before, after = tiers.room_around(edge)
    earliest = min(before + _SHORTEST, edge) if ending else before
    latest = max(after - _SHORTEST, edge) if starting else after
    time = min(max(round(time, 4), earliest), latest)
    tiers.warp(edge, time, (before, after))
    for word in ending:
        tiers.renew((word.start, time), word.text)
    for word in starting:
        tiers.renew((time, word.end), word.text)
    return tiers.grid()


def with_wording(recording: Recording, settings: Settings, span: Span | None, text: str, *, keep_times: bool) -> Grid:
    """`text` in place of the words in `span`. With `keep_times`, only what differs is aligned, with its neighbours."""
    tiers, old = WordTiers(recording, settings), words_in(recording, span)
    whole = tiers.without_other_words(old, *(span or (recording.contour.start, recording.contour.end)))
    if keep_times and old:
        _change_differences(tiers, old, text.split(), whole)
    else:
        tiers.align(whole, text)
        tiers.rewrite_sentences(whole, text)
    return tiers.grid()


def _change_differences(tiers: WordTiers, old: Sequence[Word], new: list[str], whole: Span) -> None:
    """Words that are replaced one for one keep their edges, unless the aligner has placed them and was misled."""
    was = written(old)
    new = _regrouped(new, was)
    groups = list(SequenceMatcher(None, was, new, autojunk=False).get_grouped_opcodes(1))

    def room(first: int, last: int) -> Span:
        return old[first - 1].end if first else whole[0], old[last].start if last < len(old) else whole[1]

    for group in groups:
        first, last, typed = group[0][1], group[-1][2], new[group[0][3] : group[-1][4]]
        changed = [word for kind, a, b, _, _ in group if kind != "equal" for word in old[a:b]]
        was_misled = tiers.is_aligned and (len(changed) > 1 or any(word.is_doubtful for word in changed))
        if all(b - a == d - c for _, a, b, c, d in group) and not was_misled:
            for word, before, after in zip(old[first:last], was[first:last], typed, strict=True):
                if after != before:
                    tiers.rename(word, after)
        else:
            tiers.replace_words(room(first, last), old[first:last], typed)
    if groups:
        (_, first, _, start, _), (_, _, last, _, end) = groups[0][0], groups[-1][-1]
        tiers.rewrite_sentences(room(first, last), " ".join(new[start:end]))


def _regrouped(pieces: list[str], labels: Sequence[str]) -> list[str]:
    """A label that holds spaces, such as "New York", is one word again where it was typed unchanged."""
    for parts in (label.split() for label in labels if " " in label):
        at = next((i for i in range(len(pieces)) if pieces[i : i + len(parts)] == parts), None)
        if at is not None:
            pieces = [*pieces[:at], " ".join(parts), *pieces[at + len(parts) :]]
    return pieces
