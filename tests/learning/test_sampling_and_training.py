"""Random contours, and learning their statistics back, in Python, on the command line and in Praat."""

import json
from dataclasses import asdict, replace

import numpy as np
import pytest

from praat_fujisaki import fit, train
from praat_fujisaki.cli.main import main
from praat_fujisaki.core.errors import FujisakiWarning, InputError, UsageError
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.shipped_statistics import SHIPPED_STATISTICS
from praat_fujisaki.estimators.kameoka.training import learn
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.command_tiers import with_commands
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.formats.trained import read_trained
from praat_fujisaki.learning.generative import gather
from praat_fujisaki.learning.sampling import sample
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.reopening import reopen
from tests.kameoka_support import TRUTH, assert_constraints, utterance
from tests.support import ROOT

STORED = ROOT / "tests" / "stored" / "trained-1.json"


def run(*words):
    return main([str(word) for word in words])


def test_a_seed_gives_one_contour():
    first, again, other = (sample(seed) for seed in (4, 4, 5))
    assert first.model == again.model != other.model
    assert np.array_equal(first.recording.contour.f0, again.recording.contour.f0)


def test_without_noise_a_sample_is_its_commands():
    for seed in range(30):
        result = sample(seed, duration=1 + seed / 5, fb=180, sigma_phrase=0, sigma_accent=0, sigma_noise=0)
        assert_constraints(result.model)
        assert result.model.accents
        assert result.model == sample(seed, duration=1 + seed / 5, fb=180).model
        assert result.statistics.rmse_st < 0.03


def test_the_noise_on_f0_has_the_size_asked_for():
    result = sample(1, duration=30, sigma_phrase=0, sigma_accent=0, sigma_noise=0.1)
    assert result.statistics.rmse_st == pytest.approx(0.1 * 12 / np.log(2), rel=0.05)


@pytest.mark.parametrize("wrong", [{"seed": -1}, {"seed": 1.5}, {"duration": 0}, {"fb": np.nan}, {"alpha": "3"}])
def test_a_wrong_value_is_refused(wrong):
    with pytest.raises(UsageError, match=f"{next(iter(wrong))}="):
        sample(**{"seed": 1} | wrong)


def test_training_finds_the_statistics_that_samples_were_drawn_from():
    known, learned = SHIPPED_STATISTICS, learn([sample(1, duration=1500).model])
    assert learned.phrase_chance == pytest.approx(known.phrase_chance, abs=0.03)
    for state in ("before_phrase", "before_accent", "accent"):
        difference = np.cumsum(getattr(learned, state).chances) - np.cumsum(getattr(known, state).chances)
        assert np.abs(difference).max() < 0.05


def test_what_was_learned_steers_samples_and_fits(tmp_path):
    accents = tuple(Accent(0.3 + 0.2 * i, 0.4 + 0.2 * i, 0.3) for i in range(400))
    path = train([Model(100, phrases=(Phrase(0.2, 0.4),), accents=accents)], tmp_path / "fast.json")
    assert np.argmax(read_trained(path).accent.chances) + 1 == 10
    drawn = sample(1, duration=10, trained=path).model
    assert np.median([a.t2 - a.t1 for a in drawn.accents]) == pytest.approx(0.1, abs=0.015)
    contour = utterance()
    for method in ("kameoka", "kameoka-nonneg"):
        usual, steered = (fit((contour.times, contour.f0), method=method, trained=t).model for t in (None, path))
        assert usual != steered


def test_each_recording_counts_once_and_corrections_win(tmp_path):
    assert run("sample", "--out", tmp_path, "--count", 3) == 0
    write_grid(with_commands(None, TRUTH, 0, 3.4), result_path(tmp_path, "sample-2", "TextGrid"))
    write_grid(with_commands(None, replace(TRUTH, fb=90), 0, 3.4), tmp_path / "sample-3.TextGrid")
    write_grid(with_commands(None, replace(TRUTH, fb=80), 0, 3.4), tmp_path / "sub" / "alone.TextGrid")
    models = gather([tmp_path, tmp_path / "sub"]).models
    assert models == [sample(1).model, TRUTH, replace(TRUTH, fb=90), replace(TRUTH, fb=80)]


