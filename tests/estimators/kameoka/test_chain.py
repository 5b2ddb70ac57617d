"""The semi-Markov recursions against a list of every path."""

import itertools
import math

import numpy as np
import pytest
from scipy.special import logsumexp

from praat_fujisaki.core.learned import CommandStatistics, Durations
from praat_fujisaki.estimators.kameoka.chain import Chain

R0, P0, R1, A0, A1 = range(5)
FRAMES = 11
STATISTICS = CommandStatistics(
    Durations((0.5, 0.2, 0.3), 0.6), Durations((0.6, 0.1, 0.3), 0.3), Durations((0, 0.6, 0.4), 0.5), 0.4, (1,), (1,), ""
)
NEXT = {R0: {P0: 1}, P0: {R1: 1}, R1: {A0: 0.5, A1: 0.5}, A0: {R0: 0.4, R1: 0.6}, A1: {R0: 0.4, R1: 0.6}}


def lasting(state, frames):
    if state == P0:
        return float(frames == 1)
    table = {R0: STATISTICS.before_phrase, R1: STATISTICS.before_accent}.get(state, STATISTICS.accent)
    if frames < 3:
        return table.chances[frames - 1]
    return table.chances[2] * (1 - table.persistence) * table.persistence ** (frames - 3)


def every_path():
    paths = [[R0]]
    for _ in range(FRAMES - 1):
        paths = [[*path, state] for path in paths for state in (path[-1], *NEXT[path[-1]])]
    for path in paths:
        visits = [(state, len(list(run))) for state, run in itertools.groupby(path)]
        chance = math.prod(NEXT[a][b] for (a, _), (b, _) in itertools.pairwise(visits))
        chance *= math.prod(lasting(*visit) for visit in visits[1:-1])
        if chance and path[-1] == R0:
            yield path, math.log(chance)


PATHS, PRIORS = map(np.array, zip(*every_path(), strict=True))


@pytest.mark.parametrize("spread", [0.5, 3, 2000])
def test_viterbi_and_forward_backward_equal_brute_force(spread):
    chain = Chain.of(STATISTICS, 2)
    for seed in range(40):
        emissions = np.random.default_rng(seed).normal(0, spread, (5, FRAMES))
        emissions[R0] -= spread * (seed % 3)
        scores = PRIORS + emissions[PATHS, np.arange(FRAMES)].sum(axis=1)
        assert chain.viterbi(emissions).tolist() == PATHS[scores.argmax()].tolist()
        occupancy, total = chain.forward_backward(emissions)
        assert total == pytest.approx(logsumexp(scores), abs=1e-8)
        chances = np.exp(scores - logsumexp(scores))
        np.testing.assert_allclose(occupancy, [chances @ (state == PATHS) for state in range(5)], atol=1e-9)


def test_the_probability_of_a_path():
    chain = Chain.of(STATISTICS, 2)
    np.testing.assert_allclose([chain.log_probability(path) for path in PATHS], PRIORS)
    assert chain.log_probability(np.array([R0, P0, P0, R1, A0, A0, R0])) == -math.inf
    assert chain.log_probability(np.array([R0, P0, R1, A0, A0, A1, A1, R0])) == -math.inf
