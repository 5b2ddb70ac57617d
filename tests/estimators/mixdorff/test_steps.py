"""Each step of A-ME, on curves whose answer is known."""

import math
from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki.comparing.detection import detection
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.estimators.mixdorff import automatic, plus, stages
from praat_fujisaki.estimators.mixdorff.climbing import Draft, Limits, Target
from praat_fujisaki.pitch import momel
from tests.text_guided_support import TRUTH, error_st, utterance

TIMES = 0.01 * np.arange(400)
SETTINGS = automatic.Settings()


def target_of(model):
    return Target(model.log_f0(TIMES), np.ones(TIMES.size))


def test_the_spline_is_flat_at_its_targets_and_half_way_between_them():
    curve = momel.spline(np.array([10.0, 50.0]), np.array([100.0, 180.0]), 60)
    assert curve[[0, 10, 20, 30, 50, 59]] == pytest.approx([100, 100, 110, 140, 180, 180])


def test_momel_finds_the_targets_of_a_spline_despite_dips_and_gaps():
    frames, hertz = np.array([0.0, 40, 85, 130, 175]), np.array([110.0, 170, 120, 190, 100])
    f0 = momel.spline(frames, hertz, 176)
    f0[60:63] *= 0.85
    f0[104:112] = 0
    found_frames, found_hertz = momel.targets(f0)
    assert found_frames == pytest.approx(frames, abs=3)
    assert found_hertz == pytest.approx(hertz, rel=0.02)


@pytest.mark.parametrize(("hertz", "gain"), [(0.125, 0.004), (0.5, 0.5), (2, 0.996)])
def test_the_split_lies_at_half_a_hertz_and_delays_nothing(hertz, gain):
    wave = np.cos(2 * np.pi * hertz * 0.01 * (np.arange(1600) + 0.5))
    assert stages.high_pass(wave, 0.5) == pytest.approx(gain * wave, abs=0.001)


def test_first_commands_come_from_the_extrema():
    curves = stages.curves_of(utterance(), SETTINGS)
    model = automatic.initial_model(curves, SETTINGS)
    assert model.fb == pytest.approx(math.exp(curves.low.values.min()))
    assert [phrase.t0 for phrase in model.phrases] == pytest.approx([-0.3, 2.0], abs=0.3)
    large = [accent for accent in model.accents if accent.aa > 0.2]
    assert [accent.t2 for accent in large] == pytest.approx([accent.t2 for accent in TRUTH.accents], abs=0.1)


def test_the_last_stage_weights_frames_by_voicing_and_energy():
    contour = utterance()
    energy, weight = np.ones(430), contour.weight.copy()
    energy[100], weight[120] = 0.5, 0.25
    found = stages.curves_of(replace(contour, energy=energy, weight=weight), SETTINGS).measured.weight
    assert found[[80, 100]] / found[90] == pytest.approx([0.5, 0.25])
    assert found[190] < 0.02


def test_a_draft_makes_the_models_contour():
    assert np.abs(Draft.of(TRUTH, 0).residual(target_of(TRUTH))).max() < 1e-4


def test_the_climb_finds_the_way_back():
    accents = tuple(Accent(a.t1 + 0.05, a.t2 - 0.04, a.aa * 0.7) for a in TRUTH.accents)
    draft = Draft.of(replace(TRUTH, accents=accents, phrases=(Phrase(-0.25, 0.4), Phrase(2.1, 0.5))), 0)
    draft.climb(target_of(TRUTH), Limits(), base=False)
    assert draft.commands[:, :3] == pytest.approx(Draft.of(TRUTH, 0).commands[:, :3], abs=0.005)


def test_the_climb_keeps_its_limits():
    close = Model(90, phrases=(Phrase(0, 0.5), Phrase(0.6, 0.3)), accents=(Accent(2, 2.3, 0.6),))
    draft = Draft.of(replace(close, phrases=(Phrase(0, 0.5), Phrase(1.2, 0.3)), accents=(Accent(2, 2.3, 0.3),)), 0)
    draft.climb(target_of(close), Limits(aa=(0, 0.4), phrase_gap=1.0), base=False)
    model = draft.model(2, 20)
    assert model.phrases[1].t0 - model.phrases[0].t0 >= 1 - 1e-9
    assert model.accents[0].aa == pytest.approx(0.4)


def test_only_a_needless_command_is_removed():
    draft = Draft.of(replace(TRUTH, accents=(*TRUTH.accents, Accent(1.7, 1.8, 0.03))), 0)
    kept = stages.without_needless(draft, target_of(TRUTH), Limits(), 0.05)
    assert kept.origins == [*TRUTH.phrases, *TRUTH.accents]


def test_the_whole_method_recovers_the_accents():
    contour = utterance(noise=0.005)
    model = automatic.estimate(contour, None, SETTINGS)
    assert (model.alpha, model.beta, model.gamma) == (2, 20, 0.9)
    assert detection(model, TRUTH).accents.rate == 100
    assert error_st(model, contour) < 0.3


def test_plus_finds_other_constants_and_keeps_fixed_ones():
    contour = utterance(replace(TRUTH, alpha=3.2, beta=28))
    plain, better = automatic.estimate(contour, None, SETTINGS), plus.estimate(contour, None, plus.Settings())
    assert error_st(better, contour) < error_st(plain, contour) / 2
    assert better.beta > 24 and any(accent.beta for accent in better.accents)
    fixed = plus.estimate(contour, None, plus.Settings(beta=18, fb=85))
    assert (fixed.beta, fixed.fb) == pytest.approx((18, 85)) and not any(accent.beta for accent in fixed.accents)


@pytest.mark.parametrize("method", [automatic, plus])
def test_the_first_phrase_hides_no_peak_before_the_voice(method):
    contour = utterance(replace(TRUTH, alpha=5, phrases=(Phrase(-0.7, 2.0), TRUTH.phrases[1])))
    model = method.estimate(contour, None, method.Settings())
    assert model.f0(np.arange(-3, 0.2, 0.01)).max() < contour.f0.max()


@pytest.mark.parametrize("method", [automatic, plus])
def test_the_opening_phrase_stays_though_the_fit_could_do_without(method):
    contour = utterance(replace(TRUTH, phrases=TRUTH.phrases[1:]))
    first = method.estimate(contour, None, method.Settings()).phrases[0]
    assert 0 <= contour.times[contour.voiced][0] - first.t0 <= 1
    assert first.ap >= 0.1


def test_a_plain_fall_is_not_read_as_the_tail_of_a_huge_early_phrase():
    contour = Contour.from_frames(np.geomspace(240, 175, 80))
    model = automatic.estimate(contour, None, SETTINGS)
    assert model.phrases[0].t0 >= contour.first - 0.5 - 1e-9
    assert model.fb > 160 and model.phrases[0].ap < 0.5
