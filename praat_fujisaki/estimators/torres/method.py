"""Algorithm 1: Fb, then phrase commands, then accent commands, each fitted under what the earlier ones left."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import replace

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Model
from praat_fujisaki.estimators import events
from praat_fujisaki.estimators.torres.accents import find_accents
from praat_fujisaki.estimators.torres.phrases import find_phrases
from praat_fujisaki.estimators.torres.residual import Residual, preprocessed
from praat_fujisaki.estimators.torres.settings import ALPHA, BETA, GAMMA, Settings

__all__ = ["Settings", "estimate"]

_FB_STEPS = 2  # So many either way: Fb is to be only "slightly lower" than the lowest F0.


def estimate(contour: Contour, annotation: Annotation | None, settings: Settings) -> Model:
    """Step 1: Fb is that of Algorithm 2, or one a few `fb_step` away if the whole fit is better with it."""
    if annotation is None:
        raise UsageError("The method 'torres' needs an annotation.")
    measured = preprocessed(contour, annotation, settings)
    if settings.fb:
        return _with_base(settings.fb, measured, contour, annotation, settings)

    lowest = math.exp(measured.values.min())
    start = max(lowest - settings.f0_offset, lowest / 2)
    nearby = [start + count * settings.fb_step for count in range(-_FB_STEPS, _FB_STEPS + 1)]
    bases = sorted({start, *(fb for fb in nearby if lowest / 2 <= fb < lowest)})
    models = [_with_base(fb, measured, contour, annotation, settings) for fb in bases]
    return min(models, key=lambda model: _error(model, measured))


def _error(model: Model, measured: Residual) -> float:
    return float(np.sum((measured.values - model.log_f0(measured.times)) ** 2))


def _with_base(fb: float, measured: Residual, contour: Contour, annotation: Annotation, settings: Settings) -> Model:
    """Steps 2 to 5, above this Fb."""
    model = Model(fb, settings.alpha or ALPHA, settings.beta or BETA, settings.gamma or GAMMA)
    stretches = events.stretches_of(annotation, contour)
    sentences = [span for span in stretches if measured.within(span).times.size]
    phrases = find_phrases(measured.above(fb), annotation, sentences, model.alpha, settings)
    model = replace(model, phrases=tuple(phrase for phrase in phrases.commands if phrase.ap))
    accents = find_accents(phrases.residual, annotation, sentences, model, settings)
    deleted = Counter(phrase.anchor.kind for phrase in phrases.commands if phrase.anchor and not phrase.ap)
    for span in set(stretches) - set(sentences):  # Whispered, or creaky throughout.
        deleted += Counter({"pause": 1, "phrase-end": 1})
        deleted += Counter({"content-stress": len(events.content_words(annotation.part(*span)))})
    return replace(model, accents=tuple(accents.commands), dropped=tuple((deleted + accents.erased).items()))
