"""A text and a stretch of sound, to the words that were said there."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from praat_fujisaki.alignment.lexicon import Lexicon
from praat_fujisaki.alignment.network import Entry
from praat_fujisaki.alignment.search import Placed, search
from praat_fujisaki.alignment.syllables import Syllables
from praat_fujisaki.alignment.tokens import Token, tokens_in
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.types import Span

_SHORTEST = 0.03  # seconds


class Said(NamedTuple):
    """A token where it was found. `mismatch` is about 0 where the sound suits it."""

    number: int
    token: Token
    start: float
    end: float
    syllables: tuple[Item, ...]
    phones: tuple[Item, ...]
    mismatch: float


class Alignment(NamedTuple):
    """`said` lacks the tokens that were not found. `unwritten` is speech that the text lacks."""

    span: Span
    tokens: list[Token]
    said: list[Said]
    unwritten: list[Span]


def align(audio: Audio, span: Span, text: str, lexicon: Lexicon, *, may_stray: bool = True) -> Alignment:
    """Unless it `may_stray`, every word is placed, however badly it fits."""
    tokens = tokens_in(text, lexicon.language.rules)
    if not any(token.label for token in tokens) or span[1] - span[0] < _SHORTEST:
        return Alignment(span, tokens, [], [])
    ways = lexicon.pronunciations(tokens)
    if not any(ways):
        raise InputError(f"none of its words can be read as {lexicon.language.name}", "Check the language.")
    entries = [
        Entry(
            tuple(map(_sounds, own)),
            bool(token.punctuation) or token.ends_sentence,
            token.ends_sentence,
            token.is_optional,
        )
        for token, own in zip(tokens, ways, strict=True)
    ]
    found = search(audio, span, entries, lexicon.language, may_stray=may_stray)
    said = [_said(word, tokens[word.number], ways[word.number], span) for word in found.words]
    return Alignment(span, tokens, said, found.unwritten)


def _sounds(syllables: Syllables) -> tuple[str, ...]:
    return tuple(sound for _, sounds in syllables for sound in sounds)


def _said(word: Placed, token: Token, ways: Sequence[Syllables], span: Span) -> Said:
    edges = [min(max(round(time, 4), span[0]), span[1]) for time in word.edges]
    if not ways:
        return Said(word.number, token, edges[0], edges[-1], (), (), word.mismatch)
    way = ways[word.variant]
    phones = tuple(Item(a, b, sound) for (a, b), sound in zip(pairwise(edges), _sounds(way), strict=False))
    cuts = pairwise(min(n, len(phones)) for n in accumulate((len(sounds) for _, sounds in way), initial=0))
    syllables = tuple(Item(edges[a], edges[b], label) for (a, b), (label, _) in zip(cuts, way, strict=True) if b > a)
    return Said(word.number, token, edges[0], edges[-1], syllables, phones, word.mismatch)
