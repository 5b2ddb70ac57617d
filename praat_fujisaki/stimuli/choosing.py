"""Which commands a change applies to: by kind, by time and by word."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.errors import InputError, UsageError, first_few, unknown_name
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.types import Span
from praat_fujisaki.text.labels import spelling

Command = Phrase | Accent

KINDS = {
    "all": "commands",
    "phrase": "phrase commands",
    "accent": "accent commands",
    "positive": "positive accent commands",
    "negative": "negative accent commands",
}
_LISTED = 12


@dataclass(frozen=True)
class Choice:
    """The commands that meet every condition. `word` may end in #2 for its second occurrence."""

    kind: str = "all"
    time_range: Span | None = None
    word: str | None = None

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise unknown_name("kind of command", str(self.kind), KINDS)
        if self.word is not None and not (isinstance(self.word, str) and self.word.strip()):
            raise UsageError(f"word={self.word!r} must be a word of the TextGrid.")
        if self.time_range is not None:
            span = tuple(self.time_range) if hasattr(self.time_range, "__iter__") else ()
            if len(span) != 2 or not all(isinstance(time, Real) for time in span) or not span[0] < span[1]:
                raise UsageError(f"The time range {self.time_range} must be a start and a later end, in seconds.")
            object.__setattr__(self, "time_range", span)

    def __str__(self) -> str:
        return ("" if self.place else "all ") + KINDS[self.kind] + self.place

    @property
    def place(self) -> str:
        """The word and the time range, as the end of a sentence; empty if there are none."""
        places = [f" on '{self.word}'"] if self.word else []
        places += [f" from {self.time_range[0]:g} to {self.time_range[1]:g} s"] if self.time_range else []
        return "".join(places)

    def among(self, model: Model, words: Sequence[Word]) -> list[Command]:
        """The chosen commands; it is an error if there are none, as the change would do nothing."""
        commands: list[Command] = [*model.phrases, *model.accents]
        of_kind = [command for command in commands if self._is_of_kind(command)]
        if not of_kind:
            raise InputError(f"the model has no {KINDS[self.kind]}", "Choose another kind of command.")
        chosen = of_kind
        if self.time_range is not None:
            chosen = [command for command in chosen if self.time_range[0] <= _time(command) <= self.time_range[1]]
        if self.word is not None:
            named = words_named(self.word, words)
            chosen = [command for command in chosen if word_of(command, words) in named]
        if not chosen:
            places = _some([_place(command, words) for command in sorted(of_kind, key=_time)])
            raise InputError(f"there are no {self}", f"Choose another place; there are some at: {places}.")
        return chosen

    def _is_of_kind(self, command: Command) -> bool:
        if isinstance(command, Phrase):
            return self.kind in ("all", "phrase")
        return self.kind in ("all", "accent", "negative" if command.aa < 0 else "positive")


def word_of(command: Command, words: Sequence[Word]) -> Word | None:
    """The word that a command is anchored to; else the one an accent overlaps most, or a phrase lies in or before."""
    anchor = command.anchor
    if anchor is not None and anchor.kind != "unanchored":
        namesakes = [word for word in words if word.text == anchor.word]
        if namesakes:
            return min(namesakes, key=lambda word: max(word.start - anchor.time, anchor.time - word.end))
    if isinstance(command, Phrase):
        return next((word for word in words if word.end > command.t0), None)
    overlaps = {word: min(word.end, command.t2) - max(word.start, command.t1) for word in words}
    return max((word for word in words if overlaps[word] > 0), key=overlaps.__getitem__, default=None)


def _time(command: Command) -> float:
    return command.t0 if isinstance(command, Phrase) else (command.t1 + command.t2) / 2


def _place(command: Command, words: Sequence[Word]) -> str:
    word = word_of(command, words)
    return f"{_time(command):.2f} s" + (f" ({word.text})" if word else "")


def words_named(text: str, words: Sequence[Word]) -> list[Word]:
    if not words:
        raise InputError(
            f"there are no words in which to look for '{text}'",
            "Give a transcript, or a TextGrid with a word tier (name it with --tier words=NAME), or a time range.",
        )
    numbered = re.fullmatch(r"(.+?)\s*#(\d+)", text.strip())
    if numbered and any(word.text == text for word in words):
        numbered = None
    wanted = numbered[1] if numbered else text
    found = [word for word in words if _spelling(word.text) == _spelling(wanted)]
    if not found:
        raise InputError(f"the word '{wanted}' does not occur", f"The words are: {_some([w.text for w in words], 40)}.")
    if numbered and not 1 <= int(numbered[2]) <= len(found):
        raise InputError(f"there is no '{text}'", f"Count from '{wanted}#1' to '{wanted}#{len(found)}'.")
    return [found[int(numbered[2]) - 1]] if numbered else found


def _spelling(text: str) -> str:
    return spelling(unicodedata.normalize("NFC", text).strip()).casefold() or text


def _some(texts: Sequence[str], most: int = _LISTED) -> str:
    return first_few(texts, most)
