"""What a TextGrid says about the speech: words, stress, pauses and tones."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

from praat_fujisaki.core.types import Span


@dataclass(frozen=True)
class Word:
    """A spoken word, never a pause.

    `vowel` and `syllable` are the stretches of its primary stress (estimated where the grid has no phones), or
    None if it has none. `is_content` is true unless the word is known to be a function word. In a language that has no
    stress, they are its last full syllable, and `has_stress` is false. `punctuation` follows the word in the text.
    It `is_doubtful` if the aligner found that the sound suits it badly.
    """

    start: float
    end: float
    text: str
    is_content: bool = True
    vowel: Span | None = None
    syllable: Span | None = None
    has_stress: bool = True
    punctuation: str = ""
    is_doubtful: bool = False

    @property
    def stress_time(self) -> float | None:
        """The midpoint of the stressed vowel."""
        return None if self.vowel is None else (self.vowel[0] + self.vowel[1]) / 2


@dataclass(frozen=True)
class Phone:
    """A speech sound, never a pause. `is_voiceless` is true only where the label leaves no doubt."""

    start: float
    end: float
    label: str
    is_vowel: bool = False
    is_voiceless: bool = False


@dataclass(frozen=True)
class Syllable:
    start: float
    end: float
    label: str
    is_stressed: bool = False


@dataclass(frozen=True)
class Tone:
    """A ToBI label. `kind` is "accent", "phrase" (H-), "boundary" (L-L%, H%) or "initial" (%H).

    `is_high` tells whether it holds a high tone. `word` is its word, and `syllable` the one an accent lies in.
    """

    time: float
    label: str
    kind: str
    is_high: bool
    word: str = ""
    syllable: Span | None = None


class TonePattern(NamedTuple):
    """The polarity of a tone's early and late command: 1, -1, or 0 for none. A `weak` tone takes one small command."""

    tone: str
    early: int
    late: int
    weak: bool = False


@dataclass(frozen=True)
class ToneSyllable:
    """A syllable of a tone language. `written` is its tone in the TextGrid, and `tone` the one to use.

    `choices` are the tones that sandhi allows, each with its cost. `better` is a tone that F0 fits clearly better.
    """

    start: float
    end: float
    label: str
    rhyme: Span
    written: str
    tone: str
    choices: tuple[tuple[str, float], ...] = ()
    better: str | None = None


@dataclass(frozen=True)
class Break:
    """A ToBI break index; 3 and 4 end a phrase."""

    time: float
    index: int


@dataclass(frozen=True)
class Annotation:
    """One speaker's events, each tuple in time order and empty where the grid does not tell.

    `stretches` are the stretches of speech between pauses. `speaker` is set only if the grid holds several.
    `roles` pairs each role with the tier that took it; `stress_source` and `class_source` say where stress and
    word class came from ("" if from nowhere). With `accent_phrases`, the words are Japanese accent phrases, and their
    stressed syllables the nuclei. `tone_table` holds the patterns of the tones in `tone_syllables`.
    `aligner` describes our aligner if that placed the words, and is empty otherwise.
    `overlaps` are the parts of the stretches in which someone else speaks too.
    """

    words: tuple[Word, ...] = ()
    phones: tuple[Phone, ...] = ()
    syllables: tuple[Syllable, ...] = ()
    tones: tuple[Tone, ...] = ()
    breaks: tuple[Break, ...] = ()
    stretches: tuple[Span, ...] = ()
    speaker: str | None = None
    roles: tuple[tuple[str, str], ...] = ()
    stress_source: str = ""
    class_source: str = ""
    warnings: tuple[str, ...] = ()
    accent_phrases: bool = False
    tone_syllables: tuple[ToneSyllable, ...] = ()
    tone_table: tuple[TonePattern, ...] = ()
    aligner: str = ""
    overlaps: tuple[Span, ...] = ()

    def part(self, start: float, end: float) -> Annotation:
        """The events whose middle lies from `start` up to `end`, with the stretches cut to that range."""
        return replace(
            self,
            words=_between(self.words, start, end),
            phones=_between(self.phones, start, end),
            syllables=_between(self.syllables, start, end),
            tones=_between(self.tones, start, end),
            tone_syllables=_between(self.tone_syllables, start, end),
            breaks=_between(self.breaks, start, end),
            stretches=_cut(self.stretches, start, end),
            overlaps=_cut(self.overlaps, start, end),
        )


def _cut(spans: Sequence[Span], start: float, end: float) -> tuple[Span, ...]:
    first, last = bisect_left(spans, start, key=lambda span: span[1]), bisect_left(spans, end, key=lambda span: span[0])
    cut = ((max(a, start), min(b, end)) for a, b in spans[first:last])
    return tuple((a, b) for a, b in cut if b > a)


_Event = TypeVar("_Event", Word, Phone, Syllable, ToneSyllable, Tone, Break)


def _middle(event: Word | Phone | Syllable | ToneSyllable | Tone | Break) -> float:
    return event.time if isinstance(event, Tone | Break) else (event.start + event.end) / 2


def _between(events: Sequence[_Event], start: float, end: float) -> tuple[_Event, ...]:
    return tuple(events[bisect_left(events, start, key=_middle) : bisect_left(events, end, key=_middle)])
