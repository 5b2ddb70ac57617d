"""How well the contour determines each command: standard errors from the curvature of the objective."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.model import Certainty, Estimate, Model
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.joint.constants import NAMES, estimate_from
from praat_fujisaki.estimators.joint.objective import free_values, opening_at, prior_terms
from praat_fujisaki.estimators.joint.siting import assign
from praat_fujisaki.estimators.joint.splicing import Solution, is_among
from praat_fujisaki.estimators.solver import layout as at
from praat_fujisaki.estimators.solver.least_squares import Flags, normal_equations, subtract

_LAGS = 8  # Residuals further apart than this many frames count as independent.
_FITTED_AWAY = 4.5  # The fit absorbs the slow part of the noise, so the residuals understate its variance this much.
_TIME_SD = 0.15  # s; what is known about a time that F0 does not show
_CONSTANTS_SD = (0.1, 0.4, 3.0)  # ln Fb, alpha and beta are held more tightly than they are known.
_BETWEEN_SPEAKERS = np.array([0.1, 0.25, 0.2])  # by how much the assumed ln Fb, ln alpha and ln beta may be wrong
_Z95 = 1.96
_FIXED = 1e12  # the curvature by a constant that cannot move
_LEAST_ERROR = 0.001  # ln F0
_USUAL_COST = 10.0  # of a command; the unit of `need`

# When a command is doubtful.
_LEAST_MARGIN = 8.0  # The objective would be less than this much worse without it.
_UNLIKELY = 8.0  # Its site costs more than this, so the word's cues speak against an accent.
_LOOSE_EDGE, _LOOSE_PHRASE = 0.08, 0.1  # standard errors in seconds
_LOOSE_AMPLITUDE = 0.15  # the standard error of Aa
_LEAST_SHOWN = 0.55  # No voiced frame is moved by this share of Aa, as when the command is very short.
_LARGE = 0.4  # A smaller Aa cannot be far off.
_EDGE_SHOWS = (0.02, 0.16)  # An accent's edge shows in F0 between these delays.


def certainties(
    frames: at.Frames, priors: pr.Priors, solution: Solution, residual: Floats, contested: Floats, site_costs: Floats
) -> list[Certainty]:
    """One for each command.

    `frames` are those of the objective, in which a command has its cost. `contested` are the commands that the search
    chose or dropped by a narrow margin. `site_costs` are the grammar's own; a clean contour raises those in `priors`.
    """
    _, commands, constants = solution
    free = free_values(priors, commands)
    sites = assign(priors, commands)
    honest = frames._replace(weight=frames.weight * _precision(frames, residual))
    vague = priors.constants.copy()
    vague[:, pr.PRECISION] = np.minimum(vague[:, pr.PRECISION], np.square(_CONSTANTS_SD) ** -1)
    terms = prior_terms(priors._replace(constants=vague), commands, sites)
    curvature = _curvature(honest, priors, solution, free, terms, residual)
    is_time = (np.arange(free.size) % 3 != at.AMPLITUDE) & (np.arange(free.size) < free.size - 3)
    errors = np.sqrt(_variances(curvature, is_time * _TIME_SD**-2))

    # Amplitudes and ln Fb enter linearly, so the loss from leaving one command out has a closed form.
    linear = free & ~is_time
    linear[-2:] = False
    curvature = _curvature(frames, priors, solution, linear, np.empty((0, at.TERM_COLUMNS)), residual)
    losses = commands[:, at.AMPLITUDE] ** 2 / _variances(curvature, np.ones(free.size))[at.AMPLITUDE : -3 : 3]
    found = []
    rows = zip(commands, sites, errors[:-3].reshape(-1, 3), losses.tolist(), is_among(commands, contested), strict=True)
    for command, site, error, loss, has_rival in rows:
        doubts = (*_about_need(command, site, loss, priors, site_costs), *_about_times(command, error, frames.weight))
        if command[at.KIND] != at.PHRASE and _is_size_unknown(command, constants, error, frames.weight):
            doubts += ("amplitude uncertain",)
        if has_rival:
            doubts += ("another analysis is nearly as good",)
        onset, offset, amplitude = np.maximum(error, 1e-4).round(4).tolist()
        need = round(loss / _USUAL_COST, 2)
        found.append(Certainty(onset, amplitude, need, None if command[at.KIND] == at.PHRASE else offset, doubts))
    return found


def estimates(
    frames: at.Frames, priors: pr.Priors, solution: Solution, residual: Floats
) -> tuple[tuple[str, Estimate], ...]:
    """For each free constant. Its error is partly that of F0, and partly that of the value that the prior assumes."""
    is_free = np.isfinite(priors.constants[:, pr.PRECISION])
    held = np.diag(np.where(is_free, priors.constants[:, pr.PRECISION], 0.0))
    curvature = curvature_of_constants(frames, priors, solution, residual)
    spread, units = np.linalg.inv(curvature), np.array([1, *solution.constants[[at.ALPHA, at.BETA]]])
    by_prior = (spread @ held) ** 2 @ (_BETWEEN_SPEAKERS * units) ** 2
    by_f0 = np.abs(np.diag(spread @ (curvature - held) @ spread)) / _precision(frames, residual)
    halves = _Z95 * np.sqrt(by_prior + by_f0) / units
    logs = (solution.constants[at.LOG_FB], *np.log(units[1:]))
    return tuple(
        (name, estimate_from(name, value, value - half, value + half))
        for name, value, half, free in zip(NAMES, logs, np.minimum(halves, 1.0), is_free, strict=True)
        if free
    )


def curvature_of_constants(frames: at.Frames, priors: pr.Priors, solution: Solution, residual: Floats) -> Floats:
    """Half the objective's second derivatives by ln Fb, alpha and beta, with the commands free to follow them."""
    terms = prior_terms(priors, solution.commands, assign(priors, solution.commands))
    free = free_values(priors, solution.commands)
    whole = _curvature(frames, priors, solution, free, terms, residual)
    of_commands = whole[:-3, :-3] + np.diag(np.where(np.arange(free.size - 3) % 3 == at.AMPLITUDE, 1e-3, _TIME_SD**-2))
    following = whole[-3:, :-3] @ np.linalg.solve(of_commands, whole[:-3, -3:])
    return whole[-3:, -3:] - following + np.diag(_FIXED * ~free[-3:])


