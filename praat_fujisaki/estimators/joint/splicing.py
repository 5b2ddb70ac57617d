"""Combine two explanations of one contour: wherever they differ, keep the cheaper."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.joint.objective import opening_at, polish
from praat_fujisaki.estimators.joint.siting import assign
from praat_fujisaki.estimators.joint.sweep import sweep
from praat_fujisaki.estimators.solver import layout as at
from praat_fujisaki.estimators.solver.least_squares import subtract

_SAME = 0.04  # Commands of one kind whose edges lie this close are the same command.
_ALIKE = 0.12  # Further apart than this, they are another analysis,
_CLOSE_CALL = 3.0  # and that is a rival if its cost is this near.
_PHRASE_SPAN = 0.45  # A phrase command competes with the accents in this many seconds after it.
_LEAST_EFFECT, _LEAST_EFFECT_IF_PRESSED = 0.25, 0.5  # semitones
_HOPELESS = 6.0  # A trial that is this much dearer after a few steps is given up.


class Solution(NamedTuple):
    cost: float
    commands: Floats
    constants: Floats


def polished(frames: at.Frames, priors: pr.Priors, commands: Floats, constants: Floats, steps: int = 40) -> Solution:
    commands, constants = commands.copy(), constants.copy()
    return Solution(polish(frames, priors, commands, constants, steps, 0.02), commands, constants)


def swept(frames: at.Frames, priors: pr.Priors, constants: Floats, beam: float, phase: int) -> Solution:
    return polished(frames, priors, sweep(frames, priors, constants, beam, phase), constants)


def without_vanished(frames: at.Frames, priors: pr.Priors, solution: Solution) -> Solution:
    """Remove the accents that hardly change the voiced contour, and the commands pressed against their least amplitude.

    A pressed command stays if the grammar expects it and that is cheaper. The first phrase command always stays.
    """
    count = len(solution.commands)
    for row in reversed(range(count)):
        onset, kind, amplitude = solution.commands[row, [at.ONSET, at.KIND, at.AMPLITUDE]]
        least = priors.amplitudes[pr.OF_PHRASES if kind == at.PHRASE else pr.OF_ACCENTS, pr.LEAST]
        is_pressed = (-amplitude if kind == at.NEGATIVE else amplitude) <= least
        if kind != at.PHRASE:
            needed = _LEAST_EFFECT_IF_PRESSED if is_pressed else _LEAST_EFFECT
            is_unwanted = is_pressed and not _is_expected(priors, solution.commands, row)
            is_idle = is_unwanted or _effect(frames, solution, row) * SEMITONES_PER_NEPER < needed
        elif row > 0:
            is_idle = is_pressed and opening_at(priors.openings, onset) < 0
        else:
            continue
        if is_idle or is_pressed:
            trial = polished(frames, priors, np.delete(solution.commands, row, axis=0), solution.constants)
            if is_idle or trial.cost < solution.cost:
                solution = trial
    # The others have moved meanwhile, and one that was kept may now be idle.
    return without_vanished(frames, priors, solution) if len(solution.commands) < count else solution


def _is_expected(priors: pr.Priors, commands: Floats, row: int) -> bool:
    site = assign(priors, commands)[row]
    return bool(site != pr.NO_SITE and priors.sites[site, pr.COST] < 0)


def _effect(frames: at.Frames, solution: Solution, row: int) -> float:
    """The most by which a command moves a voiced frame."""
    response = np.zeros(frames.weight.size)
    subtract(solution.commands[row : row + 1], solution.constants, response)
    return float(np.abs(response[frames.weight > 0]).max())


def spliced(frames: at.Frames, priors: pr.Priors, one: Solution, other: Solution) -> tuple[Solution, Floats]:
    """The cheaper solution, with each stretch of the dearer one that improves it; and the commands in close calls."""
    best, donor = (one, other) if one.cost <= other.cost else (other, one)
    contested = [_contested(best, donor)]
    own, foreign = _unmatched(best.commands, donor.commands)
    stretches = _stretches(np.concatenate((best.commands[own], donor.commands[foreign])))
    for start, end in stretches if len(stretches) > 1 else ():
        own, foreign = _unmatched(best.commands, donor.commands)
        own &= (best.commands[:, at.ONSET] >= start) & (best.commands[:, at.ONSET] <= end)
        foreign &= (donor.commands[:, at.ONSET] >= start) & (donor.commands[:, at.ONSET] <= end)
        mixed = np.concatenate((best.commands[~own], donor.commands[foreign]))
        mixed = mixed[np.lexsort((mixed[:, at.ONSET], mixed[:, at.KIND] != at.PHRASE))]
        trial = polished(frames, priors, mixed, best.constants, 3)
        if trial.cost < best.cost + _HOPELESS:
            trial = polished(frames, priors, trial.commands, trial.constants)
        contested.append(_contested(best, trial))
        if trial.cost < best.cost:
            best = trial
    return best, np.concatenate(contested)


def _contested(one: Solution, other: Solution) -> Floats:
    """The commands in which two solutions clearly differ, if they cost nearly the same."""
    if abs(one.cost - other.cost) > _CLOSE_CALL:
        return one.commands[:0]
    own, foreign = _unmatched(one.commands, other.commands, _ALIKE)
    return np.concatenate((one.commands[own], other.commands[foreign]))


def is_among(commands: Floats, others: Floats) -> np.ndarray:
    """Whether each command is like one of the others."""
    return ~_unmatched(commands, others, _ALIKE)[0]


def _unmatched(one: Floats, other: Floats, within: float = _SAME) -> tuple[np.ndarray, np.ndarray]:
    """Which rows of each have no twin in the other."""
    edges = [at.ONSET, at.OFFSET]
    twins = np.abs(one[:, None, edges] - other[None, :, edges]).max(axis=2) < within
    twins &= one[:, None, at.KIND] == other[None, :, at.KIND]
    return ~twins.any(axis=1), ~twins.any(axis=0)


def _stretches(commands: Floats) -> list[tuple[float, float]]:
    """The stretches of time that overlapping commands cover together."""
    stretches: list[tuple[float, float]] = []
    for onset, offset, _, kind, _ in sorted(commands.tolist()):
        start, end = onset - _SAME, (onset + _PHRASE_SPAN if kind == at.PHRASE else offset) + _SAME
        if stretches and start <= stretches[-1][1]:
            start, earlier_end = stretches.pop()
            end = max(end, earlier_end)
        stretches.append((start, end))
    return stretches
