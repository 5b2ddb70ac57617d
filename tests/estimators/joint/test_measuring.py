"""Whether joint's numbers come from the contour, and whether it says so where they do not."""

from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.estimators.joint.evidence import evidence_of
from praat_fujisaki.estimators.joint.grammar.choice import plan_for
from praat_fujisaki.estimators.joint.habits import shown_by, usual, with_habits
from praat_fujisaki.estimators.joint.method import Settings, estimate, learn
from praat_fujisaki.estimators.joint.pooling import pooled
from praat_fujisaki.estimators.joint.tuning import tuning
from praat_fujisaki.estimators.pieces import estimate_in_pieces
from tests.support import contour_of
from tests.text_guided_support import TEXT, utterance
from tests.text_guided_support import TRUTH as EARLY

TRUTH = replace(EARLY, phrases=(Phrase(-0.05, 0.5), EARLY.phrases[1]))


def fitted(truth):
    return estimate(utterance(truth, noise=0.012), TEXT, Settings())


def wandering(truth, seed=0):
    """With a slow misfit, as in real speech."""
    contour = utterance(truth, noise=0.01)
    slow = np.convolve(np.random.default_rng(seed).normal(0, 0.2, contour.f0.size), np.hanning(13) / 6, "same")
    return replace(contour, f0=contour.f0 * np.exp(slow))


def measures(model):
    return np.array([np.log(model.fb), model.phrases[0].ap, model.accents[1].aa, model.accents[1].t1])


@pytest.mark.parametrize(
    "changed",
    [
        replace(TRUTH, fb=1.25 * TRUTH.fb),
        replace(TRUTH, phrases=[replace(each, ap=each.ap + 0.2) for each in TRUTH.phrases]),
        replace(TRUTH, accents=[replace(each, aa=each.aa + 0.15) for each in TRUTH.accents]),
        replace(TRUTH, accents=[replace(each, t1=each.t1 + 0.06, t2=each.t2 + 0.06) for each in TRUTH.accents]),
    ],
    ids=["register", "phrase", "accent", "late"],
)
def test_a_change_shows_at_its_size_and_nowhere_else(changed):
    bias = measures(fitted(changed)) - measures(fitted(TRUTH)) - (measures(changed) - measures(TRUTH))
    assert np.abs(bias / [np.log(1.25), 0.2, 0.15, 0.06]).max() < 0.15


def test_alpha_is_called_determined_only_where_the_contour_tells_it():
    clean = dict(estimate(utterance(replace(TRUTH, alpha=1.8), noise=0.003), TEXT, Settings(beta=20.0)).estimates)
    assert set(clean) == {"fb", "alpha"} and clean["alpha"].determined
    assert clean["alpha"].value == pytest.approx(1.8, rel=0.05)
    assert not dict(estimate(wandering(TRUTH), TEXT, Settings()).estimates)["alpha"].determined


def test_a_speakers_alpha_does_not_follow_the_prior(monkeypatch):
    found = []
    for assumed in (2.0, 3.0):
        monkeypatch.setitem(tuning()["any"], "alpha", assumed)
        evidence = [evidence_of(wandering(TRUTH, seed), TEXT, Settings()) for seed in range(4)]
        found.append(pooled({"": evidence}).alpha)
    assert found[0].value == pytest.approx(found[1].value, rel=0.08) and found[0].low < TRUTH.alpha < found[0].high


def test_a_hat_pattern_remains_possible():
    hat = replace(TRUTH, accents=(Accent(0.35, 1.45, 0.35), *TRUTH.accents[2:]))
    model = estimate(utterance(hat, noise=0.02), TEXT, Settings())
    assert len(model.phrases) == 2
    assert model.accent_component([0.7, 0.9, 1.3]) == pytest.approx(hat.accent_component([0.7, 0.9, 1.3]), abs=0.03)


def test_a_spike_gets_no_huge_amplitude_and_a_hidden_peak_is_doubted():
    model = Model(100, 2.5, 20, 0.9, (Phrase(-0.1, 0.4),), (Accent(0.8, 0.84, 1.5),))
    (spike,) = estimate(contour_of(model, 2, noise=0.015), None, Settings()).accents
    assert spike.t2 - spike.t1 > 0.085 and spike.aa < 0.8
    hidden = contour_of(replace(model, accents=(Accent(0.8, 1.0, 0.9),)), 2, gaps=((0.88, 1.1),), noise=0.015)
    assert "amplitude uncertain" in estimate(hidden, None, Settings()).accents[0].certainty.doubts


def test_habits_are_learned_and_move_what_is_expected():
    habits = usual([shown_by(fitted(TRUTH))] * 4)
    assert habits["accent_size"] == pytest.approx(np.median([each.aa for each in TRUTH.accents]), abs=0.04)
    assert "inner_size" not in habits
    plan = plan_for(utterance(TRUTH), TEXT)
    early, late = (with_habits(plan, Settings(accent_lead=lead)).sites[0].onset for lead in (0.15, 0.05))
    assert late.latest - early.latest == pytest.approx(0.1)


def test_a_long_recording_is_a_study_of_its_speaker():
    starts = np.arange(0.2, 31, 3.1).tolist()
    accents = [Accent(start + 0.5, start + 0.8, 0.3) for start in starts]
    truth = Model(100, 1.8, 24, 0.9, [Phrase(start - 0.2, 0.5) for start in starts], accents)
    contour = contour_of(truth, 31.1, gaps=[(0, 0.2), *((start + 2.6, start + 3.1) for start in starts)], noise=0.01)
    model = estimate_in_pieces(estimate, contour, None, Settings(), learn)
    assert (model.fb, model.alpha, model.beta) == pytest.approx((100, 1.8, 24), rel=0.06)
    assert [name for name, each in model.estimates if each.low < getattr(truth, name) < each.high] == [
        "fb",
        "alpha",
        "beta",
    ]


def test_a_close_fit_to_a_few_frames_does_not_free_the_constants():
    steep = Model(100, 6, 20, 0.9, (Phrase(0.1, 0.4),))
    model = estimate(contour_of(steep, 0.8, gaps=((0, 0.25), (0.33, 0.55), (0.62, 0.8))), None, Settings())
    assert model.alpha < 3.2 and not dict(model.estimates)["alpha"].determined