def test_the_command_line_draws_trains_and_fits(tmp_path, capsys):
    drawn, trained = tmp_path / "drawn", tmp_path / "trained.json"
    assert run("sample", "--out", drawn, "--seed", 7, "--count", 2, "--duration", 4) == 0
    assert read_model(drawn / "sample-8.fujisaki.json") == sample(8, duration=4).model
    (drawn / "broken.fujisaki.json").write_text("{")
    assert run("train", drawn, "--out", trained) == 1
    assert "broken.fujisaki.json" in capsys.readouterr().err
    assert "in 2 recordings" in read_trained(trained).source
    assert run("fit", drawn, "--out", tmp_path / "fits", "--method", "kameoka", "--trained", trained, "--jobs", 1) == 0
    assert reopen(tmp_path / "fits" / "sample-7.fujisaki.json").statistics.rmse_st < 1


def test_nothing_else_is_overwritten(tmp_path, capsys):
    assert run("sample", "--out", tmp_path) == run("sample", "--out", tmp_path) == 0
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert run("sample", "--out", tmp_path, "--fb", 200) == 1
    assert run("train", tmp_path, "--out", tmp_path / "sample-1.fujisaki.json") == 1
    assert capsys.readouterr().err.count("not replaced") == 2
    assert before == {path: path.read_bytes() for path in tmp_path.iterdir()}


def test_too_little_to_learn_from(tmp_path):
    with pytest.raises(InputError, match="no results"):
        train(tmp_path, tmp_path / "out.json")
    with pytest.raises(InputError, match="no accent command"):
        train([replace(TRUTH, accents=())], tmp_path / "out.json")
    with pytest.warns(FujisakiWarning, match="Only 4 accent"):
        train([TRUTH], tmp_path / "out.json")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_stored_file_opens_whole(tmp_path, encoding):
    (tmp_path / "saved.json").write_text(STORED.read_text(), encoding=encoding, newline="\r\n")
    found = json.loads(json.dumps(asdict(read_trained(tmp_path / "saved.json"))))
    assert found | {"format_version": 1, "kind": "command statistics"} == json.loads(STORED.read_text())


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format_version": 2}, "Update praat-fujisaki"),
        ({"kind": None}, "no trained command statistics"),
        ({"phrase_chance": float("nan")}, "'phrase_chance' needs a number"),
        ({"accent": {"chances": [0.5], "persistence": 0.5}}, "add up to 1"),
        ({"accent": {"chances": [1], "persistence": 0.5}}, "equally long"),
        ({"accent_magnitudes": []}, "must be a list"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, change, message):
    (tmp_path / "bad.json").write_text(json.dumps(json.loads(STORED.read_text()) | change))
    with pytest.raises(InputError, match=f"bad.json.*{message}"):
        read_trained(tmp_path / "bad.json")


def test_in_praat(plugin):
    assert run("sample", "--out", plugin.work / "drawn", "--seed", 3) == 0
    outcome = plugin.run("""
        runScript: plugin$ + "/scripts/train_folder.praat", work$ + "/drawn", work$ + "/folder.json", ""
        runScript: plugin$ + "/scripts/sample.praat", 3, 3, 100, 3, 20, "", "--sigma-noise 0"
        tier = selected ("PitchTier")
        minusObject: tier
        runScript: plugin$ + "/scripts/train.praat", work$ + "/grids.json", ""
        selectObject: tier
        options$ = "--trained '" + work$ + "/grids.json'"
        runScript: plugin$ + "/scripts/fit.praat", "kameoka-nonneg", "unknown", 0, 0, "no", options$
    """)
    assert outcome.selected == ["TextGrid sample-3", "PitchTier sample-3"]
    assert read_trained(plugin.work / "grids.json") == read_trained(plugin.work / "folder.json")
