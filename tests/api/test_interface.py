"""Inputs of every kind, the exit status, and the demo."""

import subprocess
import sys

import numpy as np
import parselmouth
import pytest

import praat_fujisaki as fujisaki
from praat_fujisaki import example
from praat_fujisaki.cli.main import main
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.estimators.registry import METHODS


def test_paths_objects_and_arrays_give_the_same_commands():
    sound = parselmouth.Sound(str(example.SOUND))
    expected = fujisaki.fit(example.SOUND, no_text=True).model
    assert fujisaki.fit(sound).model == expected
    assert fujisaki.fit((sound.values[0], sound.sampling_frequency)).model == expected


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        (["missing.wav"], 1, "missing.wav"),
        ([example.SOUND, "--method", "jiont"], 2, "joint"),
        ([example.SOUND, "--alpha", "-1"], 2, "alpha"),
        ([example.SOUND, "--method", "mixdorff", "--negative-accents"], 2, "has no --negative-accents"),
    ],
)
def test_exit_status_and_message(tmp_path, options, status, message):
    command = [sys.executable, "-m", "praat_fujisaki", "fit", *options, "--out", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == status and message in done.stderr and "Traceback" not in done.stderr


def test_the_demo_writes_results_a_figure_and_a_sound(tmp_path, capsys):
    assert main(["demo", "--out", str(tmp_path)]) == 0
    accents = fujisaki.read_model(tmp_path / "example.fujisaki.json").accents
    assert capsys.readouterr().out.count("Aa=") == len(accents) > 0
    assert all((tmp_path / f"example.fujisaki.{kind}").stat().st_size for kind in ("json", "TextGrid", "png", "wav"))
    again = fujisaki.fit(tmp_path / "example.wav", tmp_path / "example.TextGrid", language="en")
    assert again.model.accents == accents


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("constants", [{}, {"fb": 400}, {"fb": 20, "gamma": 0.3}, {"alpha": 0.5, "beta": 90}])
def test_whatever_a_method_finds_is_read_back_from_its_textgrid(method, constants, tmp_path):
    times = 0.01 * np.arange(120)
    words = Tier("words", (Item(0, 0.3, "the"), Item(0.3, 1.2, "banana")))
    grid = Grid(0, 1.2, (words, Tier("tones", (Item(0.7, 0.7, "H*"),), True)))
    hertz = 200 * np.exp(np.random.default_rng(0).normal(0, 0.05, 120) + np.linspace(0.8, 0, 120))
    result = fujisaki.fit((times, hertz), grid, method=method, language="en", **constants)
    fujisaki.save(result, tmp_path, name="a")
    assert fujisaki.read_model(tmp_path / "a.fujisaki.TextGrid").f0(times) == pytest.approx(result.model.f0(times))
