"""What tiers of whole sentences and the aligner's own tier add to the words: punctuation and doubts."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.grid import Item
from praat_fujisaki.text.labels import joined, spelling, within
from praat_fujisaki.text.tiers import TierView

ALIGNER = (
    "praat-fujisaki's forced aligner, which uses CMU Sphinx's English and French acoustic models and, "
    "except in Mandarin and Japanese, eSpeak NG's pronunciations"
)
SENTENCES, ALIGNMENT = "transcript", "alignment"  # The names of two tiers.
DOUBTFUL, UNWRITTEN = "doubtful", "not in the transcript"  # The labels on the second.
STOPS = ".?!…。？！؟।॥።"

_SIGNS = re.compile(rf"[\s\"'”’»«“)）」』]*([{STOPS},;:、，；：،؛—–]+)")
_TITLES = {"mr", "mrs", "ms", "dr", "prof", "st", "sr", "sra", "hr", "fr", "nr", "mme", "dott", "sig", "dhr", "vs"}
_FURTHEST = 80  # characters between one word and the next


def is_abbreviation(word: str, following: str) -> bool:
    """Whether the full stop between a word and the rest of its line ends no sentence."""
    following = following.strip()
    is_initial = (len(word) == 1 and word != "I") or ("." in word and not word[0].isdigit())
    return bool(following) and (word.lower() in _TITLES or is_initial or (following[0].islower() and len(word) <= 4))


def with_transcript(annotation: Annotation, tiers: Sequence[TierView]) -> Annotation:
    """`tiers` are those of the annotation's speaker."""
    sentences = next((tier.items for tier in tiers if tier.suggests == "text" and not tier.is_points), [])
    signs = {word: _after(word.text, len(word.text.rstrip(f'{STOPS},;:、，"”»')), "") for word in annotation.words}
    for sentence in sentences:
        signs |= _punctuation_in(sentence.label, within(annotation.words, sentence.start, sentence.end))
    marks = next((tier for tier in tiers if is_aligners(tier)), None)
    doubts = [item for item in marks.items if item.label == DOUBTFUL] if marks else []
    doubted = {word for item in doubts for word in within(annotation.words, item.start, item.end)}
    words = tuple(replace(word, punctuation=signs[word], is_doubtful=word in doubted) for word in annotation.words)
    if marks is None:
        return replace(annotation, words=words)
    unwritten = [item for item in marks.items if item.label == UNWRITTEN]
    stretches = joined([*(Item(start, end, "") for start, end in annotation.stretches), *unwritten])
    return replace(annotation, words=words, stretches=stretches, aligner=ALIGNER)


def is_aligners(tier: TierView) -> bool:
    return tier.base == ALIGNMENT and all(item.label in (DOUBTFUL, UNWRITTEN) for item in tier.items)


def _punctuation_in(text: str, words: Sequence[Word]) -> dict[Word, str]:
    found, at, lower = {}, 0, text.lower().replace("’", "'")
    for word in words:
        letters = spelling(word.text)
        start = lower.find(letters, at, at + _FURTHEST + len(letters))
        if letters and start >= 0:
            at = start + len(letters)
            if signs := _after(text, at, text[start:at]):
                found[word] = signs
    return found


def _after(text: str, at: int, word: str) -> str:
    signs = _SIGNS.match(text, at)
    if signs is None or (signs[1] == "." and is_abbreviation(word or text[:at], text[signs.end() :] if word else "A")):
        return ""
    return signs[1]
