"""The trivial rule that every headline score is shown beside: commands from the text alone, without F0."""

from __future__ import annotations

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.model import Accent, Model, Phrase

_PHRASE_LEAD, _PAUSE = 0.2, 0.25
_BEFORE_STRESS, _AFTER_STRESS = 0.12, 0.13


def by_rule(annotation: Annotation) -> Model:
    """A phrase command before each stretch of speech, and an accent command on each content word's stress."""
    ends = [-float("inf"), *(end for _, end in annotation.stretches)]
    starts = [start for (start, _), end in zip(annotation.stretches, ends, strict=False) if start - end >= _PAUSE]
    stresses = [word.stress_time or (word.start + word.end) / 2 for word in annotation.words if word.is_content]
    return Model(
        100,
        phrases=tuple(Phrase(start - _PHRASE_LEAD, 0.4) for start in starts),
        accents=tuple(Accent(time - _BEFORE_STRESS, time + _AFTER_STRESS, 0.3) for time in stresses),
    )
