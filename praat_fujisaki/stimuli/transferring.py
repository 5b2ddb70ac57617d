"""Put one reading's commands on another reading of the same text, syllable by syllable."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.errors import InputError, first_few
from praat_fujisaki.core.model import Accent, Model, Phrase, rounded
from praat_fujisaki.core.parameters import parameter
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.time_map import TimeMap
from praat_fujisaki.stimuli.choosing import Command, word_of
from praat_fujisaki.stimuli.mixing import counterparts, mixed
from praat_fujisaki.text.pairing import Pairing, pair_syllables, pair_words

_TAKEN = "what is taken from the donor"
# A command is heard later than it is given. What keeps its place in the syllable is the moment at which its response
# is well under way, so many time constants later: halfway to its peak in time (phrase), or in height (accent).
_PHRASE_LAG, _ACCENT_LAG = 0.5, 1.68
_SHORTEST_ACCENT = 0.02
_LEAST_AGREEMENT = 0.5


class Moved(NamedTuple):
    """The new commands. `timing` leads from the recipient's times to theirs, if the durations change."""

    model: Model
    timing: TimeMap | None
    warnings: list[str]


@dataclass(frozen=True, kw_only=True)
class Transfer:
    """The recipient always keeps her Fb."""

    commands: str = parameter("all", "which of the donor's commands", choices=("all", "phrase", "accent"), group=_TAKEN)
    take: str = parameter(
        "both", "their sizes, their times, or both",
        choices=("both", "sizes", "times"), group=_TAKEN, label="Sizes or times",
    )  # fmt: skip
    durations: bool = parameter(False, "take the donor's durations too", group=_TAKEN, label="Take the durations too")
    share: float = parameter(
        1.0, "go only this share of the way to the donor",
        least=0, most=1, usual=0.5, group=_TAKEN, label="Share of the way",
    )  # fmt: skip

    def __str__(self) -> str:
        what = "commands" if self.commands == "all" else f"{self.commands} commands"
        what = f"the {what}" if self.take == "both" else f"the {self.take} of the {what}"
        what += " and the durations" if self.durations else ""
        return what if self.share == 1 else f"{100 * self.share:.4g} % of the way to {what}"

    def of(self, donor: Result, recipient: Result) -> Moved:
        texts = _text_of(donor.recording), _text_of(recipient.recording)
        pairing = pair_words(texts[0].words, texts[1].words)
        warnings = _compare(pairing, donor.recording, recipient.recording, texts)
        onto = TimeMap.through(_landmarks(pairing, texts))
        own, timing = recipient.model, None
        if self.durations:
            # The new sound begins at 0, with as much silence as the recipient's.
            timing = onto.inverse.partly(self.share, float(onto.new[0]) - recipient.recording.contour.start)
            own, onto = _carried(own, timing), TimeMap(onto.old, timing.new)
        given = _carried(_on_shared_words(donor.model, pairing, texts[0]), onto)
        goal, kept = self._goal(own, given)
        if kept:
            where = first_few([f"{_onset(command):.2f} s" for command in kept], 8)
            warnings.append(f"The donor has no counterpart for the commands at {where}, so they stay as they are.")
        return Moved(rounded(mixed(own, goal, self.share)), timing, warnings)

    def _goal(self, own: Model, given: Model) -> tuple[Model, list[Command]]:
        """The model at the end of the way, and the recipient's commands that found nothing to take."""
        kept: list[Command] = []
        if self.commands != "accent" and self.take == "both":
            own = replace(own, alpha=given.alpha, phrases=given.phrases)
        elif self.commands != "accent":
            found = counterparts(own.phrases, given.phrases)
            phrases = (self._phrase(p, given.phrases[found[i]]) if i in found else p for i, p in enumerate(own.phrases))
            kept += [phrase for i, phrase in enumerate(own.phrases) if i not in found]
            own = replace(own, phrases=tuple(phrases))
        if self.commands != "phrase" and self.take == "both":
            own = replace(own, beta=given.beta, gamma=given.gamma, accents=given.accents)
        elif self.commands != "phrase":
            found = counterparts(own.accents, given.accents)
            accents = (self._accent(a, given.accents[found[i]]) if i in found else a for i, a in enumerate(own.accents))
            kept += [accent for i, accent in enumerate(own.accents) if i not in found]
            own = replace(own, accents=tuple(accents))
        return own, kept

    def _phrase(self, own: Phrase, given: Phrase) -> Phrase:
        return replace(own, ap=given.ap) if self.take == "sizes" else replace(own, t0=given.t0)

    def _accent(self, own: Accent, given: Accent) -> Accent:
        return replace(own, aa=given.aa) if self.take == "sizes" else replace(own, t1=given.t1, t2=given.t2)


