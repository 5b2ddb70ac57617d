"""Result files: what they hold, that they read back whole, and that a user's edits outlive another run."""

import json
import os
import shutil
from dataclasses import replace

import numpy as np
import parselmouth
import pytest
from parselmouth.praat import call

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results import correcting
from praat_fujisaki.results.checksums import EditedResult, is_edited
from praat_fujisaki.results.names import find_results, result_path
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.saving import save
from praat_fujisaki.results.summary import command_listing, summary
from tests.editing_support import END, PLAIN, RICH, WORDS, numbers, result_of, retype
from tests.support import ROOT, scorer

NAME = "take 1"
OTHER = replace(PLAIN, fb=90.0)


def file(folder, kind):
    return result_path(folder, NAME, kind)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_result_reads_back_whole(tmp_path):
    result = replace(result_of(RICH, pitch_floor=60), method_settings={"cost": 2.5, "range": (1, 2)}, warnings=("ö",))
    paths = save(result, tmp_path, provenance={"run": 7})
    assert [path.name for path in paths] == [f"{NAME}.fujisaki.{kind}" for kind in ("TextGrid", "PitchTier", "json")]
    assert sorted(tmp_path.iterdir()) == sorted(paths)
    again = reopen(paths[-1])
    for field in ("model", "method", "settings", "statistics", "method_settings", "doubts"):
        assert getattr(again, field) == getattr(result, field), field
    assert again.warnings[0] == "ö"
    assert again.recording.grid == WORDS
    assert [word.text for word in again.recording.annotation.words] == ["schön", "Wetter"]
    np.testing.assert_allclose(again.recording.contour.f0, result.recording.contour.f0, atol=1e-4)
    assert json.loads(paths[-1].read_text())["provenance"] == {"run": 7}
    assert numbers(read_model(paths[0])) == numbers(RICH)


def test_json_and_pitch_tier_give_the_scorers_contour(tmp_path):
    save(result_of(RICH), tmp_path)
    document = json.loads(file(tmp_path, "json").read_text("ascii"), parse_constant=pytest.fail)
    assert {"praat-fujisaki", "praat", "numba"} <= set(document["versions"])
    assert document["accents"][0]["t1r"] == pytest.approx(-0.12)
    tier = parselmouth.read(str(file(tmp_path, "PitchTier")))
    times = np.arange(0, END + 0.001, 0.05)
    hertz = [call(tier, "Get value at time", time) for time in times]
    np.testing.assert_allclose(hertz, np.exp(scorer().log_f0(document, times)), atol=1e-4)


def test_a_bare_json_is_a_model_but_no_result(tmp_path):
    path = tmp_path / "bare.json"
    text = """{"format_version": 1, "method": "joint", "fb": 82.5, "alpha": 2.7, "beta": 20.2, "gamma": 0.9,
        "phrases": [{"t0": -0.21, "ap": 0.42}], "accents": [{"t1": 0.18, "t2": 0.47, "aa": 0.31, "beta": 25}]}"""
    path.write_text(text, encoding="utf-16")
    assert read_model(path) == Model(82.5, 2.7, 20.2, 0.9, (Phrase(-0.21, 0.42),), (Accent(0.18, 0.47, 0.31, 25),))
    with pytest.raises(InputError, match="praat-fujisaki apply"):
        reopen(path)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format_version": 1', '"format_version": 3', "Update praat-fujisaki"),
        ('"aa": 0.2}', '"aa": "0.2"}', "accent command 2, 'aa' must be a number"),
        ('"aa": 0.2}', '"aa": NaN}', "accent command 2, aa=nan must be a finite"),
        ('"aa": 0.2}', '"aa": 0,2}', "line 14: this is not valid JSON"),
        ('"t2": 1.1', '"t2": 0.1', "accent command 2, An accent must end after"),
        ('"t0": 1.4, ', "", "phrase command 2 has no 't0'"),
        ('"fb": 82.5', '"fb": 0', "fb=0.0 must be a positive"),
        ('"weight"', '"wait"', "damaged"),
    ],
)
def test_a_faulty_json_is_refused_with_the_place(tmp_path, old, new, message):
    path = save(result_of(), tmp_path)[-1]
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=message) as caught:
        reopen(path)
    assert str(path) in str(caught.value)


def edit_commands(folder):
    retype(file(folder, "TextGrid"), "Aa=0.2", "0,5")


def edit_words(folder):
    retype(file(folder, "TextGrid"), "Wetter", "Vetter")


def edit_json(folder):
    file(folder, "json").write_text(file(folder, "json").read_text().replace('"aa": 0.2}', '"aa": 0.5}'))


def mistype_json(folder):
    file(folder, "json").write_text(file(folder, "json").read_text().replace('"aa": 0.2}', '"aa": 0,5}'))


def edit_pitch_tier(folder):
    tier = parselmouth.read(str(file(folder, "PitchTier")))
    call(tier, "Remove point", 5)
    tier.save(str(file(folder, "PitchTier")))


def edit_and_lose_the_json(folder):
    edit_commands(folder)
    file(folder, "json").unlink()


@pytest.mark.parametrize(
    "edit", [edit_commands, edit_words, edit_json, mistype_json, edit_pitch_tier, edit_and_lose_the_json]
)
def test_edits_are_replaced_only_on_request(tmp_path, edit):
    save(result_of(), tmp_path)
    edit(tmp_path)
    before = contents(tmp_path)
    assert is_edited(tmp_path, NAME) == (edit not in (mistype_json, edit_and_lose_the_json))
    with pytest.raises(EditedResult, match="--overwrite"):
        save(result_of(), tmp_path)
    assert contents(tmp_path) == before
    save(result_of(OTHER), tmp_path, overwrite=True)
    assert reopen(file(tmp_path, "json")).model == OTHER


