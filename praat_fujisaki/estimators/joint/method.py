"""The `joint` estimator: sweep for commands within a grammar, polish them, measure the noise, and sweep again."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Accent, Certainty, Model, Phrase
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.base import MethodSettings
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.joint.anchoring import anchored
from praat_fujisaki.estimators.joint.certainty import certainties, with_tone_doubts
from praat_fujisaki.estimators.joint.constants import GAMMA, beliefs
from praat_fujisaki.estimators.joint.grammar.choice import plan_for
from praat_fujisaki.estimators.joint.priors import priors_of
from praat_fujisaki.estimators.joint.splicing import Solution, polished, spliced, without_vanished
from praat_fujisaki.estimators.joint.sweep import sweep
from praat_fujisaki.estimators.solver import layout as at
from praat_fujisaki.estimators.solver.least_squares import subtract

_BEFORE, _AFTER = 80, 40  # unvoiced frames added, so that commands can lie outside the recording

_AP, _AP_SD = 0.4, 0.115  # a phrase command's usual amplitude, and its standard deviation
_LEAST_AP, _LEAST_AA = 0.07, 0.06  # Smaller commands mean nothing: 0.06 is a semitone.

# Noise is in semitones. An error of `_TOLERANCE` in one frame costs 1 where the noise is usual.
_USUAL_NOISE = 0.7
_LEAST_NOISE = 0.15
_TOLERANCE = 1.1
_NOISE_POWER = 0.5
_KNEE = 3.3  # times the noise
_LOUDNESS_POWER = 0.55  # Listeners hear pitch in the vowels, so a consonant's dip should not choose a command.

# A sweep drops hypotheses that cost a beam more than its best. The first only has to tell the noise, and one is wide
# enough for a stray command to be born. Each later one is a beam, a shift of its grid in frames, which changes what it
# overlooks, and by how much it lowers ln Fb. A very clean contour gets more of them, as it frees the constants.
_FIRST_BEAM = 20.0
_LATER_SWEEPS = ((42.0, 7, 0.0), (28.0, 14, 0.0))
_CLEAN_SWEEPS = ((24.0, 0, 0.1), (24.0, 21, 0.0), (24.0, 10, 0.05))
_SOFTEST = 0.15  # the share of the precision of Ap that is left in a very clean contour

_FULL_WEIGHT = 0.48  # The last polish trusts all frames of this weight or more alike.


@dataclass(frozen=True, kw_only=True)
class Settings(MethodSettings):
    """`detail` above 1 buys a closer fit with more commands."""

    negative_accents: bool = False
    detail: float = 1.0
    has_tones: bool = False


def estimate(contour: Contour, annotation: Annotation | None, settings: Settings) -> Model:
    """The commands that minimise the joint objective, with their values then fitted more closely."""
    log_f0, weight, energy = (
        np.pad(each, (_BEFORE, _AFTER)) for each in (contour.log_f0, contour.weight, contour.energy)
    )
    first = contour.first - _BEFORE * STEP
    grammar = plan_for(contour, annotation, settings.has_tones)
    plan = grammar.with_detail(settings.detail)
    amplitudes = np.array([[_AP, _AP_SD**-2, _LEAST_AP], [plan.size, plan.size_sd**-2, _LEAST_AA]])
    expected = beliefs(contour, plan, settings, _USUAL_NOISE)
    usual = priors_of(plan, weight, first, amplitudes, expected, settings.negative_accents)
    heard = plan.trust * weight * energy ** (_LOUDNESS_POWER / max(settings.detail, 1.0) ** 2)

    def objective(noise: float) -> tuple[at.Frames, pr.Priors]:
        priors = _softened(usual, plan.firmness(noise), plan.clean_cost)
        return _frames(log_f0, heard, noise), priors._replace(constants=beliefs(contour, plan, settings, noise))

    frames, priors = objective(_USUAL_NOISE)
    best = _sweep(frames, priors, np.array([*expected[:, pr.MEAN], settings.gamma or GAMMA]), _FIRST_BEAM, 0)
    contested = best.commands[:0]
    for number, (beam, phase, lower) in enumerate((*_LATER_SWEEPS, *_CLEAN_SWEEPS)):
        noise = _noise(frames, best)
        if number >= len(_LATER_SWEEPS) and plan.firmness(noise) == 1:
            break
        frames, priors = objective(noise)
        best = polished(frames, priors, best.commands, best.constants)
        start = best.constants - (0.0 if settings.fb else lower, 0, 0, 0)
        best, close_calls = spliced(frames, priors, best, _sweep(frames, priors, start, beam, phase))
        contested = np.concatenate((contested, close_calls))

    close = _frames(log_f0, plan.closer * plan.trust * np.minimum(weight / _FULL_WEIGHT, 1.0), noise)
    best = without_vanished(close, priors, polished(close, priors, best.commands, best.constants))
    sureness = certainties(frames, priors, best, _residual(frames, best), contested, usual.sites[:, pr.COST])
    model = _model(best, first, sureness, settings)
    if annotation is None:
        return model
    return with_tone_doubts(anchored(model, annotation, contour, grammar), annotation)


def _softened(priors: pr.Priors, firm: float, clean_cost: float) -> pr.Priors:
    """In a very clean contour, amplitudes are freer, and an expected command must show: its site costs too."""
    sites, amplitudes = priors.sites.copy(), priors.amplitudes.copy()
    sites[:, pr.COST] = np.maximum(sites[:, pr.COST], firm * sites[:, pr.COST] + (1 - firm) * clean_cost)
    amplitudes[pr.OF_PHRASES, pr.PRECISION] *= max(firm, _SOFTEST)
    return priors._replace(sites=sites, amplitudes=amplitudes)


def _model(solution: Solution, first: float, sureness: list[Certainty], settings: Settings) -> Model:
    phrases: list[Phrase] = []
    accents: list[Accent] = []
    for (onset, offset, amplitude, kind, _), certainty in zip(solution.commands.tolist(), sureness, strict=True):
        if kind == at.PHRASE:
            phrases.append(Phrase(first + onset, amplitude, certainty=certainty))
        else:
            if accents:  # A wall gives a little, so two that abut may overlap by a millisecond.
                accents[-1] = replace(accents[-1], t2=min(accents[-1].t2, first + onset))
            accents.append(Accent(first + onset, first + offset, amplitude, certainty=certainty))
    log_fb, alpha, beta, gamma = solution.constants.tolist()
    return Model(settings.fb or math.exp(log_fb), alpha, beta, gamma, tuple(phrases), tuple(accents))


def _frames(log_f0: Floats, weight: Floats, noise: float) -> at.Frames:
    """The noisier a contour, the larger an error must be to pay for a command."""
    tolerance = _TOLERANCE * (noise / _USUAL_NOISE) ** _NOISE_POWER / SEMITONES_PER_NEPER
    return at.Frames(log_f0, weight / tolerance**2, _KNEE * noise / SEMITONES_PER_NEPER)


def _sweep(frames: at.Frames, priors: pr.Priors, constants: Floats, beam: float, phase: int) -> Solution:
    return polished(frames, priors, sweep(frames, priors, constants, beam, phase), constants)


def _residual(frames: at.Frames, solution: Solution) -> Floats:
    residual = frames.log_f0 - solution.constants[at.LOG_FB]
    subtract(solution.commands, solution.constants, residual)
    return residual


def _noise(frames: at.Frames, solution: Solution) -> float:
    size = np.minimum(np.abs(_residual(frames, solution)), frames.knee)
    return math.hypot(_LEAST_NOISE, math.sqrt(np.average(size**2, weights=frames.weight)) * SEMITONES_PER_NEPER)