def _text_of(recording: Recording) -> Annotation:
    if recording.annotation is None or not recording.annotation.words:
        raise InputError(
            "it has no words, so its syllables cannot be paired with the other reading's"
            + (f" ({recording.text_problem.rstrip('.')})" if recording.text_problem else ""),
            "Put a transcript (NAME.txt) or a TextGrid with a word tier beside the sound, and give the language.",
            recording.path or recording.name,
        )
    return recording.annotation


def _compare(pairing: Pairing, donor: Recording, recipient: Recording, texts: Sequence[Annotation]) -> list[str]:
    """Equally many words can be paired in order whatever they are, as in a minimal pair or in reiterant speech."""
    if pairing.agreement < _LEAST_AGREEMENT and len(texts[0].words) != len(texts[1].words):
        raise InputError(
            f"this is not a reading of the text of '{donor.name}' ({pairing.named()})",
            "Choose two readings of one text, or correct their transcripts.",
            recipient.path or recipient.name,
        )
    if not pairing.named():
        return []
    return [f"The words of '{donor.name}' and '{recipient.name}' differ: {pairing.named()}. Listen to those places."]


def _landmarks(pairing: Pairing, texts: tuple[Annotation, Annotation]) -> list[tuple[float, float]]:
    """The times that answer to each other in the two readings, in order."""
    groups = [list(_word_landmarks(pair, texts)) for pair in pairing.counterparts]
    groups += [
        [(first[0].start, second[0].start), (first[-1].end, second[-1].end)]
        for first, second in pairing.differences
        if first and second and len(first) != len(second)
    ]
    return [knot for group in sorted(groups) for knot in group]


def _word_landmarks(pair: tuple[Word, Word], texts: tuple[Annotation, Annotation]) -> Iterator[tuple[float, float]]:
    first, second = pair
    yield first.start, second.start
    for ours, theirs in pair_syllables(first, second, texts):
        if ours.whole and theirs.whole:
            yield ours.whole[0], theirs.whole[0]
        if ours.vowel and theirs.vowel:
            yield from zip(ours.vowel, theirs.vowel, strict=True)
    yield first.end, second.end


def _on_shared_words(model: Model, pairing: Pairing, text: Annotation) -> Model:
    """Without the accents of words that the recipient does not say."""
    unsaid = {word for first, second in pairing.differences if not second for word in first}
    accents = (accent for accent in model.accents if not unsaid or word_of(accent, text.words) not in unsaid)
    return replace(model, accents=tuple(accents))


def _carried(model: Model, onto: TimeMap) -> Model:
    """The commands at their places in the other timing. Anchors and locks belong to the old one."""

    def moved(time: float, lag: float) -> float:
        return float(onto(time + lag)) - lag

    phrases = [Phrase(moved(p.t0, _PHRASE_LAG / (p.alpha or model.alpha)), p.ap, p.alpha) for p in model.phrases]
    accents = []
    for accent in model.accents:
        t1, t2 = (moved(time, _ACCENT_LAG / (accent.beta or model.beta)) for time in (accent.t1, accent.t2))
        accents.append(Accent(t1, max(t2, t1 + _SHORTEST_ACCENT), accent.aa, accent.beta))
    return Model(model.fb, model.alpha, model.beta, model.gamma, tuple(phrases), tuple(accents))


def _onset(command: Command) -> float:
    return command.t0 if isinstance(command, Phrase) else command.t1
