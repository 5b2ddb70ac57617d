"""The solver's derivatives and its linear algebra."""

import numpy as np
import pytest

from praat_fujisaki.estimators.solver import layout as at
from praat_fujisaki.estimators.solver.least_squares import jacobian, subtract
from praat_fujisaki.estimators.solver.skyline import solve


def test_the_jacobian_is_the_derivative():
    commands = np.array([[0.123, 0, 0.4, at.PHRASE, 0], [0.512, 0.834, 0.3, at.POSITIVE, 0]])
    constants = np.array([4.5, 2.7, 20.0, 0.9])

    def contour(change):
        values = np.zeros(200)
        moved = commands + np.pad(change[:6].reshape(2, 3), ((0, 0), (0, 2)))
        subtract(moved, constants + np.append(change[6:], 0), values)
        return change[6] - values

    starts, ends, base, columns = jacobian(commands, constants, np.ones(200))
    for index, step in enumerate(1e-7 * np.eye(9)):
        column = np.zeros(200)
        column[starts[index] : ends[index]] = columns[base[index] + starts[index] : base[index] + ends[index]]
        assert column == pytest.approx((contour(step) - contour(-step)) / 2e-7, abs=1e-5)


def test_the_skyline_solver_equals_a_dense_one():
    random, first = np.random.default_rng(0), np.array([0, 0, 1, 3, 2, 0])
    lower = np.tril(random.normal(size=(6, 6))) * (np.arange(6) >= first[:, None])
    dense, right = lower + lower.T + 10 * np.eye(6), random.normal(size=6)
    rows = [dense[i, first[i] : i + 1] for i in range(6)]
    solution = right.copy()
    solve(np.concatenate(rows), first, np.cumsum([0, *map(len, rows[:-1])]) - first, solution)
    assert solution == pytest.approx(np.linalg.solve(dense, right))
