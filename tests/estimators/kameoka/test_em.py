"""Both EM methods as a whole."""

import itertools
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest

import praat_fujisaki
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Accent, Phrase
from praat_fujisaki.estimators.kameoka import nonnegative_em, start, viterbi_em
from praat_fujisaki.learning.sampling import sample
from tests.kameoka_support import TRUTH, assert_constraints, times_of, utterance

both = pytest.mark.parametrize("method", [viterbi_em, nonnegative_em], ids=["P1", "P2"])


def wandering(seed):
    """A contour that no commands made."""
    random = np.random.default_rng(seed)
    voiced = np.repeat(random.random(30) < 0.75, 8)
    return Contour.from_frames(150 * np.exp(np.cumsum(random.normal(0, 0.03, voiced.size))) * voiced)


def error(model, contour):
    return np.sqrt(np.mean((model.log_f0(contour.times) - contour.log_f0)[contour.voiced] ** 2))


@both
@pytest.mark.parametrize("chosen", [{}, {"preset": "paper"}, {"sigma_noise": 0.01, "sigma_phrase": 2.0}, {"fb": 70}])
def test_the_objective_never_falls(method, chosen):
    settings = method.Settings(**chosen)
    for contour in (utterance(noise=0.02), wandering(1), wandering(2)):
        values = [
            value for _, value in itertools.islice(method.iterate(*start.prepare(contour, settings), settings), 25)
        ]
        assert np.diff(values).min() > -1e-6
        assert values[-1] > values[0]


@both
def test_the_filler_between_two_phrase_commands_is_not_reported(method):
    truth = replace(TRUTH, accents=TRUTH.accents[2:])
    contour, settings = utterance(truth), method.Settings()
    observation, _, parameters = start.prepare(contour, settings)
    assert len(parameters.model(observation.first).accents) == 3
    assert times_of(method.estimate(contour, None, settings)) == pytest.approx(times_of(truth), abs=0.04)


@both
def test_the_papers_frames_give_the_same_commands(method):
    contour, settings = utterance(), method.Settings(preset="paper", fb=110, sigma_noise=0.02)
    observation, chain, _ = start.prepare(contour, settings)
    assert np.count_nonzero(observation.precision > 1) == pytest.approx(contour.voiced.sum() * 10 / 8, abs=10)
    plain = start.prepare(contour, method.Settings())[1]
    lasting = [np.exp(each.durations[-1]) @ np.arange(1, each.durations.shape[1] + 1) for each in (chain, plain)]
    assert 0.008 * lasting[0] == pytest.approx(0.01 * lasting[1], abs=0.005)
    model = method.estimate(contour, None, settings)
    assert times_of(model) == pytest.approx(times_of(TRUTH), abs=0.02)
    assert error(model, contour) < 0.01


@both
def test_the_iterations_improve_the_rough_start(method):
    contour = utterance(noise=0.01)
    before, after = (method.estimate(contour, None, method.Settings(start="rough", iterations=n)) for n in (0, 20))
    assert error(after, contour) < 0.7 * error(before, contour)


@both
def test_known_commands_are_found(method):
    model = method.estimate(utterance(noise=0.01), None, method.Settings())
    assert times_of(model) == pytest.approx(times_of(TRUTH), abs=0.04)
    assert [a.aa for a in model.accents] == pytest.approx([a.aa for a in TRUTH.accents], abs=0.04)
    assert model.gamma == 1


@both
def test_the_iterations_mend_a_wrong_start(method, monkeypatch):
    first, _, third, fourth = TRUTH.accents
    wrong = replace(TRUTH, accents=(replace(first, aa=0.25), replace(third, t2=2.3), fourth))
    monkeypatch.setattr(start, "first_commands", lambda *_: wrong)
    contour = utterance()
    model = method.estimate(contour, None, method.Settings(sigma_noise=0.02))
    assert error(model, contour) < error(wrong, contour) / 2
    assert any(abs(a.t1 - 1.05) < 0.05 and abs(a.t2 - 1.35) < 0.05 for a in model.accents)


def test_p1_updates_every_parameter_unless_it_is_held():
    def changed(**chosen):
        settings = viterbi_em.Settings(**chosen)
        steps = viterbi_em.iterate(*start.prepare(wandering(3), settings), settings)
        (before, _), (after, _) = itertools.islice(steps, 2)
        return {name for name, value in vars(before).items() if np.any(value != getattr(after, name))} - {"states"}

    magnitudes, variances = {"impulses", "levels"}, {"phrase_variance", "accent_variance"}
    assert changed() == magnitudes | variances | {"phrase_filter", "accent_filter", "base"}
    assert changed(alpha=2, beta=25, fb=90) == magnitudes | variances
    assert changed(preset="paper") == magnitudes


