"""Where phrases start: after pauses, and between words."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.types import Span
from praat_fujisaki.estimators.joint.grammar.plan import Start
from praat_fujisaki.estimators.joint.tuning import tuning

_OPENING = 60.0  # the cost of an utterance without a phrase command
_AFTER_PAUSE = 20.0  # and of a long stretch after a long pause
_PAUSE = (0.1, 0.25)  # From the one length to the other, a silence comes to count as a pause,
_GAP = (0.2, 0.5)  # and so does a gap in a contour that has no loudness,
_STRETCH = (0.15, 0.45)  # and speech as a long stretch.

_AFTER_SHORT_PAUSE, _AFTER_PUNCTUATION = 8.0, 6.0  # the cost of a phrase command there


def after_pauses(stretches: Sequence[Span], *, are_gaps: bool = False) -> list[Start]:
    """A start for each stretch of speech; `are_gaps` if it is only known that F0 is missing between them."""
    starts = [Start(stretches[0][0], 0.0, _OPENING)]
    for (_, silence), (start, end) in pairwise(stretches):
        pause = float(np.interp(start - silence, _GAP if are_gaps else _PAUSE, (0, 1)))
        long = float(np.interp(end - start, _STRETCH, (0, 1))) if not are_gaps else 1.0
        if pause > 0 or not are_gaps:
            starts.append(Start(start, _AFTER_SHORT_PAUSE * (1 - pause * long), _AFTER_PAUSE * pause * long))
    return starts


def between_words(words: Sequence[Word]) -> list[Start]:
    """A phrase seldom ends in a function word, and often begins with one."""
    costs, starts = tuning()["phrasing"], []
    for before, word in pairwise(words):
        if not before.is_content:
            cost = costs["after_function_word"]
        else:
            cost = costs["between_content_words"] if word.is_content else costs["before_function_word"]
        starts.append(after_word(before, word, cost))
    return starts


def after_word(before: Word, word: Word, cost: float) -> Start:
    """A start between two words, at this cost unless punctuation makes it cheaper."""
    return Start(word.start, min(cost, _AFTER_PUNCTUATION) if before.punctuation else cost)
