"""Narusawa's steps, one by one and together."""

from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Accent, Phrase
from praat_fujisaki.estimators.narusawa import first_guess, method, smoothing
from praat_fujisaki.estimators.narusawa.pruning import adjust_and_prune
from praat_fujisaki.estimators.narusawa.synthesis import Trial, rows_of
from tests.kameoka_support import TRUTH, times_of, utterance

TIMES = 0.01 * np.arange(340)


def test_gross_errors_and_microprosody_are_removed():
    f0 = np.concatenate((np.zeros(5), 100 * np.exp(0.01 * np.arange(40))))
    f0[5:7] *= 1.09, 1.04
    f0[25] *= 1.5
    assert np.flatnonzero(smoothing.trusted_weights(Contour.from_frames(f0))[5:] == 0).tolist() == [0, 1, 20]


def test_a_gap_is_bridged_and_a_pause_is_not():
    times = np.concatenate((TIMES[:50], TIMES[58:100], TIMES[150:200]))
    first, second = smoothing.smooth(times, times**3 / 10, np.ones(times.size), 0.16)
    assert (first.times.size, second.times[0]) == (100, 1.5)
    np.testing.assert_allclose(first.values, first.times**3 / 10, atol=1e-4)
    np.testing.assert_allclose(second.slopes, 0.3 * second.times**2, atol=1e-8)


def test_the_derivative_peaks_one_over_beta_after_an_edge():
    values = TRUTH.accent_component(TIMES)
    found = first_guess.accents_from_slopes(first_guess.Curve(TIMES, values, np.gradient(values, TIMES)), 20, 0.4)
    np.testing.assert_allclose([(a.t1, a.t2) for a in found], [(a.t1, a.t2) for a in TRUTH.accents], atol=0.005)
    np.testing.assert_allclose([a.aa for a in found], [a.aa for a in TRUTH.accents], atol=0.02)


def test_phrase_commands_are_found_from_left_to_right():
    found = first_guess.phrases_left_to_right(TIMES, TRUTH.phrase_component(TIMES), np.ones(TIMES.size), 3)
    np.testing.assert_allclose([(p.t0, p.ap) for p in found], [(p.t0, p.ap) for p in TRUTH.phrases], atol=0.005)


def test_analysis_by_synthesis_moves_joins_and_drops_commands():
    halves = Accent(0.48, 0.58, 0.3), Accent(0.63, 0.72, 0.3)
    rough = replace(TRUTH, phrases=(*TRUTH.phrases, Phrase(0.9, 0.05)), accents=(*halves, *TRUTH.accents[1:]))
    target = method.target_of(utterance(), method.Settings(fb=110))
    model = adjust_and_prune(Trial(target, TRUTH, rows_of(rough), target.base), 0.025).model()
    assert times_of(model) == pytest.approx(times_of(TRUTH), abs=0.005)


def test_known_commands_are_found_in_noise():
    model = method.estimate(utterance(replace(TRUTH, gamma=0.9), noise=0.015), None, method.Settings())
    assert times_of(model) == pytest.approx(times_of(TRUTH), abs=0.05)
    assert (model.alpha, model.beta, model.gamma, model.fb) == (3, 20, 0.9, pytest.approx(110, rel=0.05))


def test_the_opening_phrase_stays_though_the_fit_could_do_without():
    contour = utterance(replace(TRUTH, phrases=TRUTH.phrases[1:]))
    model = method.estimate(contour, None, method.Settings())
    assert 0 < contour.times[contour.voiced][0] - model.phrases[0].t0 < 1
    assert model.phrases[0].ap >= 0.05
    assert times_of(model)[1:] == pytest.approx(times_of(TRUTH)[1:], abs=0.05)
