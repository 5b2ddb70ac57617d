"""Symmetric positive definite band matrices, in LAPACK's lower form: `bands[d, j]` is the entry (j + d, j)."""

from __future__ import annotations

import numpy as np
from scipy.linalg import cho_solve_banded, cholesky_banded

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.types import Floats


class Factored:
    """A band matrix after Cholesky factorisation. Everything here takes time in step with its length."""

    def __init__(self, bands: Floats) -> None:
        self._lower = cholesky_banded(bands, lower=True, check_finite=False)

    def solve(self, right: Floats) -> Floats:
        return cho_solve_banded((self._lower, True), right, check_finite=False)

    def log_determinant(self) -> float:
        return 2 * float(np.log(self._lower[0]).sum())

    def inverse_bands(self) -> Floats:
        """The entries of the inverse that lie within the band."""
        return _inverse_columns(np.ascontiguousarray(self._lower.T)).T


@kernel()
def _inverse_columns(lower: Floats) -> Floats:
    """Takahashi's recursion: within the band, a column of the inverse needs only the columns to its right."""
    size, width = lower.shape
    inverse = np.zeros((size, width))
    for j in range(size - 1, -1, -1):
        reach = min(width, size - j)
        for d in range(reach - 1, -1, -1):
            total = 1 / lower[j, 0] if d == 0 else 0.0
            for e in range(1, reach):
                total -= lower[j, e] * inverse[j + min(d, e), abs(d - e)]
            inverse[j, d] = total / lower[j, 0]
    return inverse
