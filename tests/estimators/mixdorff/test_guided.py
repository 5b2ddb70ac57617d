"""L-ME and T-ME, and their prototypes."""

import json
from dataclasses import replace

import pytest

from praat_fujisaki import InputError, example, fit, fit_folder, learn_prototype
from praat_fujisaki.comparing.detection import detection
from praat_fujisaki.core.annotation import Break
from praat_fujisaki.core.learned import PUBLISHED
from praat_fujisaki.core.model import Model
from praat_fujisaki.estimators.events import prototype_events
from praat_fujisaki.estimators.mixdorff import guided, learning, lexical, tonal
from praat_fujisaki.formats.prototype import read_prototype, write_prototype
from tests.support import ROOT, read_set_means, scores_of
from tests.text_guided_support import TEXT, TRUTH, error_st, utterance


@pytest.mark.parametrize(
    ("method", "kind", "times"),
    [("lexical", "content-stress", [0.47, 1.27, 2.67, 3.42]), ("tonal", "pitch-accent", [0.5, 1.3, 2.7, 3.45])],
)
def test_events_are_content_stresses_or_high_accents_and_phrase_edges(method, kind, times):
    phrases, accents = prototype_events(replace(TEXT, breaks=(Break(3.1, 4), Break(0.8, 1))), utterance(), method)
    assert [(a.kind, a.word) for a in phrases] == [("pause", "Anna"), ("pause", "Emily"), ("inserted-phrase", "wasn't")]
    assert [anchor.time for anchor in accents if anchor.kind == kind] == pytest.approx(times)
    assert [anchor.time for anchor in accents if anchor.kind != kind] == [1.9, 3.1, 4.1]


@pytest.mark.parametrize("method", [lexical, tonal])
def test_commands_keep_their_anchors_and_idle_ones_are_counted(method):
    contour = utterance()
    model = method.estimate(contour, TEXT, method.Settings(language="en"))
    assert detection(model, TRUTH).rate == 100 and error_st(model, contour) < 0.2
    assert [accent.anchor.word for accent in model.accents] == ["Anna", "leaving", "Emily", "wasn't"]
    assert model.phrases[1].relative_time == pytest.approx(-0.3, abs=0.05)
    assert model.dropped == (("phrase-end", 2),)


def test_a_command_goes_as_far_as_the_contour_asks_unless_a_reach_is_set():
    contour = utterance(replace(TRUTH, phrases=(TRUTH.phrases[0], replace(TRUTH.phrases[1], t0=2.6))))
    free, held = (lexical.estimate(contour, TEXT, lexical.Settings(**k)) for k in ({}, {"phrase_reach": 0.3}))
    assert free.phrases[1].t0 == pytest.approx(2.6, abs=0.1)
    assert all(phrase.t0 <= 2.1 + 1e-9 for phrase in held.phrases)


def test_small_accents_are_dropped_on_request():
    contour = utterance(replace(TRUTH, accents=(*TRUTH.accents[:3], replace(TRUTH.accents[3], aa=0.075))))
    for drop, count in ((False, 4), (True, 3)):
        assert len(lexical.estimate(contour, TEXT, lexical.Settings(drop_small_accents=drop)).accents) == count


def test_learning_undoes_placing():
    prototype = PUBLISHED["es-lexical"]._replace(end_t1r=-0.2)
    model = guided.placed(prototype, Model(100), *prototype_events(TEXT, utterance(), "lexical"))
    assert learning.learn([(model, utterance(), TEXT)], "lexical") == prototype


def test_a_prototype_is_learned_saved_and_used(tmp_path):
    fit_folder(example.SOUND, tmp_path, method="mixdorff", language="en")
    learned = learn_prototype(tmp_path, tmp_path / "mine.json")
    assert read_prototype(tmp_path / "mine.json") == learned
    write_prototype(learned._replace(alpha=3.1), tmp_path / "mine.json")
    assert fit(example.SOUND, method="lexical", language="en", prototype=tmp_path / "mine.json").model.alpha == 3.1


def test_the_stored_prototype_of_format_1_opens():
    found = read_prototype(ROOT / "tests" / "stored" / "prototype-1.json")
    assert found == ("lexical", 2.0, 20.0, 0.9, 74.8, 0.604, -0.339, 0.445, -0.161, -0.448, 0.284)


@pytest.mark.parametrize(("change", "cause"), [({"ap": "0,6"}, "ap is"), ({"format_version": 2}, "newer format")])
def test_a_bad_prototype_is_refused(tmp_path, change, cause):
    content = json.loads((ROOT / "tests" / "stored" / "prototype-1.json").read_text()) | change
    (tmp_path / "a.json").write_text(json.dumps(content))
    with pytest.raises(InputError, match=cause):
        read_prototype(tmp_path / "a.json")


def test_a_missing_tier_is_named_with_the_methods_that_do_without():
    with pytest.raises(InputError, match="needs a tone tier.*--tier tones=NAME.*work without: joint, mixdorff"):
        fit(example.SOUND, method="tonal")


@pytest.mark.slow
def test_targets_on_real_speech(tmp_path):
    error, rate = read_set_means(tmp_path / "a", method="mixdorff")
    assert error <= 1.35 and rate <= 2.8
    assert read_set_means(tmp_path / "b", method="mixdorff-plus")[0] <= error
    assert read_set_means(tmp_path / "c", method="lexical")[0] <= 1.5
    for name in ("en-tobi", "es-tobi"):
        assert scores_of(name, tmp_path, method="tonal")["rmse_st"] <= 1.5
