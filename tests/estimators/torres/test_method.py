"""The preprocessing and the five steps, on contours whose answer is known."""

from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki.core.annotation import Phone
from praat_fujisaki.core.model import Accent, Phrase
from praat_fujisaki.estimators.torres.accents import find_accents
from praat_fujisaki.estimators.torres.method import Settings, estimate
from praat_fujisaki.estimators.torres.phrases import find_phrases
from praat_fujisaki.estimators.torres.residual import preprocessed
from tests.support import read_set_means
from tests.text_guided_support import STRETCHES, TEXT, TRUTH, error_st, utterance

EXACT = Settings(smoothing=0, phrase_tolerance=0.002, accent_tolerance=0.002)


def residual_of(model):
    return preprocessed(utterance(model), TEXT, EXACT).above(model.fb)


def test_voiceless_phones_are_left_out_and_the_rest_is_averaged():
    contour = utterance(noise=0.02)
    found = preprocessed(contour, replace(TEXT, phones=(Phone(0.8, 0.9, "s", is_voiceless=True),)), Settings())
    assert not found.within((0.795, 0.895)).times.size
    assert found.at(0.5).level == pytest.approx(contour.log_f0[48:53].mean())


def test_step_1_starts_fb_15_hertz_under_the_lowest_f0_and_optimises_it():
    contour = utterance()
    held, free = (estimate(contour, TEXT, replace(EXACT, fb_step=step)) for step in (0, 5))
    assert held.fb == pytest.approx(contour.f0[contour.voiced].min() - 15)
    assert free.fb == pytest.approx(TRUTH.fb, abs=2.5) and held.fb != pytest.approx(TRUTH.fb, abs=2.5)
    assert error_st(free, contour) < error_st(held, contour)


def test_step_2_fits_a_phrase_at_each_pause_without_exceeding_the_contour():
    search = find_phrases(residual_of(TRUTH), TEXT, STRETCHES, 2.0, EXACT)
    assert [phrase.anchor.kind for phrase in search.commands] == ["pause", "pause"]
    assert np.array([(p.t0, p.ap) for p in search.commands]) == pytest.approx(
        np.array([(-0.3, 0.5), (2, 0.4)]), abs=0.02
    )
    assert search.residual.values.min() > -0.004


def test_step_3_inserts_a_phrase_where_the_valleys_stay_high():
    truth = replace(TRUTH, phrases=(*TRUTH.phrases, Phrase(0.6, 0.25)))
    inserted = find_phrases(residual_of(truth), TEXT, STRETCHES, 2.0, EXACT).commands[1]
    assert (inserted.anchor.kind, inserted.anchor.word) == ("inserted-phrase", "leaving")
    assert (inserted.t0, inserted.ap) == pytest.approx((0.6, 0.25), abs=0.03)


@pytest.mark.parametrize(
    ("extra", "origin"),
    [(Accent(1.72, 1.9, 0.3), ("phrase-end", "leaving")), (Accent(0.85, 0.95, 0.3), ("function-stress", "was"))],
)
def test_steps_4_and_5_find_accents_at_stresses_phrase_ends_and_function_words(extra, origin):
    truth = replace(TRUTH, phrases=(), accents=(*TRUTH.accents, extra))
    search = find_accents(residual_of(truth), TEXT, STRETCHES, truth, EXACT)
    assert [accent.anchor.kind for accent in search.commands[:4]] == ["content-stress"] * 4
    for found, true in zip(search.commands, (*TRUTH.accents, extra), strict=True):
        assert (found.t1, found.aa) == pytest.approx((true.t1, true.aa), abs=0.03)
    assert (search.commands[-1].anchor.kind, search.commands[-1].anchor.word) == origin


def test_erased_candidates_are_counted_by_origin():
    contour = utterance(replace(TRUTH, accents=TRUTH.accents[:3]))
    model = estimate(contour, TEXT, replace(EXACT, fb=90))
    assert dict(model.dropped) == {"content-stress": 1, "phrase-end": 2}
    assert error_st(model, contour) < 0.2


@pytest.mark.slow
def test_the_target_on_real_speech(tmp_path):
    assert read_set_means(tmp_path, method="torres")[0] <= 1.0
