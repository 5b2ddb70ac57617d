"""The detection rate of Kameoka et al. (2015, equation 94): how many reference commands a model finds.

Commands are aligned one to one, in time order. Two phrase commands match if their times differ by less than the
tolerance; two accents if they have the same sign and their onsets and offsets do so on average. Sizes play no part.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Model

TOLERANCES = (0.1, 0.2, 0.3)


@dataclass(frozen=True)
class Tally:
    """The errors made on one kind of command. Tallies of several files add up with ``+``.

    Attributes
    ----------
    reference : int
        The number of true commands.
    insertions, deletions, substitutions : int
        Commands that were found but are not true, true but not found, and found in the wrong place.
    errors : int
        Their sum.
    rate : float
        Per cent detected. Many insertions take it below 0; it is NaN if there is nothing to detect.
    """

    reference: int = 0
    insertions: int = 0
    deletions: int = 0
    substitutions: int = 0

    def __add__(self, other: Tally) -> Tally:
        return Tally(
            self.reference + other.reference,
            self.insertions + other.insertions,
            self.deletions + other.deletions,
            self.substitutions + other.substitutions,
        )

    @property
    def errors(self) -> int:
        return self.insertions + self.deletions + self.substitutions

    @property
    def rate(self) -> float:
        return 100 * (1 - self.errors / self.reference) if self.reference else math.nan


@dataclass(frozen=True)
class Detection:
    """How many true commands were found. Add the detections of several files to get the rate of the set.

    Attributes
    ----------
    phrases, accents : Tally
        The errors by kind of command.
    rate : float
        Per cent detected, over both kinds together.
    """

    phrases: Tally = Tally()
    accents: Tally = Tally()

    def __add__(self, other: Detection) -> Detection:
        return Detection(self.phrases + other.phrases, self.accents + other.accents)

    @property
    def rate(self) -> float:
        return (self.phrases + self.accents).rate


def detection(model: Model, reference: Model, tolerance: float = 0.1) -> Detection:
    """Score the commands of `model` against those of `reference`, within `tolerance` seconds."""
    if not 0 < tolerance < math.inf:
        raise UsageError(f"tolerance={tolerance:g} must be a positive number of seconds; 0.1 to 0.3 is usual.")
    t0 = np.array([phrase.t0 for phrase in model.phrases])
    t1, t2, aa = np.array([(accent.t1, accent.t2, accent.aa) for accent in model.accents]).reshape(-1, 3).T
    phrases = [np.abs(t0 - true.t0) < tolerance for true in reference.phrases]
    accents = [
        ((np.abs(t1 - true.t1) + np.abs(t2 - true.t2)) / 2 < tolerance) & (aa * true.aa >= 0)
        for true in reference.accents
    ]
    return Detection(_align(phrases, t0.size), _align(accents, t1.size))


def _align(matches: list[NDArray[np.bool_]], found: int) -> Tally:
    """The alignment with the fewest errors and, among those, the fewest substitutions.

    `matches` holds one row per reference command. A cost counts errors in units of `error`, plus substitutions.
    """
    error = len(matches) + 1
    inserted = error * np.arange(found + 1)
    row = inserted
    for match in matches:
        below = row + error
        below[1:] = np.minimum(below[1:], row[:-1] + (error + 1) * ~match)
        row = np.minimum.accumulate(below - inserted) + inserted
    errors, substitutions = divmod(int(row[-1]), error)
    insertions = (errors - substitutions + found - len(matches)) // 2
    return Tally(len(matches), insertions, errors - substitutions - insertions, substitutions)
