"""What both EM methods do before and after their iterations: start from Narusawa's commands, and hand back a model."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.kameoka.chain import Chain
from praat_fujisaki.estimators.kameoka.filters import Filter
from praat_fujisaki.estimators.kameoka.negative_start import negative_accent, negative_phrase, seeded
from praat_fujisaki.estimators.kameoka.parameters import (
    LEAST_LEVEL,
    LEAST_PHRASE,
    Observation,
    Parameters,
    at_least,
    with_ceiling,
)
from praat_fujisaki.estimators.kameoka.settings import EmSettings
from praat_fujisaki.estimators.narusawa import method as narusawa
from praat_fujisaki.formats.trained import default_trained

_LEAD = 70  # Frames before the first voiced one: a phrase command comes before the voice does.
_TRAIL = 15
_UNVOICED_VARIANCE = 1e15


def prepare(contour: Contour, settings: EmSettings) -> tuple[Observation, Chain, Parameters]:
    observation = observe(contour, settings)
    chain = Chain.of(settings.trained or default_trained(), settings.levels)
    return observation, chain, discretised(first_commands(contour, settings), observation, chain, settings)


def first_commands(contour: Contour, settings: EmSettings) -> Model:
    """Narusawa's commands, without a ceiling since the generative model has none."""
    fb = settings.fb or (float(contour.f0[contour.voiced].min()) if settings.as_in_paper else None)
    own = narusawa.Settings(alpha=settings.alpha, beta=settings.beta, gamma=1.0, fb=fb, after=settings.after)
    model = narusawa.estimate(contour, None, own)
    for switch, seed in (("negative_accents", negative_accent), ("negative_phrases", negative_phrase)):
        if getattr(settings, switch, False):
            model = seeded(model, contour, own, seed)
    return model


def observe(contour: Contour, settings: EmSettings) -> Observation:
    """The voiced part with room for commands around it. A frame is the less certain, the lower its weight."""
    voiced = np.flatnonzero(contour.voiced)
    span = slice(voiced[0], voiced[-1] + 1)
    weights = contour.voiced * (1.0 if settings.as_in_paper else contour.weight)
    precision = np.maximum(np.pad(weights[span], (_LEAD, _TRAIL)) / settings.sigma_noise**2, 1 / _UNVOICED_VARIANCE)
    first = contour.first + STEP * (int(voiced[0]) - _LEAD)
    values = np.pad(contour.log_f0[span], (_LEAD, _TRAIL))
    taken = 0 if settings.after is None else int(np.clip((settings.after - first) / STEP + 2, 0, values.size - _TRAIL))
    return Observation(first + STEP * taken, values[taken:], precision[taken:])


def discretised(model: Model, observation: Observation, chain: Chain, settings: EmSettings) -> Parameters:
    """The path of the HMM that comes closest to the model's commands, which need not obey its constraints."""
    size = observation.values.size
    phrase_filter, accent_filter = Filter.with_rate(model.alpha), Filter.with_rate(model.beta)

    def frame(time: float) -> int:
        return int(np.clip(round((time - observation.first) / STEP), 1, size - 1))

    phrase, accent = np.zeros((2, size))
    delay, unit = phrase_filter.impulse()
    for impulse in model.phrases:
        phrase[frame(impulse.t0 - delay)] += impulse.ap / unit
    delay = accent_filter.step_delay()
    for pulse in model.accents:
        accent[frame(pulse.t1 - delay) : frame(pulse.t2 - delay)] = pulse.aa
    levels = _levels([pulse.aa for pulse in model.accents], settings.levels)
    start = Parameters(
        np.zeros(size, np.int64),
        at_least(phrase, LEAST_PHRASE, either_sign=True),
        levels,
        settings.sigma_phrase**2,
        settings.sigma_accent**2,
        phrase_filter,
        accent_filter,
        math.log(model.fb),
    )
    # These variances are small so that the path follows the commands rather than the durations it knows.
    sharp = replace(start, phrase_variance=0.2**2, accent_variance=0.02**2)
    return replace(start, states=chain.viterbi(sharp.emissions(phrase, accent)))


def _levels(amplitudes: list[float], count: int) -> Floats:
    """Levels near the amplitudes, by joining the closest ones (Ward's rule). Spare levels fill the widest gaps."""
    values, sizes = np.unique(np.round([LEAST_LEVEL, *amplitudes], 3), return_counts=True)
    while values.size > count:
        i = int(np.argmin(np.diff(values) ** 2 / (1 / sizes[:-1] + 1 / sizes[1:])))
        values[i], sizes[i] = np.average(values[i : i + 2], weights=sizes[i : i + 2]), sizes[i : i + 2].sum()
        values, sizes = np.delete(values, i + 1), np.delete(sizes, i + 1)
    while values.size < count:
        edges = np.append(values, values[-1] + 0.2)
        i = int(np.argmax(np.diff(edges)))
        values = np.insert(values, i + 1, (edges[i] + edges[i + 1]) / 2)
    return at_least(values, LEAST_LEVEL, either_sign=True)


def finish(parameters: Parameters, observation: Observation, settings: EmSettings) -> Model:
    """The fitted commands, with the constants that the user fixed exactly as they were given."""
    model = parameters.model(observation.first)
    model = replace(
        model, fb=settings.fb or model.fb, alpha=settings.alpha or model.alpha, beta=settings.beta or model.beta
    )
    return model if settings.gamma in (None, 1) else with_ceiling(model, settings.gamma or 1)
