"""Put a word tier's pauses where the sound has them.

Recognisers and Praat's aligner give a pause to the words beside it, and some leave a gap for a numeral that they
could not time. Either would misplace the phrase commands.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.contour import STEP, Contour, runs
from praat_fujisaki.core.errors import first_few
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.types import Span
from praat_fujisaki.text.labels import joined

_QUIET = 0.03  # of loud speech's amplitude
_OVER_BACKGROUND, _LOUDEST_BACKGROUND = 2.0, 0.08
_PAUSE = 0.25  # seconds; a closure with a weak fricative beside it is shorter.
_SWALLOWED = 0.2  # Words must hold so much of one to be mended.
_SPILL = 0.08  # seconds of sound that a word may have beyond a pause, from its neighbour
_SHORTEST_WORD = 0.04
_LOUD = 0.25
_WORD = 0.15  # So many seconds of loud voice in a gap are speech,
_MARGIN = 0.05  # if they lie this far from its edges.
_CONSONANTS = 0.35  # So far may a word reach beyond its loud voice.


def without_swallowed_pauses(annotation: Annotation, contour: Contour) -> Annotation:
    """Take the silence off the edges of words."""
    cuts, words = [], []
    silences = _silences(contour)
    ends = [end for _, end in silences]
    for word in annotation.words:
        first, last = np.searchsorted(ends, [word.start, word.end], side="right")
        start, end = _sounding(word, silences[first : last + 1])
        cuts += [span for span in ((word.start, start), (end, word.end)) if span[1] > span[0]]
        words.append(word if (start, end) == (word.start, word.end) else _moved(word, start, end, annotation))
    pauses = [span for span in joined((Item(*cut, "") for cut in cuts), STEP) if span[1] - span[0] >= _SWALLOWED]
    if not pauses:
        return annotation
    warning = f"Some words run on over a pause, and were shortened to their sound: at {_places(pauses)} s."
    return replace(
        annotation,
        words=tuple(words),
        stretches=_without(annotation.stretches, pauses),
        warnings=(*annotation.warnings, warning),
    )


def with_unlabelled_speech(annotation: Annotation, contour: Contour) -> Annotation:
    """A gap between words that is full of loud voice is no pause. Among several speakers, it is another's turn."""
    if annotation.speaker is not None or not annotation.words:
        return annotation
    found, spoken = [], []
    is_loud = contour.voiced & (contour.energy > _LOUD)
    edges = [(contour.start, contour.start), *annotation.stretches, (contour.end, contour.end)]
    for (_, start), (end, _) in pairwise(edges):
        first = contour.frame_at(start + _MARGIN)
        times = contour.first + STEP * (first + np.flatnonzero(is_loud[first : contour.frame_at(end - _MARGIN)]))
        if times.size * STEP >= _WORD:
            found.append((float(times[0]), float(times[-1])))
            spoken += [
                Item(max(start, time - _CONSONANTS), min(end, time + _CONSONANTS), "") for time in times.tolist()
            ]
    if not found:
        return annotation
    warning = (
        f"There is speech that has no word at {_places(found)} s. It was fitted without text, and not taken for a "
        "pause. Label it if it is this speaker's."
    )
    spans = (*_without(joined(spoken), _silences(contour)), *annotation.stretches)
    stretches = joined(Item(*span, "") for span in spans)
    return replace(annotation, stretches=stretches, warnings=(*annotation.warnings, warning))


def _silences(contour: Contour) -> list[Span]:
    background = float(np.sort(contour.energy)[contour.energy.size // 30])
    is_quiet = contour.energy < np.clip(_OVER_BACKGROUND * background, _QUIET, _LOUDEST_BACKGROUND)
    quiet = runs(is_quiet & ~contour.voiced)
    long = [(first, last) for first, last in quiet if (last - first) * STEP >= _PAUSE]
    return [(contour.first + STEP * (first - 0.5), contour.first + STEP * (last - 0.5)) for first, last in long]


def _sounding(word: Word, silences: Sequence[Span]) -> Span:
    """The word without the silences at its edges.

    A function word that is all silence was pushed into the pause before it. A content word stays, as a sign of the
    wrong recording's text.
    """
    start, end = word.start, word.end
    for first, last in silences:
        before, after = first - start, end - last
        if min(last, end) - max(first, start) <= _SPILL:
            continue
        if max(before, after) < _SHORTEST_WORD:
            start = start if word.is_content else end - _SHORTEST_WORD
        elif before < min(after, _SPILL + after / 4):
            start = last
        elif after < _SPILL + before / 4:
            end = first
    return start, end


def _moved(word: Word, start: float, end: float, annotation: Annotation) -> Word:
    """A stress that was placed by the word's length moves with it. One read from phones is only kept inside."""
    is_measured = bool(annotation.phones or annotation.syllables)

    def inside(span: Span | None) -> Span | None:
        if span is None:
            return None
        if is_measured and span[0] < end and span[1] > start:
            return max(span[0], start), min(span[1], end)
        first, last = np.interp(span, (word.start, word.end), (start, end)).tolist()
        return first, last

    return replace(word, start=start, end=end, vowel=inside(word.vowel), syllable=inside(word.syllable))


def _without(stretches: Sequence[Span], pauses: Sequence[Span]) -> tuple[Span, ...]:
    ends = [end for _, end in pauses]
    kept = []
    for start, end in stretches:
        first, last = np.searchsorted(ends, [start, end])
        edges = [start, *(time for pause in pauses[first : last + 1] for time in pause), end]
        kept += [(a, min(b, end)) for a, b in zip(edges[::2], edges[1::2], strict=True) if min(b, end) - a > STEP]
    return tuple(kept)


def _places(spans: Sequence[Span]) -> str:
    return first_few([f"{start:.2f} to {end:.2f}" for start, end in spans], 3)
