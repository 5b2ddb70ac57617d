"""The `joint` estimator: choose commands within a grammar, and then measure them with hardly any of its priors."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Estimate, Model
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.joint.anchoring import anchored
from praat_fujisaki.estimators.joint.certainty import certainties, estimates, with_tone_doubts
from praat_fujisaki.estimators.joint.evidence import evidence_of
from praat_fujisaki.estimators.joint.grammar.choice import plan_for
from praat_fujisaki.estimators.joint.habits import with_habits
from praat_fujisaki.estimators.joint.pooling import pooled
from praat_fujisaki.estimators.joint.problem import Problem
from praat_fujisaki.estimators.joint.settings import Settings as Settings
from praat_fujisaki.estimators.joint.splicing import polished, spliced, swept, without_vanished

# A sweep drops hypotheses that cost a beam more than its best; one is wide enough for a stray command to be born. Each
# is a beam, a shift of its grid in frames, which changes what it overlooks, and by how much it lowers ln Fb. A very
# clean contour gets more of them, as it frees the constants.
_LATER_SWEEPS = ((50.0, 7, 0.0), (40.0, 14, 0.0))
_CLEAN_SWEEPS = ((24.0, 0, 0.1), (24.0, 21, 0.0), (24.0, 10, 0.05))
# The share of a long recording's F0 that may lie under Fb. Commands can only raise F0, except in a tone language.
_MOST_UNDER, _MOST_UNDER_TONES = 0.1, 0.5


def estimate(contour: Contour, annotation: Annotation | None, settings: Settings) -> Model:
    """The commands that minimise the joint objective, with their values then fitted more closely."""
    grammar = with_habits(plan_for(contour, annotation, settings.has_tones), settings)
    problem = Problem(contour, grammar.with_detail(settings.detail), settings)
    best, misfit = problem.first_guess()
    contested = best.commands[:0]
    for number, (beam, phase, lower) in enumerate((*_LATER_SWEEPS, *_CLEAN_SWEEPS)):
        if number >= len(_LATER_SWEEPS) and grammar.firmness(misfit.noise) == 1:
            break
        frames, priors = problem.choosing(misfit)
        best = polished(frames, priors, best.commands, best.constants)
        start = best.constants - (0.0 if settings.fb else lower, 0, 0, 0)
        best, close_calls = spliced(frames, priors, best, swept(frames, priors, start, beam, phase))
        misfit, contested = problem.misfit(best, misfit), np.concatenate((contested, close_calls))

    close, loose = problem.measuring(misfit)
    best = without_vanished(close, loose, polished(close, loose, best.commands, best.constants))
    frames, priors = problem.choosing(misfit)
    residual = problem.residual(best)
    model = problem.model(
        best, certainties(frames, priors, best, residual, contested, problem.priors.sites[:, pr.COST])
    )
    model = replace(model, estimates=estimates(frames, priors, best, residual))
    if annotation is None:
        return model
    return with_tone_doubts(anchored(model, annotation, contour, grammar), annotation)


def learn(
    samples: Sequence[tuple[Contour, Annotation | None]], whole: Contour, settings: Settings
) -> tuple[Settings, dict[str, Estimate]]:
    """The settings for all pieces of a long recording, from some of them; and how well the constants are known."""
    speaker = pooled({"": [evidence_of(*sample, settings) for sample in samples]}, settings.alpha)
    base = speaker.bases[""]
    most_under = _MOST_UNDER_TONES if settings.has_tones else _MOST_UNDER
    highest = round(float(np.quantile(whole.f0[whole.voiced], most_under)), 2)
    if base.value > highest:  # The samples have missed a lower register.
        base = Estimate(highest, min(highest, base.low), base.high, determined=False)
    found = {"fb": base, "alpha": speaker.alpha, "beta": speaker.beta}
    free = {name: each for name, each in found.items() if getattr(settings, name) is None}
    learned: dict[str, Any] = {name: habit for name, habit in speaker.habits.items() if not getattr(settings, name)}
    learned |= {name: each.value for name, each in free.items()}
    return replace(settings, **learned), free
