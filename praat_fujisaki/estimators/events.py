"""The text events that commands belong to, as anchors."""

from __future__ import annotations

from bisect import bisect_left, bisect_right

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Anchor
from praat_fujisaki.core.types import Span

_SAME_EDGE = 0.15  # Labels of one boundary on different tiers lie within this of each other.


def stretches_of(annotation: Annotation, contour: Contour) -> tuple[Span, ...]:
    """The stretches between pauses; the voiced part of the contour if the grid shows none."""
    if annotation.stretches:
        return annotation.stretches
    voiced = contour.times[contour.voiced]
    return ((float(voiced[0]), float(voiced[-1])),)


def stress_anchor(word: Word) -> Anchor:
    """The middle of the stressed vowel, or of what stands in for it: the last full vowel, or else the word."""
    if word.stress_time is None:
        return Anchor("word", word.text, (word.start + word.end) / 2)
    kind = "word-final" if not word.has_stress else "content-stress" if word.is_content else "function-stress"
    return Anchor(kind, word.text, word.stress_time)


def content_words(annotation: Annotation) -> list[Word]:
    """The content words that have a stressed vowel."""
    return [word for word in annotation.words if word.is_content and word.vowel is not None]


def phrase_start(annotation: Annotation, time: float, kind: str) -> Anchor:
    """An anchor at `time`, with the word that begins there."""
    index = bisect_left(annotation.words, time, key=_middle)
    return Anchor(kind, annotation.words[index].text if index < len(annotation.words) else "", time)


def phrase_end(annotation: Annotation, time: float) -> Anchor:
    """An anchor at `time`, with the word that ends there."""
    index = bisect_right(annotation.words, time, key=_middle)
    return Anchor("phrase-end", annotation.words[index - 1].text if index else "", time)


def prototype_events(annotation: Annotation, contour: Contour, method: str) -> tuple[list[Anchor], list[Anchor]]:
    """Where the method "lexical" or "tonal" puts a phrase command, and where an accent command."""
    stretches = stretches_of(annotation, contour)
    edges = [(mark.time, mark.index >= 4) for mark in annotation.breaks if mark.index >= 3]
    if method == "tonal":
        edges += [(t.time, t.kind == "boundary") for t in annotation.tones if t.kind in ("phrase", "boundary")]
        accents = [Anchor("pitch-accent", t.word, t.time) for t in annotation.tones if t.kind == "accent" and t.is_high]
    elif annotation.accent_phrases:  # One without a nucleus has an accent command too.
        accents = [stress_anchor(word) for word in annotation.words if word.is_content]
    else:
        accents = [stress_anchor(word) for word in content_words(annotation)]
    phrases = []
    for start, end in stretches:
        phrases.append(phrase_start(annotation, start, "pause"))
        inside = [(_at_word_end(annotation, time), full) for time, full in sorted(edges) if start < time < end]
        inside = [(time, full) for time, full in inside if start + _SAME_EDGE < time < end - _SAME_EDGE]
        for time in _distinct([time for time, full in inside if full]):
            phrases.append(phrase_start(annotation, time, "inserted-phrase"))
        accents += [phrase_end(annotation, time) for time in _distinct([*(time for time, _ in inside), end])]
    return phrases, sorted(accents, key=lambda anchor: anchor.time)


def _middle(word: Word) -> float:
    return (word.start + word.end) / 2


def _at_word_end(annotation: Annotation, time: float) -> float:
    """An edge tone is put near the end of its word, seldom on it."""
    index = bisect_right(annotation.words, time, key=_middle)
    return annotation.words[index - 1].end if index else time


def _distinct(times: list[float]) -> list[float]:
    return [time for index, time in enumerate(times) if index == 0 or time - times[index - 1] > _SAME_EDGE]
