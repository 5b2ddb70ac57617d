"""What L-ME and T-ME share: a prototype command at each text event, improved without A-ME's limits."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.learned import Prototype, default_prototype
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Accent, Anchor, Model, Phrase
from praat_fujisaki.estimators.base import require_between
from praat_fujisaki.estimators.events import prototype_events
from praat_fujisaki.estimators.mixdorff import stages
from praat_fujisaki.estimators.mixdorff.climbing import Draft, Limits, Target
from praat_fujisaki.estimators.mixdorff.kernels import AMPLITUDE
from praat_fujisaki.estimators.mixdorff.stages import Curves, StageSettings

_VANISHED = 0.02  # ln F0
_NO_LIMIT = 100.0  # Seconds: more than any piece of a recording lasts.
_HALF_OCTAVE = math.log(2) / 2


@dataclass(frozen=True, kw_only=True)
class GuidedSettings(StageSettings):
    """Without a `prototype`, the published one for the `language` is taken. Its Fb is used only if `prototype_fb`.

    The papers let a command go anywhere; the two reaches can hold its onset near the prototype's.
    """

    method: ClassVar[str]

    language: str = "unknown"
    prototype: Prototype | None = None
    prototype_fb: bool = False
    phrase_reach: float = _NO_LIMIT
    accent_reach: float = _NO_LIMIT
    drop_small_accents: bool = False
    small_accent_st: float = 1.5

    def __post_init__(self) -> None:
        super().__post_init__()
        require_between(self, 0, 24, "small_accent_st")
        require_between(self, 0, _NO_LIMIT, "phrase_reach", "accent_reach")
        if self.prototype is None:
            object.__setattr__(self, "prototype", default_prototype(self.method, self.language))


def estimate(contour: Contour, annotation: Annotation | None, settings: GuidedSettings) -> Model:
    prototype = settings.prototype
    if annotation is None or prototype is None:
        raise UsageError(f"The method '{settings.method}' needs an annotation.")
    curves = stages.curves_of(contour, settings)
    fb = settings.fb or (prototype.fb if settings.prototype_fb else None)
    constants = Model(
        fb or _base_frequency(curves),
        settings.alpha or prototype.alpha,
        settings.beta or prototype.beta,
        settings.gamma or prototype.gamma,
    )
    start = placed(prototype, constants, *prototype_events(annotation, contour, settings.method))
    draft = Draft.of(start, curves.first)
    limits = Limits(
        longest_lead=2.0,  # Any earlier, only its tail would be seen, and its Ap would grow without bound.
        phrase_reach=settings.phrase_reach,
        accent_reach=settings.accent_reach,
        fb=stages.base_range(curves, fb, _HALF_OCTAVE),
    )
    stages.climb_in_stages(draft, curves, limits, early_base=False)
    _try_again(draft, Draft.of(start, curves.first), curves.measured, limits)
    draft = stages.without_needless(draft, curves.measured, limits, settings.min_gain)
    if settings.drop_small_accents:
        draft = _without_small_accents(draft, curves.measured, limits, settings.small_accent_st)
    model = draft.model(constants.alpha, constants.beta)
    return replace(model, dropped=tuple((_origins(start) - _origins(model)).items()))


def placed(prototype: Prototype, constants: Model, phrases: list[Anchor], accents: list[Anchor]) -> Model:
    """The prototype's commands at the given events."""

    def accent_at(anchor: Anchor) -> Accent:
        onset = anchor.time + (prototype.end_t1r if anchor.kind == "phrase-end" else prototype.t1r)
        return Accent(onset, onset + prototype.duration, prototype.aa, anchor=anchor)

    return replace(
        constants,
        phrases=tuple(Phrase(anchor.time + prototype.t0r, prototype.ap, anchor=anchor) for anchor in phrases),
        accents=tuple(accent_at(anchor) for anchor in accents),
    )


def _base_frequency(curves: Curves) -> float:
    """Where Fb starts. Table 1 has it well under each speaker's range, which leaves room for the prototype's Ap."""
    return math.exp(max(curves.low.values.min(), curves.spline.values.min()) - _HALF_OCTAVE)


def _try_again(draft: Draft, start: Draft, target: Target, limits: Limits) -> None:
    """Put back, at half size, the vanished commands: the first stage kills any where its target is negative."""
    rows = range(len(draft.origins))
    vanished = np.array([draft.response(row, target.values.size).max() < _VANISHED for row in rows], dtype=bool)
    draft.commands[vanished] = start.commands[vanished]
    draft.commands[vanished, AMPLITUDE] /= 2
    draft.climb(target, limits)


def _without_small_accents(draft: Draft, target: Target, limits: Limits, semitones: float) -> Draft:
    """Remove, smallest first, the accents that move F0 by less than `semitones`; the others adjust after each."""
    while (accents := np.flatnonzero(~draft.is_phrase)).size:
        peaks = [draft.response(row, target.values.size).max() * SEMITONES_PER_NEPER for row in accents.tolist()]
        if min(peaks) >= semitones:
            break
        draft = draft.only(np.arange(len(draft.origins)) != accents[np.argmin(peaks)])
        draft.climb(target, limits)
    return draft


def _origins(model: Model) -> Counter[str]:
    anchors = [phrase.anchor for phrase in model.phrases] + [accent.anchor for accent in model.accents]
    return Counter(anchor.kind for anchor in anchors if anchor is not None)
