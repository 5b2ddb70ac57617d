"""New commands, heights in semitones, grids, and what is measured in a finished stimulus."""

import numpy as np
import parselmouth
import pytest

from praat_fujisaki import FujisakiWarning, Model, UsageError, apply, change, continuum, write_continuum, write_stimuli
from praat_fujisaki.cli.main import main
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.saving import save
from praat_fujisaki.stimuli.measuring import heard
from tests.stimuli_support import MODEL, measured, recording_in, result_of, spoken, table

TIMES = np.arange(-0.5, 3, 0.001)


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return result_of(recording_in(tmp_path_factory.mktemp("speech")))


def raised(model, before=MODEL, times=TIMES):
    return 12 * np.log2(model.f0(times) / before.f0(times))


def test_a_statement_becomes_a_question_in_one_line(result, tmp_path):
    save(result, tmp_path)
    assert main(["change", str(tmp_path / "take.fujisaki.json"), "--add", "rise", "--out", str(tmp_path)]) == 0
    times, f0 = measured(tmp_path / "take_changed.fujisaki.wav")
    higher = 12 * np.log2(f0 / MODEL.f0(times))
    assert np.abs(higher[times < 1.65]).max() < 0.3 and higher[-3:].max() == pytest.approx(8, abs=0.5)
    assert reopen(tmp_path / "take_changed.fujisaki.json").model.accents[-1].anchor.word == "olá"


@pytest.mark.parametrize(
    ("keywords", "first", "last"),
    [
        ({"add": "accent", "word": "mundo"}, 0.7, 1.15),
        ({"add": "accent", "time_range": (0.8, 0.84), "beta": 30}, 0.84, 0.88),
        ({"add": "phrase", "word": "mundo"}, 0.8, 0.9),
    ],
)
def test_a_new_command_peaks_at_its_height_and_place(result, keywords, first, last):
    higher = raised(change(result, height=3, **keywords))
    assert higher.max() == pytest.approx(3, abs=0.01) and first < TIMES[higher.argmax()] < last


def test_sizes_in_semitones(result):
    assert raised(
        change(result, height=-2, commands="accent"), change(MODEL, remove=True, commands="accent")
    ).min() == pytest.approx(-2, abs=0.01)
    assert raised(change(result, transpose=3)) == pytest.approx(3)


def test_a_grid_has_every_combination_in_one_table(result, tmp_path):
    keywords = {
        "amplitude": (0, 0.4),
        "word": "olá#2",
        "commands": "accent",
        "by": "amplitude 0,1 0,2 steps=2 range=0.3 0.5",
    }
    pairs = [tuple(accent.aa for accent in model.accents) for model in continuum(result, 3, **keywords)]
    assert pairs == [(first, second) for second in (0, 0.2, 0.4) for first in (0.1, 0.2)]
    *sounds, path = write_continuum(result, 2, tmp_path, add="rise", height=(2, 6), shift=(-0.2, 0), loudness=65)
    rows = table(path)
    assert [(row["height_value"], row["shift_step"]) for row in rows] == [
        ("2", "1"),
        ("2", "2"),
        ("6", "1"),
        ("6", "2"),
    ]
    assert {(row["on_target"], row["level_db"]) for row in rows} == {("TRUE", "65")}
    assert [parselmouth.Sound(str(each)).extract_part(0.1, 1.9).get_intensity() for each in sounds] == pytest.approx(
        [65] * 4, abs=0.2
    )


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"add": "accent"}, "Say where"),
        ({"add": "rise", "commands": "phrase"}, "new command alone"),
        ({"height": 120}, "not in Hz"),
        ({"height": 3, "scale": 2}, "set the same thing"),
    ],
)
def test_a_change_that_cannot_be_meant_is_refused(result, keywords, message):
    with pytest.raises(UsageError, match=message):
        change(result, **keywords)


def test_a_stretch_that_resynthesis_could_not_reach_is_flagged(tmp_path):
    """The voice goes on where its pitch was said to be unvoiced, so overlap-add leaves it as it was."""
    f0 = MODEL.f0(0.01 * np.arange(200))
    f0[:10] = f0[190:] = f0[80:100] = 0
    result = apply(spoken(), MODEL, pitch=(0.01 * np.arange(200), f0))
    with pytest.warns(FujisakiWarning, match=r"high misses its target: its F0 is 5.0 semitones .* from 0.8\d to [01]"):
        *_, path = write_stimuli(result, {"same": MODEL, "high": change(MODEL, transpose=5)}, tmp_path)
    assert [row["on_target"] for row in table(path)] == ["TRUE", "FALSE"]


def test_a_change_where_there_is_no_voice_is_named(result, tmp_path, capsys):
    command = [
        "change",
        str(save(result, tmp_path)[-1]),
        "--add",
        "accent",
        "--range",
        "1.9",
        "2",
        "--out",
        str(tmp_path),
    ]
    assert main(command) == 0 and "has no voice" in capsys.readouterr().err


def test_a_small_miss_throughout_is_flagged_too():
    times = 0.01 * np.arange(200)
    error, fault = heard(spoken(Model(106)), times, np.full(200, 100.0), (times > 0.1) & (times < 1.9))
    assert error == pytest.approx(1.01, abs=0.02) and "typically 1.0 semitones" in fault
