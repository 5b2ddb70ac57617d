"""One contour and its grammar as two objectives: one that chooses the commands, and one that measures them."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Accent, Certainty, Model, Phrase
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.joint.constants import GAMMA, beliefs
from praat_fujisaki.estimators.joint.grammar.plan import Plan
from praat_fujisaki.estimators.joint.grammar.speech import blurred
from praat_fujisaki.estimators.joint.priors import priors_of, reach_of
from praat_fujisaki.estimators.joint.settings import Settings
from praat_fujisaki.estimators.joint.splicing import Solution, polished, swept
from praat_fujisaki.estimators.solver import layout as at
from praat_fujisaki.estimators.solver.least_squares import subtract

_BEFORE, _AFTER = 80, 40  # unvoiced frames added, so that commands can lie outside the recording
_LEAST_AP, _LEAST_AA = 0.07, 0.06  # Smaller commands mean nothing: 0.06 is a semitone.

_LEAST_NOISE, _LEAST_DRIFT = 0.15, 0.03  # semitones
_FEW_FRAMES = (30, 60)  # A close fit to so few voiced frames is wholly, or no longer, a matter of chance.
_DRIFT_BLUR = 0.03  # seconds
_TOLERANCE = 1.1  # An error of so many semitones in one frame costs 1, where the noise is usual.
_KNEE = 3.3  # times the noise
_LOUDNESS_POWER = 0.55  # Listeners hear pitch in the vowels, so a consonant's dip should not choose a command.
_FULL_WEIGHT = 0.48  # In measuring, all frames of this weight or more count alike.
_SOFTEST = 0.15  # the share of the precision of Ap that is left in a very clean contour
_STEPS_FOR_MISFIT = 10
_FIRST_BEAM = 20.0  # narrow, since the first sweep only has to tell the misfit


class Misfit(NamedTuple):
    """How far F0 lies from the model, in semitones. `drift` is the slow part of the `noise`.

    Jitter and consonants make noise, but only drift can be mistaken for another Fb, alpha or command.
    """

    noise: float
    drift: float


_USUAL = Misfit(0.7, math.inf)  # what is assumed until there is a fit


class Problem:
    def __init__(self, contour: Contour, plan: Plan, settings: Settings) -> None:
        self.plan, self._settings = plan, settings
        self._first = contour.first - _BEFORE * STEP
        self._log_f0, weight, energy = (
            np.pad(each, (_BEFORE, _AFTER)) for each in (contour.log_f0, contour.weight, contour.energy)
        )
        self._heard = plan.trust * weight * energy ** (_LOUDNESS_POWER / max(settings.detail, 1.0) ** 2)
        self._seen = plan.closer * plan.trust * np.minimum(weight / _FULL_WEIGHT, 1.0)
        amplitudes = np.array(
            [[plan.opening_size, plan.phrase_size_sd**-2, _LEAST_AP], [plan.size, plan.size_sd**-2, _LEAST_AA]]
        )
        expected = beliefs(contour, plan, settings)
        self.priors = priors_of(plan, weight, self._first, amplitudes, expected, settings.negative_accents)
        self.start = np.array([*expected[:, pr.MEAN], settings.gamma or GAMMA])

    def first_guess(self) -> tuple[Solution, Misfit]:
        solution = swept(*self.choosing(_USUAL), self.start, _FIRST_BEAM, 0)
        return solution, self.misfit(solution, _USUAL)

    def choosing(self, misfit: Misfit) -> tuple[at.Frames, pr.Priors]:
        """The better the model follows F0, the freer are the constants.

        In a very clean contour, amplitudes and onsets are freer too, and an expected command must show: its site costs.
        """
        firm, sites, amplitudes = (
            self.plan.firmness(misfit.noise),
            self.priors.sites.copy(),
            self.priors.amplitudes.copy(),
        )
        sites[:, pr.COST] = np.maximum(sites[:, pr.COST], firm * sites[:, pr.COST] + (1 - firm) * self.plan.clean_cost)
        amplitudes[pr.OF_PHRASES, pr.PRECISION] *= max(firm, _SOFTEST)
        onsets = [pr.ONSET_WINDOW + pr.TOO_EARLY, pr.ONSET_WINDOW + pr.TOO_LATE]
        sites[:, onsets] *= min(misfit.drift / self.plan.clean_drift, 1.0) ** 2
        reach = reach_of(sites, self._log_f0.size, self.plan.stray_accent)
        constants = self.priors.constants * (1, self._doubt(misfit) ** self.plan.loosening)
        priors = self.priors._replace(sites=sites, reach=reach, amplitudes=amplitudes, constants=constants)
        return self._frames(self._heard, misfit), priors

    def measuring(self, misfit: Misfit) -> tuple[at.Frames, pr.Priors]:
        """The priors that picked a command's word now only settle what F0 does not show of its times and size."""
        priors, doubt = self.choosing(misfit)[1], self._doubt(misfit)
        for window in (pr.ONSET_WINDOW, pr.OFFSET_WINDOW):
            priors.sites[:, [window + pr.TOO_EARLY, window + pr.TOO_LATE]] *= doubt * self.plan.timing
        priors.amplitudes[:, pr.PRECISION] *= doubt
        tables = priors.tables.copy()
        tables[[pr.PHRASE_AT, pr.HELD_UNTIL]] *= doubt
        priors = priors._replace(tables=tables, constants=priors.constants * (1, self.plan.hold))
        return self._frames(self._seen, misfit), priors

    def _doubt(self, misfit: Misfit) -> float:
        """From 0, for a contour that follows the model exactly, to 1, for the usual drift or more."""
        return min(misfit.drift / self.plan.usual_drift, 1.0)

    def _frames(self, weight: Floats, misfit: Misfit) -> at.Frames:
        """The noisier a contour, the larger an error must be to pay for a command."""
        tolerance = _TOLERANCE * math.sqrt(misfit.noise / _USUAL.noise) / SEMITONES_PER_NEPER
        return at.Frames(self._log_f0, weight / tolerance**2, _KNEE * misfit.noise / SEMITONES_PER_NEPER)

    def misfit(self, solution: Solution, earlier: Misfit) -> Misfit:
        """What is left once the commands are measured. What the priors leave unexplained is no noise."""
        frames, priors = self.measuring(earlier)
        measured = polished(frames, priors, solution.commands, solution.constants, _STEPS_FOR_MISFIT)
        errors = np.clip(self.residual(measured), -frames.knee, frames.knee) * SEMITONES_PER_NEPER
        slow = blurred(errors * self._heard, _DRIFT_BLUR) / (blurred(self._heard, _DRIFT_BLUR) + 1e-9)
        noise, drift = (math.sqrt(np.average(each**2, weights=self._heard)) for each in (errors, slow))
        chance = float(np.interp(np.count_nonzero(self._heard), _FEW_FRAMES, (1, 0)))
        return Misfit(
            max(math.hypot(_LEAST_NOISE, noise), chance * self.plan.clean_noise),
            max(math.hypot(_LEAST_DRIFT, drift), chance * self.plan.usual_drift),
        )

    def residual(self, solution: Solution) -> Floats:
        residual = self._log_f0 - solution.constants[at.LOG_FB]
        subtract(solution.commands, solution.constants, residual)
        return residual

    def model(self, solution: Solution, sureness: list[Certainty] | None = None) -> Model:
        phrases: list[Phrase] = []
        accents: list[Accent] = []
        for row, (onset, offset, amplitude, kind, _) in enumerate(solution.commands.tolist()):
            start, certainty = self._first + onset, sureness[row] if sureness else None
            if kind == at.PHRASE:
                phrases.append(Phrase(start, amplitude, certainty=certainty))
                continue
            if accents:  # A wall gives a little, so two that abut may overlap by a millisecond.
                accents[-1] = replace(accents[-1], t2=min(accents[-1].t2, start))
            accents.append(Accent(start, self._first + offset, amplitude, certainty=certainty))
        log_fb, alpha, beta, gamma = solution.constants.tolist()
        return Model(self._settings.fb or math.exp(log_fb), alpha, beta, gamma, tuple(phrases), tuple(accents))
