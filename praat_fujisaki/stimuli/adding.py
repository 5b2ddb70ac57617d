"""New commands, placed by the words that they are for."""

from __future__ import annotations

from collections.abc import Sequence

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.contour import Contour, runs
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.model import Accent, Anchor, Phrase
from praat_fujisaki.estimators.events import stress_anchor
from praat_fujisaki.stimuli.choosing import Choice, Command, words_named

USUAL_HEIGHTS = {"accent": 4.0, "phrase": 4.0, "rise": 8.0}  # semitones
_ACCENT_LEAD = 0.08  # Seconds before the vowel, so that F0 is halfway up when the vowel begins.
_SHORTEST_ACCENT = 0.15
_PHRASE_LEAD = 0.2
_RISE = 0.2  # With the usual beta, a rise takes so long to reach its top.
_HELD = 0.05  # It is held for so long after the voice has ended.
_FEWEST_FRAMES = 4  # A shorter stretch of voice cannot carry a rise.


def new_commands(kind: str, choice: Choice, words: Sequence[Word], contour: Contour | None) -> list[Command]:
    """Commands of amplitude 1: in the chosen time range, or on each chosen word. A rise needs neither."""
    if choice.time_range is not None:
        return [Phrase(choice.time_range[0], 1.0) if kind == "phrase" else Accent(*choice.time_range, 1.0)]
    if choice.word is not None:
        named = words_named(choice.word, words)
    elif kind != "rise":
        raise UsageError(f"Say where the new {kind} command goes: give a word or a time range.")
    elif words:
        named = [words[-1]]
    elif contour is not None:
        return [_rise(_end_of_voice(contour) or contour.end, None)]
    else:
        raise InputError("commands alone do not tell where the speech ends", "Give the result, or a time range.")
    if kind == "phrase":
        return [_phrase(word) for word in named]
    if kind == "accent":
        return [_accent(word) for word in named]
    ends = [_end_of_voice(contour.part(word.start, word.end)) if contour else None for word in named]
    return [_rise(end or word.end, word) for word, end in zip(named, ends, strict=True)]


def _phrase(word: Word) -> Phrase:
    return Phrase(round(word.start - _PHRASE_LEAD, 4), 1.0, anchor=Anchor("inserted-phrase", word.text, word.start))


def _accent(word: Word) -> Accent:
    start, end = word.vowel or (word.start, word.end)
    onset = start - _ACCENT_LEAD
    return Accent(round(onset, 4), round(max(end, onset + _SHORTEST_ACCENT), 4), 1.0, anchor=stress_anchor(word))


def _rise(end: float, word: Word | None) -> Accent:
    anchor = Anchor("phrase-end", word.text, word.end) if word else None
    return Accent(round(end - _RISE, 4), round(end + _HELD, 4), 1.0, anchor=anchor)


def _end_of_voice(contour: Contour) -> float | None:
    ends = [last for first, last in runs(contour.voiced) if last - first >= _FEWEST_FRAMES]
    return float(contour.times[ends[-1] - 1]) if ends else None