def test_saving_the_textgrid_again_in_praat_is_no_edit(tmp_path):
    save(result_of(RICH), tmp_path)
    parselmouth.read(str(file(tmp_path, "TextGrid"))).save_as_binary_file(str(file(tmp_path, "TextGrid")))
    assert not is_edited(tmp_path, NAME)
    save(result_of(OTHER), tmp_path)
    assert read_model(file(tmp_path, "TextGrid")) == OTHER


@pytest.mark.parametrize("length", [0, 5, 300])
def test_a_cut_off_json_is_written_again(tmp_path, length):
    path = save(result_of(), tmp_path)[-1]
    path.write_bytes(path.read_bytes()[:length])
    save(result_of(), tmp_path)
    assert read_model(path) == PLAIN


@pytest.mark.parametrize("stop_at", ["TextGrid", "PitchTier", "json"])
def test_an_interrupted_save_leaves_no_json_and_is_not_taken_for_an_edit(tmp_path, monkeypatch, stop_at):
    def interrupted(partial, path, move=os.replace):
        if path == file(tmp_path, stop_at):
            raise KeyboardInterrupt
        move(partial, path)

    save(result_of(), tmp_path)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(os, "replace", interrupted)
        save(result_of(OTHER), tmp_path)
    assert find_results(tmp_path) == []
    assert sorted(save(result_of(RICH), tmp_path)) == sorted(tmp_path.iterdir())


def test_an_input_is_never_replaced(tmp_path):
    result = result_of()
    grid = save(result, tmp_path)[0]
    with pytest.raises(InputError, match="is an input"):
        save(replace(result, recording=replace(result.recording, textgrid_path=grid)), tmp_path, overwrite=True)


def test_reopening_takes_corrected_commands_and_measures_them(tmp_path):
    save(result_of(RICH), tmp_path)
    retype(file(tmp_path, "TextGrid"), "Aa=0.31", "0,9")
    again = reopen(file(tmp_path, "TextGrid"))
    assert (again.method, again.model.accents[0].aa) == ("manual", 0.9)
    assert again.statistics.rmse_st == pytest.approx(result_of(again.model).statistics.rmse_st, abs=1e-4)
    assert again.model.accents[0].anchor == RICH.accents[0].anchor
    assert again.model.accents[2] == RICH.accents[2]


def test_reopening_estimates_open_amplitudes_and_reports_bad_labels(tmp_path):
    save(result_of(), tmp_path)
    retype(file(tmp_path, "TextGrid"), "Aa=0.2", "?")
    assert reopen(file(tmp_path, "json")).model == PLAIN
    retype(file(tmp_path, "TextGrid"), "?", "big")
    with pytest.raises(InputError, match=r"fujisaki\.TextGrid: the label 'big'"):
        reopen(file(tmp_path, "json"))


def test_corrected_words_leave_the_method_as_it_was(tmp_path):
    save(result_of(RICH), tmp_path)
    edit_words(tmp_path)
    again = reopen(file(tmp_path, "json"))
    assert (again.method, again.model, again.recording.annotation.words[1].text) == ("joint", RICH, "Vetter")


def test_the_sound_is_found_in_a_moved_project_and_may_be_gone(tmp_path):
    sound = tmp_path / "old" / "audio" / f"{NAME}.wav"
    sound.parent.mkdir(parents=True)
    call("Create Sound as tone complex", "a", 0, END, 8000, "cosine", 100, 0, 1000, 0).save(str(sound), "WAV")
    save(correcting.apply(sound, PLAIN), tmp_path / "old" / "out", manipulation=True)
    shutil.move(tmp_path / "old", tmp_path / "new")
    path = file(tmp_path / "new" / "out", "json")
    assert parselmouth.read(str(file(path.parent, "Manipulation"))).class_name == "Manipulation"
    assert reopen(path).recording.audio.end == END
    shutil.rmtree(tmp_path / "new" / "audio")
    again = reopen(path)
    assert (again.recording.audio, again.model) == (None, PLAIN)


def test_results_of_the_first_release_still_open():
    path = ROOT / "tests" / "stored" / "result-1" / f"{NAME}.fujisaki.json"
    result = reopen(path)
    assert (result.model, result.method, result.settings.pitch_floor) == (RICH, "joint", 60)
    assert result.statistics.voiced_frames == result.recording.contour.voiced.sum() == 285
    assert not is_edited(path.parent, NAME)
    grid = read_grid(file(path.parent, "TextGrid"))
    read = read_model(grid)
    assert numbers(read) == numbers(RICH)
    assert [(c.anchor, c.locked) for c in read.accents] == [(c.anchor, c.locked) for c in RICH.accents]


def test_summary_and_listing_give_the_figures():
    result = result_of(RICH)
    text = summary(result)
    assert f"RMSE: {result.statistics.rmse_st:.2f} semitones" in text
    assert "Accent commands: 3 (1.00 per second), 1 negative" in text
    assert "Fb: 82.5 Hz" in text and "Doubtful commands: 1" in text
    lines = command_listing(RICH).splitlines()
    assert lines[0].split() == ["phrase", "T0=-0.210", "±0.020", "Ap=0.420", "±0.010", "pause"]
    assert lines[-1].endswith("doubtful: onset in a voiceless gap; hardly needed")
