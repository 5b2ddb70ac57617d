"""Drop the commands that analysis-by-synthesis shows to be idle, and join accents that it has made one."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.banded import Factored
from praat_fujisaki.estimators.narusawa.synthesis import Trial, adjust

_APART = 1.0  # Seconds between commands that go in the same pass: closer ones may stand in for each other.
_SMALLEST = 0.02
_JOINABLE = 0.15


def adjust_and_prune(trial: Trial, least_gain: float) -> Trial:
    """Adjust the commands, until each but the opening one lowers the squared error by at least `least_gain`."""
    while True:
        trial = adjust(trial)
        rows = _pruned(trial, least_gain) if len(trial.rows) else trial.rows
        if len(rows) == len(trial.rows):
            return trial
        trial = trial.with_rows(rows)


def _pruned(trial: Trial, least_gain: float) -> Floats:
    covariance = Factored(trial.equations(limits=False)[0]).inverse_bands()
    rows = trial.rows.copy()
    options = [(loss, i, i) for i, loss in enumerate(_removal_losses(rows, covariance)) if i != trial.opening]
    accents = np.flatnonzero(~trial.is_phrase).tolist()
    for i, j in zip(accents, accents[1:], strict=False):
        if j == i + 1 and rows[j, 0] - rows[i, 1] < _JOINABLE and rows[i, 2] * rows[j, 2] > 0:
            options.append((_joining_loss(rows, covariance, i), i, j))
    kept, near = np.ones(len(rows), dtype=bool), np.zeros(len(rows), dtype=bool)
    for loss, i, j in sorted(options):
        if loss < least_gain and not near[j]:
            kept[j] = False
            if i != j:
                rows[i, 1:] = rows[j, 1], np.average(rows[[i, j], 2], weights=rows[[i, j], 1] - rows[[i, j], 0])
            near[slice(*rows[:, 0].searchsorted([rows[i, 0] - _APART, rows[j, 0] + _APART]))] = True
            near[max(i - 1, 0) : j + 2] = True
    return rows[kept]


def _block(covariance: Floats, indices: NDArray[np.int64]) -> Floats:
    across, down = indices[..., None, :], indices[..., :, None]
    return covariance[np.abs(across - down), np.minimum(across, down)]


def _removal_losses(rows: Floats, covariance: Floats) -> Floats:
    """How much the error would rise, to first order, if a command went and all others made up for it."""
    precision = np.linalg.inv(_block(covariance, np.arange(rows.size).reshape(-1, 3)))[:, 2, 2]
    return np.where(np.abs(rows[:, 2]) < _SMALLEST, 0.0, rows[:, 2] ** 2 * precision)


def _joining_loss(rows: Floats, covariance: Floats, i: int) -> float:
    """The same, if the gap after accent `i` closed and the next accent took on its amplitude."""
    contrast = np.array([[1.0, 0, -1, 0], [0, 1, 0, -1]])
    indices = 3 * i + np.array([1, 2, 3, 5])
    difference = contrast @ rows.ravel()[indices]
    return float(difference @ np.linalg.solve(contrast @ _block(covariance, indices) @ contrast.T, difference))
