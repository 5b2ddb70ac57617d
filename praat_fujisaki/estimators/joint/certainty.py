"""How well the contour determines each command: standard errors from the curvature of the objective."""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.model import Certainty
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import layout as at
from praat_fujisaki.estimators.joint.least_squares import Flags, normal_equations
from praat_fujisaki.estimators.joint.objective import free_values, prior_terms
from praat_fujisaki.estimators.joint.priors import ACCENT_COST, PHRASE_COST
from praat_fujisaki.estimators.joint.splicing import Solution

_LAGS = 8  # Residuals further apart than this many frames count as independent.
_FITTED_AWAY = 4.5  # The fit absorbs the slow part of the noise, so the residuals understate its variance this much.
_TIME_SD = 0.15  # s; what is known about a time that F0 does not show
_LEAST_ERROR = 0.001  # ln F0
_EDGE_SHOWS = (0.02, 0.14)  # An accent's edge shows in F0 between these delays,
_FEWEST_SHOWING = 2  # if that many frames there are voiced.
_LOOSE_EDGE, _LOOSE_PHRASE = 0.05, 0.1  # standard errors in seconds
_BARELY_NEEDED = 1.5


def certainties(frames: at.Frames, priors: at.Priors, solution: Solution, residual: Floats) -> list[Certainty]:
    """One for each command. `frames` are those of the objective, in which a command has its cost."""
    _, commands, constants = solution
    free = free_values(priors, commands)
    honest = frames._replace(weight=frames.weight * _precision(frames, residual))
    curvature = _curvature(honest, priors, solution, free, prior_terms(priors, commands, 0.0), residual)
    is_time = (np.arange(free.size) % 3 != at.AMPLITUDE) & (np.arange(free.size) < free.size - 3)
    errors = np.sqrt(_variances(curvature, is_time * _TIME_SD**-2))

    # Amplitudes and ln Fb enter linearly, so the loss from leaving one command out has a closed form.
    linear = free & ~is_time
    linear[-2:] = False
    curvature = _curvature(frames, priors, solution, linear, np.empty((0, 5)), residual)
    losses = commands[:, at.AMPLITUDE] ** 2 / _variances(curvature, np.ones(free.size))[at.AMPLITUDE : -3 : 3]
    rows = zip(commands.tolist(), errors[:-3].reshape(-1, 3).tolist(), losses.tolist(), strict=True)
    return [_certainty(command, error, loss, frames.weight) for command, error, loss in rows]


def _precision(frames: at.Frames, residual: Floats) -> float:
    """The factor that turns the weights into inverse variances, allowing for errors that last several frames."""
    scaled = np.sqrt(frames.weight) * np.clip(residual, -frames.knee, frames.knee)
    lasting = sum(2 * (1 - lag / _LAGS) * scaled[lag:] @ scaled[:-lag] for lag in range(1, _LAGS))
    total = scaled @ scaled + max(lasting, 0.0) + frames.weight.sum() * _LEAST_ERROR**2
    return np.count_nonzero(frames.weight) / (_FITTED_AWAY * total)


def _curvature(
    frames: at.Frames, priors: at.Priors, solution: Solution, free: Flags, terms: Floats, residual: Floats
) -> Floats:
    """Half the objective's second derivatives. A piece has a few hundred values at most, so this is dense."""
    _, commands, constants = solution
    order, first, base, matrix, _ = normal_equations(frames, commands, constants, free, terms, priors.tables, residual)
    dense = np.zeros((free.size, free.size))
    for i, index in enumerate(order):
        others = order[first[i] : i + 1]
        dense[index, others] = dense[others, index] = matrix[base[i] + first[i] : base[i] + i + 1]
    return dense


def _variances(curvature: Floats, vague_prior: Floats) -> Floats:
    return np.abs(np.diag(np.linalg.inv(curvature + np.diag(vague_prior + 1e-3))))


def _certainty(command: list[float], errors: list[float], loss: float, weight: Floats) -> Certainty:
    is_phrase = command[at.KIND] == at.PHRASE
    need = loss / (PHRASE_COST if is_phrase else ACCENT_COST)
    doubts = ["barely needed"] if need < _BARELY_NEEDED else []
    if is_phrase and errors[at.ONSET] > _LOOSE_PHRASE:
        doubts.append("time uncertain")
    for name, column in () if is_phrase else (("onset", at.ONSET), ("offset", at.OFFSET)):
        first, last = (max(round((command[column] + delay) / STEP), 0) for delay in _EDGE_SHOWS)
        if np.count_nonzero(weight[first:last]) < _FEWEST_SHOWING:
            doubts.append(f"{name} in a voiceless gap")
        elif errors[column] > _LOOSE_EDGE:
            doubts.append(f"{name} uncertain")
    if errors[at.AMPLITUDE] > abs(command[at.AMPLITUDE]) / 2:
        doubts.append("amplitude uncertain")
    onset, offset, amplitude = (round(max(error, 1e-4), 4) for error in errors)
    return Certainty(onset, amplitude, round(need, 2), None if is_phrase else offset, tuple(doubts))