@both
def test_decoded_commands_obey_the_constraints(method):
    for seed in range(8):
        model = method.estimate(wandering(seed), None, method.Settings())
        assert_constraints(model)
        assert min([p.ap for p in model.phrases] + [a.aa for a in model.accents]) > 0


def test_negative_accents_come_only_when_asked_for():
    truth = replace(TRUTH, accents=(Accent(0.42, 0.6, -0.25), Accent(0.68, 0.95, 0.3), *TRUTH.accents[2:]))
    assert all(a.aa > 0 for a in viterbi_em.estimate(utterance(truth), None, viterbi_em.Settings()).accents)
    model = viterbi_em.estimate(utterance(truth), None, viterbi_em.Settings(negative_accents=True))
    (dip,) = [a for a in model.accents if a.aa < 0]
    assert (dip.t1, dip.t2, dip.aa) == pytest.approx((0.42, 0.6, -0.25), abs=0.07)
    assert_constraints(model)


def test_negative_phrases_come_only_when_asked_for():
    contour = utterance(replace(TRUTH, phrases=(*TRUTH.phrases, Phrase(2.6, -0.25))))
    assert all(p.ap > 0 for p in viterbi_em.estimate(contour, None, viterbi_em.Settings(fb=110)).phrases)
    model = viterbi_em.estimate(contour, None, viterbi_em.Settings(fb=110, negative_phrases=True))
    assert (model.phrases[-1].t0, model.phrases[-1].ap) == pytest.approx((2.6, -0.25), abs=0.1)


@both
def test_a_frame_counts_for_less_the_lower_its_weight(method):
    contour = utterance()
    wrong = (contour.times > 1.4) & (contour.times < 1.55)
    doubted = replace(
        contour, f0=contour.f0 * np.where(wrong, 1.3, 1), weight=contour.weight * np.where(wrong, 1e-3, 1)
    )
    assert error(method.estimate(doubted, None, method.Settings()), contour) < 0.01
    assert error(method.estimate(replace(doubted, weight=contour.weight), None, method.Settings()), contour) > 0.03


@pytest.mark.slow
@both
def test_memory_grows_in_step_with_length(method):
    def peak(seconds):
        contour = sample(1, duration=seconds).recording.contour
        tracemalloc.start()
        method.estimate(contour, None, method.Settings(iterations=1))
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(2)
    assert peak(80) < 5 * peak(20)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["kameoka", "kameoka-nonneg"])
def test_the_constraints_hold_where_a_long_recording_is_cut(name):
    contour = sample(2, duration=70).recording.contour
    assert_constraints(praat_fujisaki.fit((contour.times, contour.f0), method=name, parameters={"iterations": 2}).model)


@pytest.mark.parametrize("name", ["narusawa", "kameoka", "kameoka-nonneg"])
class TestEveryMethod:
    def test_fixed_constants_are_kept(self, name):
        contour, fixed = utterance(), {"alpha": 2.5, "beta": 22, "gamma": 0.9, "fb": 100}
        result = praat_fujisaki.fit((contour.times, contour.f0), method=name, **fixed)
        assert {key: getattr(result.model, key) for key in fixed} == fixed
        assert result.statistics.rmse_st < 0.6

    def test_a_monotone_gets_no_commands(self, name):
        model = praat_fujisaki.fit((0.01 * np.arange(200), np.full(200, 120.0)), method=name).model
        assert (model.phrases, model.accents, model.fb) == ((), (), pytest.approx(120, abs=1))

    def test_a_wrong_constant_is_refused(self, name):
        wrong = {"piece": 0} if name == "narusawa" else {"levels": 0}
        with pytest.raises(UsageError, match="must lie between"):
            praat_fujisaki.fit((0.01 * np.arange(20), np.full(20, 120.0)), method=name, parameters=wrong)


def test_presets():
    paper = viterbi_em.Settings(preset="paper", sigma_accent=0.3)
    assert (paper.sigma_phrase, paper.sigma_accent, paper.sigma_noise) == (0.2, 0.3, 0.2)
    with pytest.raises(UsageError, match="Did you mean 'paper'"):
        nonnegative_em.Settings(preset="papers")
