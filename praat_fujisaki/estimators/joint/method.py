"""The `joint` estimator: sweep for the commands, polish their values, measure the noise, and do it again."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from praat_fujisaki.annotation import Annotation
from praat_fujisaki.contour import STEP, Contour
from praat_fujisaki.estimators.base import MethodSettings
from praat_fujisaki.estimators.joint import layout as at
from praat_fujisaki.estimators.joint.decoding import decode
from praat_fujisaki.estimators.joint.least_squares import subtract
from praat_fujisaki.estimators.joint.objective import polish
from praat_fujisaki.estimators.joint.priors import T, cost_tables
from praat_fujisaki.model import SEMITONES_PER_NEPER, Accent, Model, Phrase

T.update(s0=0.55, k=1.0, p=1.0, floor=0.08, beam=30.0, passes=3, a0=2.7, asd=0.15, b0=20.0, bsd=1.5, fbs=0.05, fbo=0.08, knee=3.0)
_BEFORE, _AFTER = 80, 40
LAST: dict = {}


@dataclass(frozen=True, kw_only=True)
class Settings(MethodSettings):
    """`detail` above 1 buys a closer fit with more commands."""

    negative_accents: bool = False
    detail: float = 1.0


def estimate(contour: Contour, annotation: Annotation | None, settings: Settings) -> Model:
    """The commands that minimise the joint objective."""
    log_f0, weight = (np.pad(values, (_BEFORE, _AFTER)) for values in (contour.log_f0, contour.weight))
    first = contour.first - _BEFORE * STEP
    order = np.argsort(log_f0, kind="stable")
    low = float(np.interp(0.05, np.cumsum(weight[order]) / weight.sum(), log_f0[order]))
    beliefs = np.array([[low - T["fbo"], T["fbs"] ** -2, 0], [T["a0"], T["asd"] ** -2, 0], [T["b0"], T["bsd"] ** -2, 0]])
    for row, value in enumerate((settings.fb and math.log(settings.fb), settings.alpha, settings.beta)):
        if value is not None:
            beliefs[row, :2] = value, np.inf
    amplitudes = np.array([[T["apm"], T["aps"] ** -2, 0.03], [T["aam"], T["aas"] ** -2, 0.03]])
    priors = at.Priors(cost_tables(weight, first, annotation), amplitudes, beliefs, settings.negative_accents)
    constants = np.array([*beliefs[:, 0], settings.gamma or 0.9])
    noise, commands = T["s0"], None
    for _ in range(int(T["passes"])):
        scale = T["k"] * 0.55 * (noise / 0.55) ** T["p"] / SEMITONES_PER_NEPER
        frames = at.Frames(log_f0, weight * settings.detail / scale**2, T["knee"] * noise / SEMITONES_PER_NEPER)
        start = constants.copy()
        start[0] = beliefs[0, 0]
        found = decode(frames, priors, start, T["beam"])
        trial = constants.copy()
        cost = polish(frames, priors, found, trial, 40, 0.01)
        if commands is None or cost < polish(frames, priors, commands, constants, 40, 0.01):
            commands, constants = found, trial
        residual = log_f0 - constants[0]
        subtract(commands, constants, residual)
        size = np.minimum(np.abs(residual), frames.knee)
        noise = math.hypot(T["floor"], math.sqrt(np.average(size**2, weights=weight)) * SEMITONES_PER_NEPER)
    LAST.update(frames=frames, priors=priors, commands=commands, constants=constants, first=first, noise=noise)
    phrases = tuple(Phrase(first + c[0], c[2]) for c in commands.tolist() if c[3] == 0)
    accents = tuple(Accent(first + c[0], first + c[1], c[2]) for c in commands.tolist() if c[3] != 0)
    return Model(math.exp(constants[0]), *constants[1:].tolist(), phrases, accents)
