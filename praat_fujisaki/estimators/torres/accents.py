"""Steps 4 and 5: accent commands at content words and phrase ends, then at the peaks left in function words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.model import Accent, Anchor, Model
from praat_fujisaki.core.types import Floats, Span
from praat_fujisaki.estimators import events
from praat_fujisaki.estimators.torres import rules
from praat_fujisaki.estimators.torres.residual import Residual
from praat_fujisaki.estimators.torres.settings import Settings

_SMALLEST = 0.01  # A command with less room than this is erased.
_SAME_PEAK = 0.05


class AccentSearch:
    """The accent commands so far, the candidates erased, and what is left of the contour."""

    def __init__(self, residual: Residual, constants: Model, settings: Settings) -> None:
        self._constants, self._settings = constants, settings
        self.residual = residual
        self.commands: list[Accent] = []
        self.erased: Counter[str] = Counter()

    def at_content_words(self, sentence: Span, words: Sequence[Word]) -> None:
        """Algorithm 6, for the stressed vowels of one sentence."""
        offset = None
        for word in words:
            anchor = events.stress_anchor(word)
            around = self.residual.within(sentence).extrema(anchor.time)
            right = rules.reason_for_right_peak(around, anchor.time, word.start, offset, self._settings)
            peak = around.max_r.time if right else around.max_l.time
            command = self._attempt(anchor, peak, sentence)
            offset = command.t2 if command else (peak if offset is None else offset)

    def at_phrase_end(self, sentence: Span, anchor: Anchor) -> None:
        """Algorithm 6, for the end of one intonation phrase."""
        part = self.residual.within(sentence)
        self._attempt(anchor, rules.phrase_end_peak(part.extrema(anchor.time), part.at(anchor.time)).time, sentence)

    def at_function_words(self, sentence: Span, words: Sequence[Word]) -> None:
        """Algorithm 7: the highest peak in or near a word that has no command, again and again while it is high."""
        waiting = list(words)
        times = self.residual.within(sentence).times
        untried = np.ones(times.size, dtype=bool)
        while waiting:
            apart = np.array([np.maximum(word.start - times, times - word.end) for word in waiting])
            near = untried & (apart.min(axis=0) <= self._settings.function_reach)
            levels = np.where(near, self.residual.within(sentence).values, -np.inf)
            top = int(np.argmax(levels))
            if levels[top] <= self._settings.theta_f0_4:
                break
            untried &= np.abs(times - times[top]) > _SAME_PEAK
            closest = int(np.argmin(apart[:, top]))
            anchor = replace(events.stress_anchor(waiting[closest]), kind="function-stress")
            if self._attempt(anchor, float(times[top]), sentence):
                del waiting[closest]

    def _attempt(self, anchor: Anchor, peak: float, sentence: Span) -> Accent | None:
        """Algorithm 8: optimise a command that runs from the valley left of `peak` to it; keep or erase it."""
        settings, part = self._settings, self.residual.within(sentence)
        valley = part.extrema(peak - STEP).min_l.time
        onsets, offsets = _around(valley, settings.onset_reach), _around(peak, settings.offset_reach)
        onset, offset, amplitude = self.residual.best_accent(
            onsets, offsets, self._constants, settings.accent_tolerance
        )
        if amplitude < _SMALLEST or rules.is_erased(part.at(offset).level, offset - onset, settings):
            self.erased[anchor.kind] += 1
            return None
        command = Accent(onset, offset, amplitude, anchor=anchor)
        self.commands.append(command)
        component = replace(self._constants, accents=(command,)).accent_component(self.residual.times)
        self.residual = self.residual.less(component)
        return command


def _around(time: float, reach: float) -> Floats:
    steps = round(reach / STEP)
    return time + STEP * np.arange(-steps, steps + 1, dtype=float)


def find_accents(
    residual: Residual, annotation: Annotation, sentences: Sequence[Span], model: Model, settings: Settings
) -> AccentSearch:
    """`model` holds the constants and the phrase commands, which delimit the intonation phrases."""
    search = AccentSearch(residual, model, settings)
    parts = [(sentence, annotation.part(*sentence)) for sentence in sentences]
    inserted = [p.anchor.time for p in model.phrases if p.anchor and p.anchor.kind == "inserted-phrase"]
    for sentence, part in parts:
        search.at_content_words(sentence, events.content_words(part))
    for sentence, part in parts:
        for time in [*(time for time in inserted if sentence[0] < time < sentence[1]), sentence[1]]:
            search.at_phrase_end(sentence, events.phrase_end(part, time))
    for sentence, part in parts:
        search.at_function_words(sentence, [word for word in part.words if not (word.is_content and word.vowel)])
    return search
