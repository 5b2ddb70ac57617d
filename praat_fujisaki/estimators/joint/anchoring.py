"""Name the text event that each fitted command belongs to, or say that there is none."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Accent, Anchor, Model, Phrase
from praat_fujisaki.estimators.events import phrase_end, phrase_start, stress_anchor, stretches_of

_Command = TypeVar("_Command", Phrase, Accent)
_Bid = tuple[float, int, Anchor]  # a misfit in seconds, the command's index, the event

_RESPONSE_DELAY = 0.08  # F0 follows an accent's edges by about this long.
_NEAR = 0.12  # A stressed vowel may lie this far outside the raised stretch.
_SECOND_CHOICE = {"content-stress": 0.0, "function-stress": 0.12, "phrase-end": 0.2, "inserted-phrase": 1.0}
_AFTER_PHRASE = {"pause": (-0.2, 0.2, 0.7), "inserted-phrase": (-0.05, 0.15, 0.35)}  # least, usual and most delay


def anchored(model: Model, annotation: Annotation, contour: Contour) -> Model:
    """The model with an anchor on every command. An event takes one command at most, the one that suits it best."""
    stretches = stretches_of(annotation, contour)
    starts = [phrase_start(annotation, start, "pause") for start, _ in stretches]
    inner = [word for word in annotation.words if all(abs(word.start - pause.time) > 0.02 for pause in starts)]
    starts += [Anchor("inserted-phrase", word.text, word.start) for word in inner]
    peaks = [stress_anchor(word) for word in annotation.words if word.vowel is not None]
    peaks += [phrase_end(annotation, end) for _, end in stretches]
    phrase_bids, accent_bids = [], []
    for index, phrase in enumerate(model.phrases):
        for event in starts:
            least, usual, most = _AFTER_PHRASE[event.kind]
            if least <= event.time - phrase.t0 <= most:
                phrase_bids.append((abs(event.time - phrase.t0 - usual), index, event))
    for index, accent in enumerate(model.accents):
        start, end = accent.t1 + _RESPONSE_DELAY, accent.t2 + _RESPONSE_DELAY
        for event in peaks:
            outside = max(start - event.time, event.time - end, 0.0)
            if outside <= _NEAR:
                accent_bids.append((outside + 0.2 * abs(event.time - start), index, event))
    phrases = _awarded(model.phrases, [phrase.t0 for phrase in model.phrases], phrase_bids)
    accents = _awarded(model.accents, [accent.t1 for accent in model.accents], accent_bids)
    return replace(model, phrases=phrases, accents=accents)


def _awarded(commands: Sequence[_Command], onsets: Sequence[float], bids: list[_Bid]) -> tuple[_Command, ...]:
    given: dict[int, Anchor] = {}
    for _, index, event in sorted(bids, key=lambda bid: bid[0] + _SECOND_CHOICE.get(bid[2].kind, 0.0)):
        if index not in given and event not in given.values():
            given[index] = event
    return tuple(
        replace(command, anchor=given.get(index, Anchor("unanchored", "", round(onset, 4))))
        for index, (command, onset) in enumerate(zip(commands, onsets, strict=True))
    )
