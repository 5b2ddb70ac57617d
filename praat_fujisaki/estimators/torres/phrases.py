"""Steps 2 and 3: a phrase command after each pause, and more where the valleys of the residual stay high."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.model import Anchor, Phrase, phrase_response
from praat_fujisaki.core.types import Span
from praat_fujisaki.estimators import events
from praat_fujisaki.estimators.torres import rules
from praat_fujisaki.estimators.torres.residual import Residual
from praat_fujisaki.estimators.torres.settings import Settings

_SMALLEST = 0.01  # A command with less room than this is deleted.
_LEAST_DISTANCE = 0.05  # Keeps the commands in the order of their anchors.


class PhraseSearch:
    """The phrase commands so far. One that finds no room stays in `commands`, with an amplitude of 0."""

    def __init__(self, contour: Residual, alpha: float, settings: Settings) -> None:
        self._alpha, self._settings = alpha, settings
        self.anchors: list[Anchor] = []
        self.commands: list[Phrase] = []
        self._residuals = [contour]  # Before each command, and after the last.

    @property
    def residual(self) -> Residual:
        return self._residuals[-1]

    def add(self, anchor: Anchor) -> None:
        """Algorithm 4: optimise a new command, then all on its right. Those on its left do not depend on it."""
        place = bisect_left(self.anchors, anchor.time, key=lambda other: other.time)
        tolerance = self._settings.phrase_tolerance
        self.anchors.insert(place, anchor)
        del self.commands[place:], self._residuals[place + 1 :]
        for index in range(place, len(self.anchors)):
            onset, amplitude = self.residual.best_phrase(self._neighbourhood(index), self._alpha, tolerance)
            amplitude = amplitude if amplitude >= _SMALLEST else 0.0
            self.commands.append(Phrase(onset, amplitude, anchor=self.anchors[index]))
            component = amplitude * phrase_response(self.residual.times - onset, self._alpha)
            self._residuals.append(self.residual.less(component))

    def _neighbourhood(self, index: int) -> Span:
        time = self.anchors[index].time
        if index == 0:
            return time - 1 / self._alpha, time - 1 / self._alpha
        earliest = max([time - self._settings.phrase_reach, *(c.t0 + _LEAST_DISTANCE for c in self.commands if c.ap)])
        return earliest, max(earliest, time)

    def insert_in(self, sentence: Span, words: Sequence[Word]) -> None:
        """Algorithm 5, for the content words of one sentence."""
        for n in range(1, len(words)):
            word, stress = words[n], events.stress_anchor(words[n]).time
            previous = [c for c in self.commands if c.ap and c.anchor and c.anchor.time <= word.start][-1:]
            if any(self._too_close(command, words[n - 1], word) for command in previous):
                continue
            following = words[n + 1].stress_time if n + 1 < len(words) else None
            place = rules.WordPlace(word.start, words[n - 1].start, following, sentence[1])
            if rules.reason_for_phrase(self.residual.within(sentence).extrema(stress), place, self._settings):
                self.add(Anchor("inserted-phrase", word.text, word.start))

    def _too_close(self, command: Phrase, before: Word, word: Word) -> bool:
        first_after = command.anchor is not None and command.anchor.time >= before.end
        return first_after or word.start - command.t0 <= self._settings.theta_t0_hyp


def find_phrases(
    contour: Residual, annotation: Annotation, sentences: Sequence[Span], alpha: float, settings: Settings
) -> PhraseSearch:
    search = PhraseSearch(contour, alpha, settings)
    for start, _ in sentences:
        search.add(events.phrase_start(annotation, start, "pause"))
    for sentence in sentences:
        search.insert_in(sentence, events.content_words(annotation.part(*sentence)))
    return search
