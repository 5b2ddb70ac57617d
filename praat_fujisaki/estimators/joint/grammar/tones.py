"""The grammar of tone languages: each syllable carries the early and the late command of its tone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from praat_fujisaki.core.annotation import Annotation, TonePattern, ToneSyllable
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Anchor
from praat_fujisaki.core.types import Span
from praat_fujisaki.estimators.joint.grammar import phrasing, speech
from praat_fujisaki.estimators.joint.grammar.plan import Plan, Site, Start, Window

_WHOLE, _HALF, _WEAK = -24.0, -18.0, 4.0  # the cost of a tone's only command, of one of its two, and of a weak one
_NEW_PHRASE = 8.0  # at the start of a word
_SIZE, _SIZE_SD = 1.6, 0.47  # a command's usual amplitude and its standard deviation, in units of the spread of ln F0
_LEAST_SPREAD = 0.08
_WEAK_SHARE = 0.5

_LEAD = 0.095  # Commands lead F0, so a tone's edges lie this long before those of the rhyme.
_TURN = 0.45  # The early command gives way to the late one at this share of the rhyme.
_EDGE = Window(-0.012, 0.012, 0.025, 0.025)


def from_tones(contour: Contour, annotation: Annotation, stretches: Sequence[Span]) -> Plan:
    patterns = {pattern.tone: pattern for pattern in annotation.tone_table}
    spread = max(speech.spread(contour), _LEAST_SPREAD)
    size = _SIZE * spread
    sites = [site for syllable in annotation.tone_syllables for site in _sites(syllable, patterns[syllable.tone], size)]
    starts = [Start(unit.start, _NEW_PHRASE) for unit in (annotation.words or annotation.tone_syllables)[1:]]
    return replace(Plan.tuned("tones", both_signs=True), size=size, size_sd=_SIZE_SD * spread).filled(
        sites, phrasing.after_pauses(stretches) + starts
    )


def edges(syllable: ToneSyllable) -> tuple[float, float, float]:
    """Where the early command usually starts, where it gives way to the late one, and where that ends."""
    start, end = syllable.rhyme
    return start - _LEAD, start + _TURN * (end - start) - _LEAD, end - _LEAD


def _sites(syllable: ToneSyllable, pattern: TonePattern, size: float) -> list[Site]:
    """Two halves of one polarity are one command."""
    anchor = Anchor("tone", syllable.label, syllable.rhyme[0], end=syllable.rhyme[1], tone=syllable.tone)
    start, turn, end = (_EDGE.between(time, time) for time in edges(syllable))
    if pattern.weak:
        return [Site(start, end, _WEAK, _WEAK_SHARE * size, anchor, sign=0)]
    if pattern.early == pattern.late:
        return [Site(start, end, _WHOLE, size, anchor, pattern.early)] if pattern.early else []
    cost = _HALF if pattern.early and pattern.late else _WHOLE
    halves = (Site(start, turn, cost, size, anchor, pattern.early), Site(turn, end, cost, size, anchor, pattern.late))
    return [site for site in halves if site.sign]
