"""The grammar of Tokyo Japanese: an accent phrase carries one command, which ends at its nucleus if it has one."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Anchor
from praat_fujisaki.core.types import Span
from praat_fujisaki.estimators.joint.grammar import phrasing
from praat_fujisaki.estimators.joint.grammar.plan import Plan, Site, Window
from praat_fujisaki.estimators.joint.grammar.rises import final_rises

_ACCENT, _NEW_PHRASE = -6.0, 14.0  # costs

_RISE = Window(-0.08, 0.15, 0.04, 0.06)  # from the start of the accent phrase
_FALL = Window(-0.02, 0.07, 0.02, 0.02)  # from the end of the nucleus
_RELEASE = Window(-0.15, 0.05, 0.1, 0.04)  # from the end of an accent phrase that has none


def from_accent_phrases(contour: Contour, annotation: Annotation, stretches: Sequence[Span]) -> Plan:
    """The words of the annotation are accent phrases, and their stressed syllables the nuclei."""
    plan = Plan.tuned("japanese")
    sites = [_site(phrase, plan.size) for phrase in annotation.words]
    sites += final_rises(contour, annotation, stretches)
    starts = [phrasing.after_word(before, phrase, _NEW_PHRASE) for before, phrase in pairwise(annotation.words)]
    return plan.filled(sites, phrasing.after_pauses(stretches) + starts)


def _site(phrase: Word, size: float) -> Site:
    """Pitch rises by the second mora, and stays high up to the nucleus or else to the phrase's end."""
    nucleus = phrase.syllable or phrase.vowel
    offset = _RELEASE.between(phrase.end, phrase.end) if nucleus is None else _FALL.between(nucleus[1], nucleus[1])
    anchor = Anchor("accent-phrase", phrase.text, phrase.start)
    return Site(_RISE.between(phrase.start, phrase.start), offset, _ACCENT, size, anchor)
