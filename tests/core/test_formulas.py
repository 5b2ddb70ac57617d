"""The model's formulas against values that were worked out apart from the product, with `bc -l`."""

import pytest

from praat_fujisaki.core.model import Accent, Model, Phrase, phrase_response, step_response

MODEL = Model(
    100, 2, 20, 0.9,
    phrases=(Phrase(-0.2, 0.5), Phrase(1, 0.2, alpha=3)),
    accents=(Accent(0.3, 0.6, 0.4), Accent(1.2, 1.3, -0.25, beta=30)),
)  # fmt: skip


@pytest.mark.parametrize(
    ("lag", "alpha", "expected"),
    [(-0.1, 2, 0), (0.1, 2, 0.3274923012), (0.5, 2, 0.7357588823), (2, 2, 0.1465251111), (0.25, 3, 1.0628247437)],
)
def test_the_response_to_a_phrase_command(lag, alpha, expected):
    assert phrase_response(lag, alpha) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("lag", "beta", "gamma", "expected"),
    [
        (-0.1, 20, 0.9, 0),
        (0.02, 20, 0.9, 0.0615519356),
        (0.1, 20, 0.9, 0.5939941503),
        (0.19, 20, 0.9, 0.8926202951),
        (0.2, 20, 0.9, 0.9),
        (0.2, 20, 1, 0.9084218056),
        (0.05, 30, 0.9, 0.4421745996),
    ],
)
def test_the_response_to_a_step(lag, beta, gamma, expected):
    assert step_response(lag, beta, gamma) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("time", "hertz"),
    [
        pytest.param(-0.5, 100, id="before every command"),
        pytest.param(0, 130.75145152, id="a phrase alone"),
        pytest.param(0.35, 160.29643585, id="an accent rises"),
        pytest.param(0.55, 200.30985171, id="an accent at its ceiling"),
        pytest.param(0.68, 160.44344695, id="an accent falls"),
        pytest.param(1.25, 129.89920752, id="commands with their own alpha and beta"),
        pytest.param(1.35, 127.84609341, id="a short negative accent ends"),
        pytest.param(3, 101.97499747, id="the phrases' tails"),
    ],
)
def test_the_contour(time, hertz):
    assert MODEL.f0([time])[0] == pytest.approx(hertz, abs=1e-7)
