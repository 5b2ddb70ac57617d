"""Symmetric systems whose rows reach only a little way left of the diagonal, solved in linear time.

Row `i` holds the columns `first[i]` to `i`; entry (i, j) lies at `base[i] + j` of a flat array.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.types import Floats

Indices = NDArray[np.int64]


@kernel(fastmath=True)
def dot(a: Floats, a_start: int, b: Floats, b_start: int, count: int) -> float:
    left, right = a[a_start : a_start + count], b[b_start : b_start + count]
    total = 0.0
    for index in range(count):
        total += left[index] * right[index]
    return total


@kernel(error_model="numpy")
def solve(matrix: Floats, first: Indices, base: Indices, vector: Floats) -> None:
    """Replace the positive definite `matrix` by its Cholesky factor and `vector` by the solution."""
    for i in range(first.size):
        for j in range(first[i], i + 1):
            shared = max(first[i], first[j])
            rest = matrix[base[i] + j]
            for k in range(shared, j):
                rest -= matrix[base[i] + k] * matrix[base[j] + k]
            matrix[base[i] + j] = rest / matrix[base[j] + j] if j < i else np.sqrt(max(rest, 1e-12))
        for j in range(first[i], i):
            vector[i] -= matrix[base[i] + j] * vector[j]
        vector[i] /= matrix[base[i] + i]
    for i in range(first.size - 1, -1, -1):
        vector[i] /= matrix[base[i] + i]
        for j in range(first[i], i):
            vector[j] -= matrix[base[i] + j] * vector[i]
