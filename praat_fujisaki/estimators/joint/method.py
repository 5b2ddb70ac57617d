"""The `joint` estimator: sweep for the commands, polish their values, measure the noise, and sweep again."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Accent, Certainty, Model, Phrase
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.base import MethodSettings
from praat_fujisaki.estimators.joint import layout as at
from praat_fujisaki.estimators.joint.anchoring import anchored
from praat_fujisaki.estimators.joint.certainty import certainties
from praat_fujisaki.estimators.joint.least_squares import subtract
from praat_fujisaki.estimators.joint.priors import cost_tables
from praat_fujisaki.estimators.joint.splicing import Solution, polished, spliced, without_vanished
from praat_fujisaki.estimators.joint.sweep import decode

_BEFORE, _AFTER = 80, 40  # unvoiced frames added, so that commands can lie outside the recording

# The constants and amplitudes that are expected, and their standard deviations.
_LOW_SHARE = 0.13  # The speaker's low range is the mean of this lowest share of the frames.
_BASE_BELOW = 0.1  # ln Fb lies this far under it.
_BASE_SD = 0.036
_ALPHA, _ALPHA_SD = 2.8, 0.05
_BETA, _BETA_SD = 24.0, 0.8
_GAMMA = 0.9
_AP, _AP_SD = 0.27, 0.28
_AA, _AA_SD = 0.15, 0.3
_LEAST_AMPLITUDE = 0.03

# Noise is in semitones. An error of `_TOLERANCE` in one frame costs 1 where the noise is usual.
_USUAL_NOISE = 0.55
_LEAST_NOISE = 0.15
_TOLERANCE = 0.858
_NOISE_POWER = 0.25
_KNEE = 5.1  # times the noise

_BEAM = 24.0  # A sweep drops hypotheses that cost this much more than its best.
_SWEEPS = (0.06, -0.06, 0.0)  # Each later sweep starts from the best constants so far, with ln Fb moved by this,
_PHASE_STEP = 7  # and on a grid that is shifted by this many frames more.

# The last polish, once the commands are chosen.
_CLOSER = 20.0  # It trusts the frames this much more,
_FULL_WEIGHT = 0.48  # and all frames of this weight or more alike.
_FREER = 13.0  # It widens the standard deviations of alpha and beta by this factor,
_FREER_BASE = 1.6  # and that of ln Fb by this.


@dataclass(frozen=True, kw_only=True)
class Settings(MethodSettings):
    """`detail` above 1 buys a closer fit with more commands."""

    negative_accents: bool = False
    detail: float = 1.0


class Search(NamedTuple):
    """The objective and the best solution found. `first` is the time of frame 0, and `weight` the frames' own."""

    frames: at.Frames
    priors: at.Priors
    best: Solution
    first: float
    weight: Floats


def estimate(contour: Contour, annotation: Annotation | None, settings: Settings) -> Model:
    """The commands that minimise the joint objective, with their values then fitted more closely."""
    frames, priors, best, first, weight = search(contour, annotation, settings)
    close = frames._replace(weight=frames.weight * _CLOSER / np.maximum(weight, _FULL_WEIGHT))
    beliefs = priors.constants.copy()
    beliefs[:, at.PRECISION] /= np.square((_FREER_BASE, _FREER, _FREER))
    priors = priors._replace(constants=beliefs)
    best = without_vanished(close, priors, polished(close, priors, best.commands, best.constants))
    model = _model(best, first, certainties(frames, priors, best, _residual(frames, best)), settings)
    return model if annotation is None else anchored(model, annotation, contour)


def search(contour: Contour, annotation: Annotation | None, settings: Settings) -> Search:
    """Choose the commands. The first sweep tells the noise, and with it how much a command must explain."""
    log_f0, weight = (np.pad(values, (_BEFORE, _AFTER)) for values in (contour.log_f0, contour.weight))
    first = contour.first - _BEFORE * STEP
    amplitudes = np.array([[_AP, _AP_SD**-2, _LEAST_AMPLITUDE], [_AA, _AA_SD**-2, _LEAST_AMPLITUDE]])
    beliefs = _expected_constants(log_f0, weight, settings)
    priors = at.Priors(cost_tables(weight, first, annotation), amplitudes, beliefs, settings.negative_accents)

    frames = _frames(log_f0, weight * settings.detail, _USUAL_NOISE)
    best = _sweep(frames, priors, np.array([*beliefs[:, at.MEAN], settings.gamma or _GAMMA]), 0)
    frames = _frames(log_f0, weight * settings.detail, _noise(frames, best))
    best = polished(frames, priors, best.commands, best.constants)
    for number, shift in enumerate(_SWEEPS, 1):
        start = best.constants + (0.0 if settings.fb else shift, 0, 0, 0)
        best = spliced(frames, priors, best, _sweep(frames, priors, start, _PHASE_STEP * number))
    return Search(frames, priors, best, first, weight)


def _model(solution: Solution, first: float, sureness: list[Certainty], settings: Settings) -> Model:
    phrases, accents = [], []
    for (onset, offset, amplitude, kind, _), certainty in zip(solution.commands.tolist(), sureness, strict=True):
        if kind == at.PHRASE:
            phrases.append(Phrase(first + onset, amplitude, certainty=certainty))
        else:
            accents.append(Accent(first + onset, first + offset, amplitude, certainty=certainty))
    log_fb, alpha, beta, gamma = solution.constants.tolist()
    return Model(settings.fb or math.exp(log_fb), alpha, beta, gamma, tuple(phrases), tuple(accents))


def _expected_constants(log_f0: Floats, weight: Floats, settings: Settings) -> Floats:
    order = np.argsort(log_f0, kind="stable")
    share = np.diff(np.minimum(np.cumsum(weight[order]) / weight.sum(), _LOW_SHARE), prepend=0.0)
    low = float(np.average(log_f0[order], weights=share))
    beliefs = np.array([[low - _BASE_BELOW, _BASE_SD**-2, 0], [_ALPHA, _ALPHA_SD**-2, 0], [_BETA, _BETA_SD**-2, 0]])
    for row, value in enumerate((settings.fb and math.log(settings.fb), settings.alpha, settings.beta)):
        if value is not None:
            beliefs[row, :2] = value, np.inf
    return beliefs


def _frames(log_f0: Floats, weight: Floats, noise: float) -> at.Frames:
    """The noisier a contour, the larger an error must be to pay for a command."""
    tolerance = _TOLERANCE * (noise / _USUAL_NOISE) ** _NOISE_POWER / SEMITONES_PER_NEPER
    return at.Frames(log_f0, weight / tolerance**2, _KNEE * noise / SEMITONES_PER_NEPER)


def _sweep(frames: at.Frames, priors: at.Priors, constants: Floats, phase: int) -> Solution:
    return polished(frames, priors, decode(frames, priors, constants, _BEAM, phase), constants)


def _residual(frames: at.Frames, solution: Solution) -> Floats:
    residual = frames.log_f0 - solution.constants[at.LOG_FB]
    subtract(solution.commands, solution.constants, residual)
    return residual


def _noise(frames: at.Frames, solution: Solution) -> float:
    size = np.minimum(np.abs(_residual(frames, solution)), frames.knee)
    return math.hypot(_LEAST_NOISE, math.sqrt(np.average(size**2, weights=frames.weight)) * SEMITONES_PER_NEPER)
