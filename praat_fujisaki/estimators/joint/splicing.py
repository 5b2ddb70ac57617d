"""Combine two explanations of one contour: wherever they differ, keep the cheaper."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import layout as at
from praat_fujisaki.estimators.joint.least_squares import subtract
from praat_fujisaki.estimators.joint.objective import opening_at, polish

_SAME = 0.04  # Commands of one kind whose edges lie this close are the same command.
_PHRASE_SPAN = 0.45  # A phrase command competes with the accents in this many seconds after it.
_LEAST_EFFECT, _LEAST_EFFECT_IF_PRESSED = 0.25, 0.5  # semitones
_HOPELESS = 6.0  # A trial that is this much dearer after a few steps is given up.


class Solution(NamedTuple):
    cost: float
    commands: Floats
    constants: Floats


def polished(frames: at.Frames, priors: at.Priors, commands: Floats, constants: Floats, steps: int = 40) -> Solution:
    commands, constants = commands.copy(), constants.copy()
    return Solution(polish(frames, priors, commands, constants, steps, 0.02), commands, constants)


def without_vanished(frames: at.Frames, priors: at.Priors, solution: Solution) -> Solution:
    """Remove the accents that hardly change the voiced contour, and the commands pressed against their least amplitude.

    A pressed accent, or a pressed phrase command after a pause, stays if that is cheaper. The first phrase always does.
    """
    for row in reversed(range(len(solution.commands))):
        onset, kind, amplitude = solution.commands[row, [at.ONSET, at.KIND, at.AMPLITUDE]]
        least = priors.amplitudes[at.OF_PHRASES if kind == at.PHRASE else at.OF_ACCENTS, at.LEAST]
        is_pressed = (-amplitude if kind == at.NEGATIVE else amplitude) <= least
        if kind != at.PHRASE:
            needed = _LEAST_EFFECT_IF_PRESSED if is_pressed else _LEAST_EFFECT
            is_idle = _effect(frames, solution, row) * SEMITONES_PER_NEPER < needed
        elif row > 0:
            is_idle = is_pressed and opening_at(priors.openings, onset) < 0
        else:
            continue
        if is_idle or is_pressed:
            trial = polished(frames, priors, np.delete(solution.commands, row, axis=0), solution.constants)
            if is_idle or trial.cost < solution.cost:
                solution = trial
    return solution


def _effect(frames: at.Frames, solution: Solution, row: int) -> float:
    """The most by which a command moves a voiced frame."""
    response = np.zeros(frames.weight.size)
    subtract(solution.commands[row : row + 1], solution.constants, response)
    return float(np.abs(response[frames.weight > 0]).max())


def spliced(frames: at.Frames, priors: at.Priors, one: Solution, other: Solution) -> Solution:
    """The cheaper solution, with each stretch of the dearer one that improves it."""
    best, donor = (one, other) if one.cost <= other.cost else (other, one)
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
        if trial.cost < best.cost:
            best = trial
    return best


def _unmatched(one: Floats, other: Floats) -> tuple[np.ndarray, np.ndarray]:
    """Which rows of each have no twin in the other."""
    edges = [at.ONSET, at.OFFSET]
    twins = np.abs(one[:, None, edges] - other[None, :, edges]).max(axis=2) < _SAME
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
