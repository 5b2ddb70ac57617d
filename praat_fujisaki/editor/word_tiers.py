"""The tiers that go with a recording's words, while a person corrects them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from praat_fujisaki import languages
from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.text.tiers import titles
from praat_fujisaki.text.transcript_tiers import ALIGNMENT, SENTENCES, STOPS

SAME = 0.001  # Two times that are closer than this (s) are one edge.
_MOST_SQUEEZE = 0.5  # Phones beside a moved edge keep this share of their length, if their word has the room.
_LONGEST_CORRECTION = 10.0  # Seconds. A longer stretch may well hold speech that nobody has typed.
_OF_WORDS = ("words", "syllables", "phones", ALIGNMENT)
_SIGNS = f"{STOPS},;:、，"


class _NotAligned(InputError):
    """The aligner had the sound and the language, and failed."""


def words_in(recording: Recording, span: Span | None) -> tuple[Word, ...]:
    annotation = recording.annotation
    return () if annotation is None else (annotation if span is None else annotation.part(*span)).words


def written(words: Iterable[Word]) -> list[str]:
    """With the punctuation that a tier of sentences has for them."""
    return [word.text if word.punctuation in word.text else word.text + word.punctuation for word in words]


def is_aligned(recording: Recording) -> bool:
    """Whether the words are the aligner's. Then their phones and syllables are renewed with them; a user's own stay."""
    return bool(recording.annotation and recording.annotation.aligner)


class WordTiers:
    """The tiers while they are changed. `_places` has the index of each that goes with the words, by its role."""

    def __init__(self, recording: Recording, settings: Settings) -> None:
        self._recording, self._settings = recording, settings
        self._grid = recording.grid or Grid(recording.contour.start, recording.contour.end, ())
        self._tiers = list(self._grid.tiers)
        self._aligned: list[Span] = []
        self._warnings: list[str] = []
        self.is_aligned = is_aligned(recording)
        names, roles = titles(self._grid), dict(recording.annotation.roles if recording.annotation else ())
        if self.is_aligned:
            speaker = roles.get("words", "").removesuffix("words")
            roles |= {name: speaker + name for name in (SENTENCES, ALIGNMENT)}
        self._places = {role: names.index(title) for role, title in roles.items() if title in names}

    def grid(self) -> Grid:
        """What was said against the earlier transcript stands while doubts remain outside what was aligned anew."""
        marks = [mark for mark in self._items(ALIGNMENT) if not any(_lies_in(mark, span) for span in self._aligned)]
        earlier = self._grid.warnings if marks or not self._aligned else ()
        return replace(self._grid, tiers=tuple(self._tiers), warnings=(*earlier, *self._warnings))

    def label_of(self, word: Word) -> str:
        middle = (word.start + word.end) / 2
        return next((item.label for item in self._items("words") if item.start <= middle < item.end), word.text)

    def room_around(self, edge: float) -> Span:
        """From the edge before this one to the edge after it, on the tier of words."""
        contour, edges = self._recording.contour, [time for item in self._items("words") for time in item[:2]]
        before = max((time for time in edges if time < edge - SAME), default=min(contour.start, edge))
        return before, min((time for time in edges if time > edge + SAME), default=max(contour.end, edge))

    def without_other_words(self, words: Sequence[Word], start: float, end: float) -> Span:
        """The stretch, widened to hold these words whole and narrowed to hold no part of another."""
        contour = self._recording.contour
        for other in words_in(self._recording, None):
            if other.start < start < other.end:
                start = other.start if other in words else other.end
            if other.start < end < other.end:
                end = other.end if other in words else other.start
        return max(start, contour.start), min(end, contour.end)

    def put(self, role: str, span: Span, items: Iterable[Item]) -> None:
        """These intervals in place of those in the stretch. One that reaches into it is cut short, if not replaced."""
        if role not in self._places:
            return
        kept = [item for item in self._items(role) if not _lies_in(item, span) and not _holds(item, span)]
        before = [item._replace(end=min(item.end, span[0])) for item in kept if item.start < span[0]]
        after = [item._replace(start=max(item.start, span[1])) for item in kept if item.start >= span[0]]
        self._set(role, [*before, *items, *after])

    def warp(self, edge: float, time: float, room: Span) -> None:
        """Move an edge on every tier. The nearest phones give or take the time."""
        inner = [t for role in self._places for item in self._items(role) for t in item[:2] if room[0] < t < room[1]]
        reach = (time - edge) / (1 - _MOST_SQUEEZE)
        before = max((t for t in inner if t < edge + min(reach, -SAME)), default=room[0])
        after = min((t for t in inner if t > edge + max(reach, SAME)), default=room[1])

        def moved(old: float, is_point: bool) -> float:
            if abs(old - edge) < SAME:
                return time
            if is_point or not before < old < after:
                return old
            return round(float(np.interp(old, (before, edge, after), (before, time, after))), 4)

        for role in {place: role for role, place in self._places.items()}.values():
            items = self._items(role)
            self._set(role, [Item(moved(a, a == b), moved(b, a == b), label) for a, b, label in items])

    def rename(self, word: Word, piece: str) -> None:
        span = (word.start, word.end)
        self.put("words", span, [Item(*span, (piece.rstrip(_SIGNS) or piece) if self.is_aligned else piece)])
        self.renew(span, piece)

    def renew(self, span: Span, word: str) -> None:
        """The aligner's phones and syllables for a word that a person has placed, and which is doubted no longer."""
        if not self.is_aligned:
            return
        self.put(ALIGNMENT, span, [])
        with suppress(InputError):  # The sound is away, or the word too short for its phones. The old ones stay.
            for tier in self._aligned_tiers(span, word, whole=True).tiers:
                if tier.name in ("syllables", "phones"):
                    self.put(tier.name, span, tier.items)

    def align(self, span: Span, text: str, *, every_word: bool = False) -> None:
        nothing = Grid(*span, tuple(Tier(name, ()) for name in _OF_WORDS))
        found = self._aligned_tiers(span, text, every_word=every_word) if text.strip() else nothing
        self._aligned.append(span)
        self._warnings += found.warnings
        if "words" not in self._places:
            self._tiers += [tier for tier in found.tiers if tier.name not in self._places]
            return
        for tier in found.tiers:
            if tier.name == "words" or (self.is_aligned and tier.name in _OF_WORDS):
                self.put(tier.name, span, tier.items)

    def replace_words(self, span: Span, old: Sequence[Word], typed: Sequence[str]) -> None:
        """`typed` for the `old` words in the stretch. A user's own tier gets them as typed, whatever is heard."""
        try:
            self.align(span, " ".join(typed), every_word=True)
        except _NotAligned:
            if self.is_aligned or not old:
                raise
            edges = np.interp(
                np.cumsum([0, *map(len, typed)]), (0, sum(map(len, typed))), (old[0].start, old[-1].end)
            ).round(4)
            self.put("words", span, map(Item, edges.tolist(), edges[1:].tolist(), typed))
            self._warnings.append(
                f"'{' '.join(typed)}' could not be aligned, so these words share the time by their length. "
                "Drag their edges into place."
            )
        placed = [item for item in self._items("words") if _lies_in(item, span)]
        if not self.is_aligned and len(placed) == len(typed):
            self.put("words", span, [item._replace(label=label) for item, label in zip(placed, typed, strict=True)])

    def rewrite_sentences(self, span: Span, text: str) -> None:
        """The sentences that reach into the stretch become one, with its new text. Punctuation is read from there."""
        touched = [each for each in self._items(SENTENCES) if each.start < span[1] - SAME and each.end > span[0] + SAME]
        start, end = min([span[0], *(s.start for s in touched)]), max([span[1], *(s.end for s in touched)])
        before, after = (written(words_in(self._recording, part)) for part in ((start, span[0]), (span[1], end)))
        words = [item for item in self._items("words") if _lies_in(item, (start, end))]
        label = " ".join([*before, *text.split(), *after])
        self.put(SENTENCES, (start, end), [Item(words[0].start, words[-1].end, label)] if words else [])

    def _aligned_tiers(self, span: Span, text: str, *, whole: bool = False, every_word: bool = False) -> Grid:
        from praat_fujisaki.analysis.transcripts import align_every_word, align_text

        if self._recording.audio is None:
            raise InputError("there is no sound to align the words to", "Replace each word by one other word.")
        if languages.is_unknown(self._settings.spelling or self._settings.language):
            raise InputError("the words cannot be aligned without their language", "Choose it under the text.")
        audio, settings = self._recording.audio, replace(self._settings, speaker=None)
        try:
            if every_word and span[1] - span[0] <= _LONGEST_CORRECTION:
                return align_every_word(audio, text, settings, span)
            return align_text(audio, text, settings, span, whole=whole)
        except InputError as error:
            raise _NotAligned(f"the text cannot be aligned: {error.cause}", error.remedy) from None

    def _items(self, role: str) -> list[Item]:
        return [item for item in self._tiers[self._places[role]].items if item.label] if role in self._places else []

    def _set(self, role: str, items: Iterable[Item]) -> None:
        tier = self._tiers[self._places[role]]
        lasting = (item for item in items if tier.is_points or item.end > item.start)
        self._tiers[self._places[role]] = replace(tier, items=tuple(lasting))


def _lies_in(item: Item, span: Span) -> bool:
    return span[0] <= (item.start + item.end) / 2 < span[1]


def _holds(item: Item, span: Span) -> bool:
    return item.start <= span[0] and span[1] <= item.end
