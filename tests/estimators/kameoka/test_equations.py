"""The linear-time steps against the paper's equations, written out with dense matrices."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.linalg import block_diag
from scipy.optimize import minimize_scalar
from scipy.stats import multivariate_normal

from praat_fujisaki.estimators.kameoka import nonnegative_em, viterbi_em
from praat_fujisaki.estimators.kameoka.filters import Filter
from praat_fujisaki.estimators.kameoka.parameters import Observation, Parameters, with_ceiling
from praat_fujisaki.estimators.kameoka.posterior import expect
from tests.kameoka_support import dense

STATES = np.repeat([0, 1, 2, 3, 2, 4, 0], [2, 1, 3, 6, 2, 5, 5])
K = STATES.size
THETA = Parameters(STATES, np.full(K, 30.0), np.array([0.3, 0.5]), 0.5, 0.02, Filter(30.0), Filter(6.0), 4.6)
RANDOM = np.random.default_rng(0)
SEEN = Observation(0.0, THETA.log_f0() + RANDOM.normal(0, 0.05, K), RANDOM.uniform(100, 900, K))
SEEN.precision[[0, 1, 10, 11]] = 1e-4
FP, FA = dense(THETA.phrase_filter, K), dense(THETA.accent_filter, K)


def dense_moments():
    """Equations 52, 54 and 55, and the log of equation 49."""
    phrase, accent = THETA.means()
    m = np.concatenate((np.linalg.solve(FP, phrase), np.linalg.solve(FA, accent), np.full(K, THETA.base)))
    blocks = FP.T @ FP / THETA.phrase_variance, FA.T @ FA / THETA.accent_variance, np.diag(SEEN.precision)
    prior, h = block_diag(*map(np.linalg.inv, blocks)), np.hstack([np.eye(K)] * 3)
    gain = prior @ h.T @ np.linalg.inv(h @ prior @ h.T)
    mean = m + gain @ (SEEN.values - h @ m)
    second = prior - gain @ h @ prior + np.outer(mean, mean)
    return mean, second, multivariate_normal(h @ m, h @ prior @ h.T).logpdf(SEEN.values)


def test_the_banded_e_step_equals_equations_54_and_55():
    mean, second, likelihood = dense_moments()
    posterior = expect(SEEN, THETA)
    for i, component in enumerate((posterior.phrase, posterior.accent)):
        block = slice(i * K, (i + 1) * K)
        np.testing.assert_allclose(component.mean, mean[block], atol=1e-9)
        covariance = second[block, block] - np.outer(mean[block], mean[block])
        for d in range(3):
            np.testing.assert_allclose(component.covariance[d, : K - d], np.diag(covariance, d), rtol=1e-6)
    np.testing.assert_allclose(SEEN.values - posterior.phrase.mean - posterior.accent.mean, mean[2 * K :])
    constant = 0.5 * np.log(SEEN.precision / (2 * np.pi)).sum()
    assert posterior.log_likelihood + constant == pytest.approx(likelihood, abs=1e-6)


@pytest.mark.parametrize("which", [0, 1])
def test_the_variance_is_equation_70_and_the_quartic_maximises_equation_65(which):
    mean, second, _ = dense_moments()
    block = slice(which * K, (which + 1) * K)
    posterior, command = expect(SEEN, THETA), THETA.means()[which]
    component = (posterior.phrase, posterior.accent)[which]
    shape = (THETA.phrase_filter, THETA.accent_filter)[which]
    variance, prior = 2.0, viterbi_em.Prior(shape.psi * 1.3, shape.psi / 20)

    def error(psi):
        f = dense(Filter(psi), K)
        return np.trace(f.T @ f @ second[block, block]) - 2 * command @ f @ mean[block] + command @ command

    def loss(psi):
        return error(psi) / (2 * variance) - 2 * K * np.log(psi) - prior.log_density(psi)

    assert component.squared_error(shape, command) == pytest.approx(error(shape.psi), rel=1e-6)
    best = minimize_scalar(loss, bounds=(1.1, 100), method="bounded").x
    assert abs(best - shape.psi) > 0.1
    assert viterbi_em.best_filter(component, command, variance, prior).psi == pytest.approx(best, abs=1e-3)


def test_the_non_negative_update_equals_equations_79_to_84():
    random = np.random.default_rng(1)
    functions, occupancy = random.uniform(0.05, 1, (2, K)), random.dirichlet(np.ones(5), K).T
    theta = replace(THETA, base=4.9)
    responses = np.linalg.inv(FP), np.linalg.inv(FA)
    total = responses[0] @ functions[0] + responses[1] @ functions[1]
    means = occupancy[1] * 30, occupancy[3] * 0.3 + occupancy[4] * 0.5
    found = nonnegative_em.update_functions(SEEN, occupancy, nonnegative_em.Estimate(*functions, theta))
    for i, variance in enumerate((theta.phrase_variance, theta.accent_variance)):
        g = np.tril(responses[i])
        share = np.where(g > 0, g * functions[i] / total[:, None], 1.0)
        above = (SEEN.precision * (SEEN.values - theta.base)) @ g + means[i] / variance
        below = SEEN.precision @ (g**2 / share) + 1 / variance
        np.testing.assert_allclose(found[i], np.maximum(above / below, 0), atol=1e-10)
    assert found.accent.min() < 1e-10


@pytest.mark.parametrize(("alpha", "beta"), [(3, 20), (1, 10), (6, 35)])
def test_the_stored_commands_give_the_contour_that_was_fitted(alpha, beta):
    states = np.repeat([0, 1, 2, 3, 2, 4, 0], [5, 1, 20, 30, 10, 8, 100])
    shapes = {"phrase_filter": Filter.with_rate(alpha), "accent_filter": Filter.with_rate(beta)}
    theta = replace(THETA, states=states, impulses=np.full(states.size, 40.0), **shapes)
    model, times = theta.model(7.0), 7 + 0.01 * np.arange(states.size)
    assert (model.alpha, model.beta, model.gamma) == pytest.approx((alpha, beta, 1))
    assert model.phrases[0].ap == pytest.approx(40 * 0.01, rel=1e-3)
    np.testing.assert_allclose(model.log_f0(times), theta.log_f0(), atol=0.0002 * beta + 0.001)  # worst at steps
    capped = with_ceiling(model, 0.9)
    assert np.linalg.norm(capped.log_f0(times) - theta.log_f0()) < np.linalg.norm(
        replace(model, gamma=0.9).log_f0(times) - theta.log_f0()
    )