def with_tone_doubts(model: Model, annotation: Annotation) -> Model:
    """The model with a doubt on each command of a syllable whose F0 contradicts its tone."""
    better = {syllable.rhyme[0]: syllable.better for syllable in annotation.tone_syllables if syllable.better}
    accents = []
    for accent in model.accents:
        if accent.anchor and accent.anchor.tone and accent.certainty and accent.anchor.time in better:
            doubts = (f"tone {better[accent.anchor.time]} fits better", *accent.certainty.doubts)
            accent = replace(accent, certainty=replace(accent.certainty, doubts=doubts))
        accents.append(accent)
    return replace(model, accents=tuple(accents))


def _precision(frames: at.Frames, residual: Floats) -> float:
    """The factor that turns the weights into inverse variances, allowing for errors that last several frames."""
    scaled = np.sqrt(frames.weight) * np.clip(residual, -frames.knee, frames.knee)
    lasting = sum(2 * (1 - lag / _LAGS) * scaled[lag:] @ scaled[:-lag] for lag in range(1, _LAGS))
    total = scaled @ scaled + max(lasting, 0.0) + frames.weight.sum() * _LEAST_ERROR**2
    return np.count_nonzero(frames.weight) / (_FITTED_AWAY * total)


def _curvature(
    frames: at.Frames, priors: pr.Priors, solution: Solution, free: Flags, terms: Floats, residual: Floats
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


def _about_need(command: Floats, site: int, loss: float, priors: pr.Priors, site_costs: Floats) -> list[str]:
    """What speaks against having the command at all. `loss` is how much the error would grow without it."""
    frame = int(np.clip(round(command[at.ONSET] / STEP), 0, priors.tables.shape[1] - 1))
    doubts = []
    if command[at.KIND] == at.PHRASE:
        opening = opening_at(priors.openings, command[at.ONSET])
        cost = priors.tables[pr.PHRASE_AT, frame] - (priors.openings[opening, pr.MISSING] if opening >= 0 else 0.0)
        if command[at.AMPLITUDE] <= priors.amplitudes[pr.OF_PHRASES, pr.LEAST]:
            return ["barely needed"]
    elif site == pr.NO_SITE:
        cost = priors.tables[pr.STRAY_AT if command[at.KIND] == at.POSITIVE else pr.NEGATIVE_AT, frame]
        if command[at.KIND] == at.POSITIVE and priors.sites.size:
            doubts.append("no accent expected here")
    else:
        cost = priors.sites[site, pr.COST]
        if site_costs[site] > _UNLIKELY:
            doubts.append("no accent expected here")
    return [*doubts, "barely needed"] if loss - cost < _LEAST_MARGIN else doubts


def _is_size_unknown(command: Floats, constants: Floats, errors: Floats, weight: Floats) -> bool:
    """Whether Aa is large although F0 shows little of it. The priors hide that from its standard error."""
    size, response = abs(command[at.AMPLITUDE]), np.zeros(weight.size)
    if size < _LARGE:
        return False
    subtract(command[None], constants, response)
    return bool(errors[at.AMPLITUDE] > _LOOSE_AMPLITUDE or np.abs(response[weight > 0]).max() < _LEAST_SHOWN * size)


def _about_times(command: Floats, errors: Floats, weight: Floats) -> list[str]:
    if command[at.KIND] == at.PHRASE:
        return ["time uncertain"] if errors[at.ONSET] > _LOOSE_PHRASE else []
    doubts = []
    for name, column in (("onset", at.ONSET), ("offset", at.OFFSET)):
        first, last = (max(round((command[column] + delay) / STEP), 0) for delay in _EDGE_SHOWS)
        is_hidden = not weight[first:last].any()
        # The priors keep an onset near the voice, so its standard error is small even where F0 does not show it.
        if errors[column] > _LOOSE_EDGE or (is_hidden and column == at.ONSET):
            doubts.append(f"{name} in a voiceless gap" if is_hidden else f"{name} uncertain")
    return doubts
