"""Run any estimator on a long recording: cut at pauses, with one set of constants and phrases carried over."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from statistics import median

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour, runs
from praat_fujisaki.core.model import Accent, Estimate, Model, Phrase
from praat_fujisaki.core.types import Span
from praat_fujisaki.estimators.base import MethodSettings
from praat_fujisaki.estimators.registry import Estimator, Learner, Part

LONGEST = 30.0
_SHORTEST = 8.0
_SILENCE = 1.5  # Of a longer gap, no more than this is handed to the estimator on either side.
_SAMPLED_PIECES = 12
_SAMPLED_SHARE = 8  # At most one piece in so many is fitted twice, so that cost stays in step with length.
_FEWEST_FRAMES = 10
_CARRIED = 40  # The commands further back than this many have died away.


def estimate_in_pieces(
    estimate: Estimator,
    contour: Contour,
    annotation: Annotation | None,
    settings: MethodSettings,
    learn: Learner | None = None,
) -> Model:
    """Fit a short contour whole. Fit a long one piece by piece, each less the tails of the commands before it."""
    if contour.f0.size * STEP <= LONGEST:
        return estimate(contour, annotation, settings)
    spans = _voiced_spans(contour, annotation)

    def fit(part: Contour, span: Span, chosen: MethodSettings) -> Model:
        return estimate(part, None if annotation is None else annotation.part(*span), chosen)

    if len(spans) == 1:
        return fit(contour.part(*spans[0]), spans[0], settings)
    estimates: dict[str, Estimate] = {}
    if None in (settings.alpha, settings.beta, settings.fb):
        samples = samples_of(contour, annotation)
        if learn is not None:
            settings, estimates = learn(samples, contour, settings)
        else:
            settings = _with_medians([estimate(*sample, settings) for sample in samples], contour, settings)
    phrases: list[Phrase] = []
    accents: list[Accent] = []
    dropped: Counter[str] = Counter()
    model = None
    for span in spans:
        part = contour.part(*span)
        if model is not None:
            recent = replace(model, phrases=tuple(phrases[-_CARRIED:]), accents=tuple(accents[-_CARRIED:]))
            part = replace(part, f0=part.f0 * recent.fb / recent.f0(part.times))
        if accents and hasattr(settings, "after"):  # For methods whose commands may not overlap at all.
            settings = replace(settings, after=accents[-1].t2)  # type: ignore[call-arg]
        model = fit(part, span, settings)
        accents += _after(accents, model.accents)
        phrases += model.phrases
        dropped.update(dict(model.dropped))
    assert model is not None
    model = replace(model, phrases=tuple(phrases), accents=tuple(accents))
    return replace(model, dropped=tuple(dropped.items()), estimates=tuple(estimates.items()))


def samples_of(contour: Contour, annotation: Annotation | None) -> list[Part]:
    """A short contour whole, or some pieces from all over a long one."""
    if contour.f0.size * STEP <= LONGEST:
        return [(contour, annotation)]
    spans = _voiced_spans(contour, annotation)
    count = int(np.clip(len(spans) // _SAMPLED_SHARE, 1, _SAMPLED_PIECES))
    chosen = (spans[int((index + 0.5) * len(spans) / count)] for index in range(count))
    return [(contour.part(*span), None if annotation is None else annotation.part(*span)) for span in chosen]


def _voiced_spans(contour: Contour, annotation: Annotation | None) -> list[Span]:
    spans = [span for span in cut(contour, annotation) if contour.part(*span).voiced.any()]
    return [span for span in spans if contour.part(*span).voiced.sum() >= _FEWEST_FRAMES] or spans


def _with_medians(samples: list[Model], contour: Contour, settings: MethodSettings) -> MethodSettings:
    """The samples' constants, but with Fb not above the low range of the whole: commands can only raise F0."""
    low_range = float(np.percentile(contour.f0[contour.voiced], 2))
    return replace(
        settings,
        alpha=settings.alpha or median(model.alpha for model in samples),
        beta=settings.beta or median(model.beta for model in samples),
        fb=settings.fb or min(median(model.fb for model in samples), low_range),
    )


def _after(earlier: list[Accent], later: tuple[Accent, ...]) -> list[Accent]:
    """End the last accent of one piece where the first of the next begins, if the two would overlap."""
    if earlier and later and earlier[-1].t1 < later[0].t1 < earlier[-1].t2:
        earlier[-1] = replace(earlier[-1], t2=later[0].t1)
    return list(later)


def cut(contour: Contour, annotation: Annotation | None) -> list[Span]:
    """Stretches of at most `LONGEST` seconds that hold every voiced frame and end in the longest pauses."""
    gaps = [(contour.first + STEP * a, contour.first + STEP * (b - 1) + STEP) for a, b in runs(~contour.voiced)]
    middles = np.array([(a + b) / 2 for a, b in gaps])
    merit = np.array([b - a for a, b in gaps])
    if annotation is not None and annotation.stretches:  # A long voiceless consonant is no pause.
        merit += np.searchsorted(np.ravel(annotation.stretches), middles) % 2 == 0
    voiced = contour.voiced_times
    finish = min(float(voiced[-1]) + _SILENCE, max(contour.end, float(voiced[-1]) + STEP))
    spans = []
    start = max(float(voiced[0]) - _SILENCE, min(contour.start, contour.first))
    while finish - start > LONGEST:
        latest = min(start + LONGEST, finish - _SHORTEST)
        low, high = middles.searchsorted([start + _SHORTEST, latest])
        end = float(middles[low + np.argmax(merit[low:high])]) if high > low else latest
        following = int(voiced.searchsorted(end))
        spans.append((start, min(end, float(voiced[following - 1]) + _SILENCE)))
        start = max(end, float(voiced[following]) - _SILENCE)
    return [*spans, (start, finish)]
