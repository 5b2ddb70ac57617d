"""A-ME: commands read off the extrema of the split contour, then improved within fixed limits."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Accent, Model, Phrase, phrase_response, step_response
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.base import require_between
from praat_fujisaki.estimators.mixdorff import stages
from praat_fujisaki.estimators.mixdorff.climbing import Draft, Limits
from praat_fujisaki.estimators.mixdorff.stages import Curves, StageSettings

# One semitone. With more room, Fb sinks and every Ap grows to make up for it, as they do not in Mixdorff's program.
_BASE_DEPTH = math.log(2) / 12


@dataclass(frozen=True, kw_only=True)
class Settings(StageSettings):
    """The limits on commands. Only the distance between phrase commands is published; the others are ours."""

    min_gain: float = 0.05
    min_phrase_distance: float = 1.0
    min_accent_distance: float = 0.02
    min_accent_duration: float = 0.05
    min_ap: float = 0.1
    max_ap: float = 2.0
    min_aa: float = 0.03
    max_aa: float = 1.5

    def __post_init__(self) -> None:
        super().__post_init__()
        require_between(self, 0, 10, "min_phrase_distance", "min_accent_distance", "min_ap", "max_ap")
        require_between(self, 0, 10, "min_aa", "max_aa")
        require_between(self, 0.001, 2, "min_accent_duration")
        if self.min_ap >= self.max_ap or self.min_aa >= self.max_aa:
            raise UsageError("min_ap must be less than max_ap, and min_aa less than max_aa.")


def estimate(contour: Contour, annotation: Annotation | None, settings: Settings) -> Model:
    curves = stages.curves_of(contour, settings)
    return optimised(curves, settings).model(settings.alpha or stages.ALPHA, settings.beta or stages.BETA)


def optimised(curves: Curves, settings: Settings) -> Draft:
    limits = limits_of(curves, settings)
    draft = Draft.of(initial_model(curves, settings), curves.first)
    stages.climb_in_stages(draft, curves, limits, early_base=True)
    return stages.without_needless(draft, curves.measured, limits, settings.min_gain)


def limits_of(curves: Curves, settings: Settings) -> Limits:
    return Limits(
        ap=(settings.min_ap, settings.max_ap),
        aa=(settings.min_aa, settings.max_aa),
        phrase_gap=settings.min_phrase_distance,
        accent_gap=settings.min_accent_distance,
        shortest_accent=settings.min_accent_duration,
        keeps_opening=True,
        latest_start=0.0,
        longest_lead=1.0,  # Any earlier, its peak would not be seen, and could be of any height.
        fb=stages.base_range(curves, settings.fb, _BASE_DEPTH),
    )


def initial_model(curves: Curves, settings: Settings) -> Model:
    """Fb and phrase commands from the low-frequency contour, accent commands from the high-frequency one."""
    model = Model(
        settings.fb or math.exp(curves.low.values.min()),
        settings.alpha or stages.ALPHA,
        settings.beta or stages.BETA,
        settings.gamma or stages.GAMMA,
    )
    return replace(model, phrases=_phrases(curves, model, settings), accents=_accents(curves, model, settings))


def _phrases(curves: Curves, model: Model, settings: Settings) -> tuple[Phrase, ...]:
    """One command at each minimum, as large as the next maximum asks for after the commands before it."""
    low = curves.low.values - math.log(model.fb)
    times = curves.first + STEP * np.arange(low.size)
    peaks = np.append(_minima(-low), low.size - 1)
    # Before the voice there is no minimum to see. Mixdorff's program has the first command peak as the voice begins.
    onsets = [curves.first - 1 / model.alpha]
    tops = [peaks[0]]
    for valley in _minima(low):
        if 0 < valley < low.size - 1 and times[valley] - onsets[-1] >= settings.min_phrase_distance:
            onsets.append(times[valley])
            tops.append(peaks[peaks > valley][0])
    phrases: list[Phrase] = []
    for onset, top in zip(onsets, tops, strict=True):
        lacking = low[top] - float(replace(model, phrases=tuple(phrases)).phrase_component(times[top]))
        reach = float(phrase_response(min(times[top] - onset, 1 / model.alpha), model.alpha))
        phrases.append(Phrase(float(onset), float(np.clip(lacking / reach, settings.min_ap, settings.max_ap))))
    return tuple(phrases)


def _accents(curves: Curves, model: Model, settings: Settings) -> tuple[Accent, ...]:
    """One command between each two minima, which reaches the maximum between them."""
    high = curves.high.values
    valleys = np.unique([0, *_minima(high), high.size - 1])
    accents: list[Accent] = []
    for left, right in zip(valleys, valleys[1:], strict=False):
        top = left + int(np.argmax(high[left : right + 1]))
        rise = high[top] - min(high[left], high[right])
        onset = curves.first + STEP * left - (2 / model.beta if left == 0 else 0.0)
        if accents:
            onset = max(onset, accents[-1].t2 + settings.min_accent_distance)
        offset = max(curves.first + STEP * top, onset + settings.min_accent_duration)
        if rise >= settings.min_aa:
            amplitude = rise / float(step_response(offset - onset + 1 / model.beta, model.beta, model.gamma))
            accents.append(Accent(float(onset), float(offset), float(min(amplitude, settings.max_aa))))
    return tuple(accents)


def _minima(values: Floats) -> NDArray[np.intp]:
    """The frames of the local minima; an end counts if the curve rises from it."""
    padded = np.pad(values, 1, constant_values=np.inf)
    return np.flatnonzero((values < padded[:-2]) & (values <= padded[2:]))
