"""Mixdorff's .PAC and .f0_ascii files."""

import json
from dataclasses import replace

import numpy as np
import parselmouth
import pytest

from praat_fujisaki.cli.main import main
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.pac import write_pac
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.saving import save
from tests.editing_support import END, PLAIN, RICH, contour_file, numbers, result_of, retype
from tests.support import contour_of

HEADER = ["C:/Sprache/Übung", *[""] * 5, "300", "2", "1", "101.250000", "0.01", "0.0", "0", *[""] * 7]
ROWS = ["-0.4000  2.9900  0.3500  1.5000", " 1.2000  2.9900  0.1000  1.5000", " 0.1000  0.4500 -0.2500 20.0000"]
PAC = "\n".join(HEADER + ROWS) + "\n"
MODEL = Model(101.25, 1.5, 20, 0.9, (Phrase(-0.4, 0.35), Phrase(1.2, 0.1)), (Accent(0.1, 0.45, -0.25),))


@pytest.mark.parametrize(
    "data",
    [
        PAC.encode(),
        PAC.replace("\n", "\r\n").encode("cp1252") + b"\r\n\x1a",
        PAC.replace("\n", "\r").encode("utf-8-sig"),
        PAC.replace(".", ",").replace("  ", "\t").encode("utf-16"),
        PAC.replace(HEADER[0], "").encode(),
    ],
)
def test_a_pac_file_is_read_however_it_was_saved(tmp_path, data):
    (tmp_path / "a.pac").write_bytes(data)
    assert read_model(tmp_path / "a.pac") == MODEL


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PAC.replace(ROWS[2], ""), "announces 2 phrase and 1 accent commands, but 2 rows"),
        (PAC + ROWS[2], "but 4 rows"),
        (PAC.replace("\n\n", "\n"), "line 7: expected the number of frames"),
        (PAC.replace(" 20.0000", ""), "line 23: expected T1, T2, Aa and beta"),
        (PAC[:-7], "line 23: .*cut off"),
        (PAC.replace("0.4500", "0.0500"), "line 23: the accent command starts at 0.1 s"),
        (PAC.replace("101.25", "0.0"), "line 10: Fb is 0 Hz"),
        ("just some words", "line 7: expected the number of frames"),
    ],
)
def test_a_faulty_pac_file_is_refused(tmp_path, text, message):
    (tmp_path / "a.PAC").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_model(tmp_path / "a.PAC")


def test_a_written_pac_file_has_the_extractors_layout(tmp_path):
    assert write_pac(MODEL, END, tmp_path / "a.PAC") == ()
    assert (tmp_path / "a.PAC").read_text() == PAC.replace(HEADER[0], "a")


@pytest.mark.parametrize("model", [RICH, Model(90)])
def test_commands_keep_their_own_constants(tmp_path, model):
    write_pac(model, END, tmp_path / "a.PAC")
    assert numbers(read_model(tmp_path / "a.PAC")) == numbers(model)


def test_a_gamma_that_cannot_be_stored_is_announced(tmp_path, capsys):
    save(result_of(replace(PLAIN, gamma=1.0)), tmp_path)
    assert main(["convert", str(tmp_path), "--out", str(tmp_path / "new")]) == 0
    assert "cannot hold gamma=1" in capsys.readouterr().err


def test_a_folder_of_corrected_results_goes_there_and_back(tmp_path):
    grid = save(result_of(), tmp_path / "ours" / "anna")[0]
    retype(grid, "Aa=0.2", "0,25")
    assert main(["convert", str(tmp_path / "ours"), "--out", str(tmp_path / "theirs")]) == 0
    pac = tmp_path / "theirs" / "anna" / "take 1.PAC"
    assert pac.read_text().split("\n")[6] == str(len(pac.with_suffix(".f0_ascii").read_text().splitlines()))
    assert main(["convert", str(tmp_path / "theirs"), "--out", str(tmp_path / "back")]) == 0
    back = json.loads((tmp_path / "back" / "anna" / "take 1.fujisaki.json").read_text())
    assert [accent["aa"] for accent in back["accents"]] == [0.31, 0.25, 0.35]
    assert back["statistics"]["rmse_st"] == pytest.approx(reopen(grid).statistics.rmse_st, abs=1e-3)
    pitch = parselmouth.read(str(tmp_path / "back" / "anna" / "take 1.Pitch"))
    true = contour_of(PLAIN, END, gaps=[(1.2, 1.35)])
    np.testing.assert_allclose(pitch.selected_array["frequency"], true.f0, atol=1e-3)
    np.testing.assert_allclose(pitch.xs(), true.times, atol=1e-9)


def test_converting_replaces_nothing_and_goes_on_after_a_bad_file(tmp_path, capsys):
    (tmp_path / "bad.PAC").write_text("nothing")
    (tmp_path / "good.PAC").write_text(PAC, encoding="utf-8")
    contour_file(tmp_path / "old.f0_ascii")
    (tmp_path / "old.Pitch").write_text("mine")
    assert main(["convert", str(tmp_path), "--out", str(tmp_path)]) == 1
    errors = capsys.readouterr().err
    assert "bad.PAC, line 7" in errors and "old.Pitch: this file exists" in errors
    assert (tmp_path / "old.Pitch").read_text() == "mine"
    assert read_model(tmp_path / "good.fujisaki.TextGrid") == MODEL
