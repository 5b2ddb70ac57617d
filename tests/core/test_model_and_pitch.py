"""The model's contour, and pitch tracking and cleaning."""

from dataclasses import FrozenInstanceError, replace

import numpy as np
import pytest

from praat_fujisaki import Accent, Model, Phrase, Settings, UsageError, analysis
from praat_fujisaki.analysis.doubts import doubts_about
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.result import measure
from praat_fujisaki.formats.model_json import model_to_dict
from praat_fujisaki.pitch.cleaning import clean
from tests.support import scorer
from tests.text_guided_support import TRUTH, utterance


def test_the_contour_is_the_scorers():
    model = replace(TRUTH, phrases=(*TRUTH.phrases, Phrase(1, -0.2, 3.5)), accents=(Accent(0.5, 0.55, -0.3, 31),))
    times = np.random.default_rng(0).uniform(-1, 30, 2000)
    assert model.log_f0(times) == pytest.approx(scorer().log_f0(model_to_dict(model), times), abs=1e-10)


def test_values_are_frozen_and_checked():
    with pytest.raises(FrozenInstanceError):
        TRUTH.fb = 1
    for make in (lambda: Accent(1, 0.5, 0.3), lambda: Model(0), lambda: Phrase(float("nan"), 1)):
        with pytest.raises(UsageError):
            make()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Model("100"), "'fb' must be a number, not '100'"),
        (lambda: Model(None), "'fb' must be a number, not None"),
        (lambda: Phrase(0, 0.3, [2]), "'alpha' must be a number"),
        (lambda: Accent(0, "1", 0.3), "'t2' must be a number"),
        (lambda: Model(100, phrases=[(0, 0.3)]), "'phrases' must be a list like"),
        (lambda: Model(100, accents=Accent(0, 1, 0.3)), "'accents' one like"),
    ],
)
def test_a_value_of_the_wrong_kind_is_named(make, message):
    with pytest.raises(UsageError, match=message):
        make()


@pytest.mark.parametrize("hertz", [60, 220, 650])
def test_the_range_is_found_for_low_and_high_voices(hertz):
    times = np.arange(24000) / 16000
    phase = 2 * np.pi * np.cumsum(hertz * (1 + 0.1 * times)) / 16000
    contour = analysis.load((sum(np.sin(k * phase) / k for k in range(1, 8)) / 4, 16000), Settings()).contour
    assert contour.voiced.sum() > 130
    assert contour.f0[contour.voiced] == pytest.approx(hertz * (1 + 0.1 * contour.times[contour.voiced]), rel=0.005)


@pytest.mark.parametrize("factor", [0.5, 2])
def test_an_octave_error_is_repaired_and_trusted_less(factor):
    true = utterance()
    f0 = true.f0.copy()
    f0[80:95] *= factor
    cleaned = clean(replace(true, f0=f0))
    assert cleaned.f0 == pytest.approx(true.f0)
    assert cleaned.weight[87] < cleaned.weight[120] / 2


def test_a_stray_frame_goes_and_the_edges_of_voicing_count_less():
    f0 = utterance().f0.copy()
    f0[210] = 400
    cleaned = clean(Contour.from_frames(f0))
    assert cleaned.f0[210] == 0
    assert cleaned.weight[230] < cleaned.weight[240]


def test_a_corrected_contour_is_taken_as_it_is():
    contour = Contour.from_frames(np.repeat([100.0, 200.0, 100.0], [40, 10, 40]), corrected=True)
    assert clean(contour) is contour


def test_a_bad_fit_is_doubtful_with_the_place():
    contour = utterance()
    assert doubts_about(TRUTH, contour, measure(TRUTH, contour)) == ()
    high = replace(TRUTH, fb=130)
    assert "Fb is too high" in doubts_about(high, contour, measure(high, contour))[-1]
    creaky = replace(contour, f0=contour.f0 / np.where(abs(contour.times - 1.6) < 0.1, 2, 1))
    large, far = doubts_about(TRUTH, creaky, measure(TRUTH, creaky))
    assert "error is large" in large and "creak" in far and " at 1." in far
