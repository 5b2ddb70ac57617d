"""Algorithm 1: Fb, then phrase commands, then accent commands, each fitted under what the earlier ones left."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import replace

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Model
from praat_fujisaki.estimators import events
from praat_fujisaki.estimators.torres.accents import find_accents
from praat_fujisaki.estimators.torres.phrases import find_phrases
from praat_fujisaki.estimators.torres.residual import preprocessed
from praat_fujisaki.estimators.torres.settings import ALPHA, BETA, GAMMA, Settings

__all__ = ["Settings", "estimate"]


def estimate(contour: Contour, annotation: Annotation | None, settings: Settings) -> Model:
    if annotation is None:
        raise UsageError("The method 'torres' needs an annotation.")
    measured = preprocessed(contour, annotation, settings)
    lowest = math.exp(measured.values.min())
    fb = settings.fb or max(lowest - settings.f0_offset, lowest / 2)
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
