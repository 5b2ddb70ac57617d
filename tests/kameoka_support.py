"""What the tests of Narusawa's and Kameoka's methods share."""

import numpy as np

from praat_fujisaki.core.model import Accent, Model, Phrase
from tests.support import contour_of

TRUTH = Model(
    110,
    3,
    20,
    1,
    phrases=(Phrase(0.1, 0.45), Phrase(1.75, 0.3)),
    accents=(Accent(0.45, 0.75, 0.4), Accent(1.05, 1.35, 0.25), Accent(2.1, 2.45, 0.35), Accent(2.75, 2.95, 0.3)),
)
GAPS = ((0, 0.3), (0.86, 0.93), (1.6, 1.9), (2.55, 2.6))


def utterance(model=TRUTH, noise=0.0, seed=0):
    return contour_of(model, 3.4, gaps=GAPS, noise=noise, seed=seed)


def times_of(model):
    return [p.t0 for p in model.phrases] + [time for a in model.accents for time in (a.t1, a.t2)]


def assert_constraints(model):
    """Section IV-A: no two commands overlap. Its order of commands is kept by fillers, which are not reported."""
    events = sorted([(p.t0, p.t0) for p in model.phrases] + [(a.t1, a.t2) for a in model.accents])
    assert all(earlier[1] < later[0] for earlier, later in zip(events, events[1:], strict=False))
    assert np.all(np.abs([p.ap for p in model.phrases] + [a.aa for a in model.accents]) >= 0.02)


def dense(shape, size):
    """F of equation 38, written out from equations 9 to 11."""
    psi = shape.psi
    return psi**2 * np.eye(size) - 2 * psi * (psi - 1) * np.eye(size, k=-1) + (psi - 1) ** 2 * np.eye(size, k=-2)
