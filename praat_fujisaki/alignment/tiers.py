"""Alignments as the tiers of a TextGrid."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby

from praat_fujisaki.alignment import verdict
from praat_fujisaki.alignment.aligning import Alignment, Said
from praat_fujisaki.alignment.tokens import written
from praat_fujisaki.core.grid import Item, Tier
from praat_fujisaki.text.transcript_tiers import ALIGNMENT, DOUBTFUL, SENTENCES, UNWRITTEN


def tiers_of(alignments: Sequence[Alignment], speaker: str | None = None) -> tuple[Tier, ...]:
    """Words, syllables, phones, sentences and doubts. With a `speaker`, each tier's name begins with hers."""
    said = [word for alignment in alignments for word in alignment.said]
    words = [word for word in said if word.token.label]
    poor = {word for alignment in alignments for sentence in verdict.poorly_matched(alignment) for word in sentence}
    marks = [Item(word.start, word.end, DOUBTFUL) for word in words if word in poor or verdict.is_doubtful(word)]
    marks += [Item(*span, UNWRITTEN) for alignment in alignments for span in verdict.unwritten(alignment)]
    items: dict[str, Iterable[Item]] = {
        "words": (Item(word.start, word.end, word.token.label) for word in words),
        "syllables": (syllable for word in words for syllable in word.syllables),
        "phones": (phone for word in words for phone in word.phones or [Item(word.start, word.end, "spn")]),
        SENTENCES: (_sentence(each) for alignment in alignments for each in verdict.sentences(alignment.said)),
        ALIGNMENT: sorted(marks),
    }
    return tuple(Tier(f"{speaker} - {name}" if speaker else name, tuple(own)) for name, own in items.items())


def by_speaker(alignment: Alignment) -> dict[str, Alignment]:
    """The words of each speaker that the transcript names. Speech that it lacks is nobody's."""
    turns = groupby(sorted(alignment.said, key=_speaker), _speaker)
    return {name: alignment._replace(said=list(words), unwritten=[]) for name, words in turns if name}


def _speaker(word: Said) -> str:
    return word.token.speaker


def _sentence(words: Sequence[Said]) -> Item:
    return Item(words[0].start, words[-1].end, written(word.token for word in words))
