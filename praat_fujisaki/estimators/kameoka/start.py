"""What both EM methods do before and after their iterations: start from Narusawa's commands, and hand back a model."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.kameoka.chain import Chain
from praat_fujisaki.estimators.kameoka.filters import Filter
from praat_fujisaki.estimators.kameoka.negative_start import negative_accent, negative_phrase, seeded
from praat_fujisaki.estimators.kameoka.parameters import Observation, Parameters, with_ceiling
from praat_fujisaki.estimators.kameoka.settings import EmSettings
from praat_fujisaki.estimators.narusawa import method as narusawa

_LEAD = 0.7  # Seconds before the first voiced frame: a phrase command comes before the voice does.
_TRAIL = 0.15
_SMALLEST = 0.02  # A smaller command (0.35 semitones) only fills a place that the HMM's order of states demands.
_UNVOICED_VARIANCE = 1e15


def prepare(contour: Contour, settings: EmSettings) -> tuple[Observation, Chain, Parameters]:
    observation = observe(contour, settings)
    chain = Chain.of(settings.trained, settings.levels, settings.step)
    return observation, chain, discretised(first_commands(contour, settings), observation, chain, settings)


def first_commands(contour: Contour, settings: EmSettings) -> Model:
    """Narusawa's commands, without a ceiling since the generative model has none."""
    fb = settings.fb or (float(contour.f0[contour.voiced].min()) if settings.as_in_paper else None)
    own = narusawa.Settings(alpha=settings.alpha, beta=settings.beta, gamma=1.0, fb=fb, after=settings.after)
    if settings.start == "rough":
        model = narusawa.first_guess(narusawa.target_of(contour, own), own)
    else:
        model = narusawa.estimate(contour, None, own)
    for switch, seed in (("negative_accents", negative_accent), ("negative_phrases", negative_phrase)):
        if getattr(settings, switch, False):
            model = seeded(model, contour, own, seed)
    return model


def observe(contour: Contour, settings: EmSettings) -> Observation:
    """The voiced part with room for commands around it. A frame is the less certain, the lower its weight."""
    step, voiced = settings.step, contour.times[contour.voiced]
    times = voiced[0] + step * np.arange(-round(_LEAD / step), round((voiced[-1] - voiced[0] + _TRAIL) / step) + 1)
    if settings.after is not None:
        times = times[times >= min(settings.after + step, voiced[-1])]
    weights = contour.voiced * (1.0 if settings.as_in_paper else contour.weight)
    weights = np.interp(times, contour.times, weights, left=0, right=0)
    precision = np.maximum(weights / settings.sigma_noise**2, 1 / _UNVOICED_VARIANCE)
    return Observation(float(times[0]), np.interp(times, voiced, contour.log_f0[contour.voiced]), precision)


def discretised(model: Model, observation: Observation, chain: Chain, settings: EmSettings) -> Parameters:
    """The path of the HMM that comes closest to the model's commands, which need not obey its constraints."""
    size = observation.values.size
    phrase_filter, accent_filter = (Filter.with_rate(rate, settings.step) for rate in (model.alpha, model.beta))

    def frame(time: float) -> int:
        return int(np.clip(round((time - observation.first) / settings.step), 1, size - 1))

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
        phrase,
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
    values, sizes = np.unique(np.round([0.0, *amplitudes], 3), return_counts=True)
    while values.size > count:
        i = int(np.argmin(np.diff(values) ** 2 / (1 / sizes[:-1] + 1 / sizes[1:])))
        values[i], sizes[i] = np.average(values[i : i + 2], weights=sizes[i : i + 2]), sizes[i : i + 2].sum()
        values, sizes = np.delete(values, i + 1), np.delete(sizes, i + 1)
    while values.size < count:
        edges = np.append(values, values[-1] + 0.2)
        i = int(np.argmax(np.diff(edges)))
        values = np.insert(values, i + 1, (edges[i] + edges[i + 1]) / 2)
    return values


def finish(parameters: Parameters, observation: Observation, settings: EmSettings) -> Model:
    """The fitted commands less the fillers, with the constants that the user fixed exactly as they were given."""
    model = parameters.model(observation.first)
    model = replace(
        model, fb=settings.fb or model.fb, alpha=settings.alpha or model.alpha, beta=settings.beta or model.beta
    )
    if settings.gamma is not None and settings.gamma != 1:
        model = with_ceiling(model, settings.gamma)
    return replace(
        model,
        phrases=tuple(phrase for phrase in model.phrases if abs(phrase.ap) >= _SMALLEST),
        accents=tuple(accent for accent in model.accents if abs(accent.aa) >= _SMALLEST),
    )
