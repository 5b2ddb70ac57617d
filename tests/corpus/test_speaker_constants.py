"""Constants by likelihood, Fb per level, habits, and the warnings, on small studies with known commands."""

from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki import read_model
from praat_fujisaki.corpus import register
from tests.corpus_support import document, fit, model_of, write_contour

DESIGN = ("--design", "{speaker}_{item}_{style}", "--speaker-constants")
BASES = {"calm": 100, "angry": 130}


@pytest.fixture
def study(tmp_path):
    for style, fb in BASES.items():
        for item in range(4):
            write_contour(tmp_path / "in" / f"anna_{item}_{style}.f0_ascii", model_of(fb, alpha=1.9, beta=24), item)
    return tmp_path / "in", tmp_path / "out"


def test_a_raised_register_goes_into_fb_and_nowhere_else(study, capsys):
    assert fit(*study, *DESIGN, "--base-by", "style") == 0
    printed = capsys.readouterr()
    assert "anna, angry" in printed.out and "register" not in printed.err and "not determine" not in printed.err
    for style, fb in BASES.items():
        model = read_model(study[1] / f"anna_0_{style}.fujisaki.json")
        assert model.phrases[0].ap == pytest.approx(0.4, abs=0.03)
        for name, true in (("fb", fb), ("alpha", 1.9), ("beta", 24)):
            estimate = dict(model.estimates)[name]
            assert estimate.determined and estimate.low < true < estimate.high
            assert getattr(model, name) == pytest.approx(true, rel=0.04)
    assert document(study[1], "anna_0_calm")["method_settings"]["opening_size"] == pytest.approx(0.4, abs=0.03)


def test_one_fb_for_two_registers_is_marked_and_the_warning_names_the_factor(study, capsys):
    assert fit(*study, *DESIGN, "--set", "opening-size=0.5") == 0
    assert "Add --base-by style" in capsys.readouterr().err
    stored = document(study[1], "anna_0_angry")
    assert stored["fb"] == pytest.approx(100, rel=0.03) and not stored["estimates"]["fb"]["determined"]
    assert stored["method_settings"]["opening_size"] == 0.5


def test_a_published_method_gets_fb_per_level_too(study):
    assert fit(*study, *DESIGN, "--base-by", "style", "--method", "mixdorff") == 0
    calm, angry = ({document(study[1], f"anna_{item}_{style}")["fb"] for item in range(4)} for style in BASES)
    assert len(calm) == len(angry) == 1 and angry.pop() / calm.pop() == pytest.approx(1.3, abs=0.05)


def test_speech_without_accents_does_not_determine_beta(tmp_path, capsys):
    for take in range(3):
        write_contour(tmp_path / "anna" / f"{take}.f0_ascii", replace(model_of(), accents=()), take)
    assert fit(tmp_path / "anna", tmp_path / "out", "--speaker-constants") == 0
    assert "does not determine beta for: anna" in capsys.readouterr().err
    assert not document(tmp_path / "out", "0")["estimates"]["beta"]["determined"]


def test_ordinary_scatter_is_no_shift_of_register_but_a_wide_one_is_even_without_a_design():
    semitones = np.random.default_rng(0).normal(0, 1, 40)
    factors = [{"style": "ab"[number % 2], "item": str(number // 2)} for number in range(40)]
    assert register.shift(100 * 2 ** (semitones / 12), factors) is None
    raised = 100 * 2 ** ((semitones + 4 * (np.arange(40) % 2)) / 12)
    assert register.shift(raised, factors) == (pytest.approx(4, abs=0.6), "style")
    assert "--design" in register.warnings({"anna": register.shift(raised, [{}] * 40)})[0]
