"""Combine two explanations of one contour: wherever they differ, keep the cheaper."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import layout as at
from praat_fujisaki.estimators.joint.objective import polish

_SAME = 0.04  # Commands of one kind whose edges lie this close are the same command.
_PHRASE_SPAN = 0.45  # A phrase command competes with the accents in this many seconds after it.
_HOPELESS = 6.0  # A trial that is this much dearer after a few steps is given up.


class Solution(NamedTuple):
    cost: float
    commands: Floats
    constants: Floats


def polished(frames: at.Frames, priors: at.Priors, commands: Floats, constants: Floats, steps: int = 40) -> Solution:
    commands, constants = commands.copy(), constants.copy()
    return Solution(polish(frames, priors, commands, constants, steps, 0.02), commands, constants)


def without_vanished(frames: at.Frames, priors: at.Priors, solution: Solution) -> Solution:
    """Remove the commands that the contour presses against their least amplitude, as it does under too high an Fb."""
    while True:
        kinds, amplitudes = solution.commands[:, at.KIND], solution.commands[:, at.AMPLITUDE]
        kept = np.where(kinds == at.NEGATIVE, -amplitudes, amplitudes) > priors.amplitudes[:, at.LEAST].max()
        if kept.all():
            return solution
        solution = polished(frames, priors, solution.commands[kept], solution.constants)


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
