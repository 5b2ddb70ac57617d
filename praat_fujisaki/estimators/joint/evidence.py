"""What one utterance says about its speaker's constants, whatever is usual for other speakers.

Commands that were chosen under one alpha and Fb confirm that alpha and Fb. So the utterance is analysed afresh from
starts all over their range. At any values, its likelihood is that of the analysis that suits them best.
"""

from __future__ import annotations

import itertools

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import habits
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.joint.anchoring import anchored
from praat_fujisaki.estimators.joint.certainty import curvature_of_constants
from praat_fujisaki.estimators.joint.grammar.choice import plan_for
from praat_fujisaki.estimators.joint.pooling import Analysis, Evidence
from praat_fujisaki.estimators.joint.problem import Problem
from praat_fujisaki.estimators.joint.settings import Settings
from praat_fujisaki.estimators.joint.splicing import polished, swept
from praat_fujisaki.estimators.solver import layout as at

_ALPHAS = (1.5, 2.1, 2.9, 4.0)
_BASES = (-0.1, 0.0, 0.1)  # from the usual ln Fb for the utterance's low range
_TIES = np.array([0.03, 0.08, 0.15])  # how far ln Fb, ln alpha and ln beta may move from a start at a cost of 1
_BEAM = 24.0


def evidence_of(contour: Contour, annotation: Annotation | None, settings: Settings) -> Evidence:
    grammar = habits.with_habits(plan_for(contour, annotation, settings.has_tones), settings)
    problem = Problem(contour, grammar.with_detail(settings.detail), settings)
    misfit = problem.misfit(*problem.first_guess())
    (frames, priors), (close, loose) = problem.choosing(misfit), problem.measuring(misfit)
    analyses = []
    shifts, alphas = (0.0,) if settings.fb else _BASES, (settings.alpha,) if settings.alpha else _ALPHAS
    for shift, alpha in itertools.product(shifts, alphas):
        start = problem.start + (shift, 0, 0, 0)
        start[at.ALPHA] = alpha
        solution = swept(frames, _tied(priors, start), start, _BEAM, 0)
        tied = _tied(priors, solution.constants)  # Tied anew, so that little trace of the start is left.
        solution = polished(frames, tied, solution.commands, solution.constants)
        measured = polished(close, _tied(loose, solution.constants), solution.commands, solution.constants)
        model = problem.model(measured)
        shown = habits.shown_by(model if annotation is None else anchored(model, annotation, contour, grammar))
        units = np.array([1, model.alpha, model.beta])
        curvature = curvature_of_constants(frames, tied, solution, problem.residual(solution)) * np.outer(units, units)
        best = np.log([model.fb, model.alpha, model.beta])
        analyses.append(Analysis(solution.cost, best.tolist(), np.linalg.inv(curvature).tolist(), shown))
    return Evidence(float(problem.start[at.LOG_FB]), analyses)


def _tied(priors: pr.Priors, constants: Floats) -> pr.Priors:
    """With the free constants held loosely at these values."""
    precision = (_TIES * (1, constants[at.ALPHA], constants[at.BETA])) ** -2
    is_fixed = np.isinf(priors.constants[:, pr.PRECISION])
    return priors._replace(constants=np.column_stack((constants[:3], np.where(is_fixed, np.inf, precision))))
