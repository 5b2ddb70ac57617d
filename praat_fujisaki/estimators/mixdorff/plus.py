"""A-ME+: A-ME, then alpha and beta optimised with everything else, for the utterance and for each command."""

from __future__ import annotations

from dataclasses import dataclass, replace

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Model
from praat_fujisaki.estimators.base import require_between
from praat_fujisaki.estimators.mixdorff import automatic, stages
from praat_fujisaki.estimators.mixdorff.climbing import Draft, Limits, Range, Rows, Target
from praat_fujisaki.estimators.mixdorff.kernels import ONSET, RATE

_ALPHA_RANGE, _BETA_RANGE = (0.8, 5.0), (10.0, 40.0)
_FACTORS = (1.25, 1.08)


@dataclass(frozen=True, kw_only=True)
class Settings(automatic.Settings):
    """A command's own alpha or beta stays within the factor `rate_spread` of the utterance's.

    `own_rates` tells whether commands get an (alpha, beta) of their own: they do unless the user fixed it. It is
    decided once, because a long recording fixes the constants later, to share them among its pieces.
    """

    rate_spread: float = 1.5
    own_rates: tuple[bool, bool] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        require_between(self, 1, 5, "rate_spread")
        if self.own_rates is None:
            object.__setattr__(self, "own_rates", (self.alpha is None, self.beta is None))


def estimate(contour: Contour, annotation: Annotation | None, settings: Settings) -> Model:
    curves = stages.curves_of(contour, settings)
    target, limits = curves.measured, automatic.limits_of(curves, settings)
    draft = automatic.optimised(curves, settings)
    alpha, beta = settings.alpha or stages.ALPHA, settings.beta or stages.BETA
    limits = replace(limits, earliest_start=-1 / alpha)  # With a low alpha it would drift away from its sentence.
    if settings.alpha is None:
        draft, alpha = _with_best_rate(draft, draft.is_phrase, alpha, _ALPHA_RANGE, target, limits)
    if settings.beta is None:
        draft, beta = _with_best_rate(draft, ~draft.is_phrase, beta, _BETA_RANGE, target, limits)
    spread, own = settings.rate_spread, settings.own_rates or (False, False)
    limits = replace(limits, alpha=(alpha / spread, alpha * spread), beta=(beta / spread, beta * spread))
    draft.climb(target, limits, rates=own)
    return stages.without_needless(draft, target, limits, settings.min_gain, own).model(alpha, beta)


def _with_best_rate(
    draft: Draft, rows: Rows, rate: float, allowed: Range, target: Target, limits: Limits
) -> tuple[Draft, float]:
    """Climb in the rate that `rows` share; after each step the other numbers climb to suit it."""
    error = draft.error(target)
    for factor in _FACTORS if rows.any() else ():
        start = rate
        for step in (factor, 1 / factor):
            while allowed[0] <= rate * step <= allowed[1]:
                trial = draft.copy()
                trial.commands[rows, RATE] = rate * step
                if rows[0] and trial.is_phrase[0]:
                    trial.commands[0, ONSET] = max(trial.commands[0, ONSET], -limits.longest_lead / (rate * step))
                trial.climb(target, limits, sweeps=80)
                if (trial_error := trial.error(target)) >= error:
                    break
                draft, rate, error = trial, rate * step, trial_error
            if rate != start:
                break
    return draft, rate
