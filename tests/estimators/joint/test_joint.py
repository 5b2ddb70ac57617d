"""The default method on contours whose commands are known."""

from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki.comparing.detection import detection
from praat_fujisaki.core.model import Accent, Phrase
from praat_fujisaki.estimators.joint.method import Settings, estimate
from tests.support import contour_of
from tests.text_guided_support import TEXT, error_st, utterance
from tests.text_guided_support import TRUTH as SLOW

TRUTH = replace(SLOW, alpha=2.8, phrases=(Phrase(-0.1, 0.5), SLOW.phrases[1]))


def fitted(contour, text=None, **settings):
    return estimate(contour, text, Settings(**settings))


def test_known_commands_come_back_and_do_so_every_time():
    contour = utterance(TRUTH, noise=0.01)
    model = fitted(contour)
    assert detection(model, TRUTH).rate == 100
    assert [accent.aa for accent in model.accents] == pytest.approx([a.aa for a in TRUTH.accents], abs=0.03)
    assert model == fitted(contour)


def test_fixed_constants_stay_exactly():
    model = fitted(utterance(TRUTH), alpha=2.2, beta=25.0, gamma=1.0, fb=87.3)
    assert (model.alpha, model.beta, model.gamma, model.fb) == (2.2, 25.0, 1.0, 87.3)


def test_too_high_an_fb_brings_no_negative_or_idle_command():
    model = fitted(utterance(TRUTH), fb=150.0)
    assert all(size > 0.03 for size in [*(p.ap for p in model.phrases), *(a.aa for a in model.accents)])


def test_times_are_those_of_the_recording():
    contour = utterance(TRUTH)
    late = fitted(replace(contour, first=100.0, start=100.0, end=104.3))
    assert [a.t1 - 100 for a in late.accents] == pytest.approx([a.t1 for a in fitted(contour).accents], abs=1e-6)


def test_detail_trades_commands_for_error():
    contour = utterance(TRUTH)
    contour = replace(contour, f0=contour.f0 * np.exp(0.04 * np.sin(17 * contour.times)))
    coarse, fine = fitted(contour, detail=0.2), fitted(contour, detail=10)
    assert len(coarse.accents) < len(fine.accents) and error_st(fine, contour) < error_st(coarse, contour)


def test_wild_frames_make_no_command():
    contour = utterance(TRUTH, noise=0.005)
    f0 = contour.f0.copy()
    f0[[95, 170, 310]] *= 1.5
    assert detection(fitted(replace(contour, f0=f0)), TRUTH).rate == 100


def test_negative_accents_come_only_when_allowed_and_needed():
    dipping = replace(TRUTH, accents=(*TRUTH.accents, Accent(2.28, 2.48, -0.3)))
    assert all(accent.aa > 0 for accent in fitted(utterance(dipping)).accents)
    assert detection(fitted(utterance(dipping), negative_accents=True), dipping).accents.rate == 100
    assert all(accent.aa > 0 for accent in fitted(utterance(TRUTH, noise=0.01), negative_accents=True).accents)


def test_every_command_is_anchored_and_a_movement_without_text_is_still_found():
    truth = replace(TRUTH, accents=(*TRUTH.accents[:3], Accent(3.68, 3.85, 0.3)))
    model = fitted(utterance(truth), replace(TEXT, stretches=((0.2, 1.9), (2.3, 4.3))))
    assert detection(model, truth).rate == 100
    assert [(p.anchor.kind, p.anchor.word) for p in model.phrases] == [("pause", "Anna"), ("pause", "Emily")]
    assert [accent.anchor.word for accent in model.accents] == ["Anna", "leaving", "Emily", ""]
    assert (model.accents[3].anchor.kind, model.accents[3].relative_time) == ("unanchored", None)
    assert model.accents[0].relative_time == pytest.approx(0.35 - 0.47, abs=0.01)


def test_standard_errors_grow_with_noise_and_an_edge_in_a_gap_is_doubtful():
    quiet, noisy = (fitted(utterance(TRUTH, noise=noise)).accents[1].certainty for noise in (0.005, 0.02))
    assert noisy.amplitude_se > 2 * quiet.amplitude_se and quiet.need > noisy.need > 1
    assert not quiet.doubts
    hidden = fitted(contour_of(TRUTH, 4.1, gaps=((1.0, 1.33),), noise=0.005)).accents[1].certainty
    assert "onset in a voiceless gap" in hidden.doubts and hidden.onset_se > 3 * quiet.onset_se


@pytest.mark.parametrize("frames", [10, 30, 400])
def test_a_monotone_needs_no_accent(frames):
    contour = contour_of(replace(TRUTH, phrases=(), accents=()), frames / 100)
    model = fitted(contour)
    assert not model.accents and error_st(model, contour) < 0.5
