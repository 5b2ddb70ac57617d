"""Fit model..., as a script calls it, in real Praat and in parselmouth's."""

import re
import shutil

import numpy as np
import parselmouth
import pytest
from parselmouth.praat import call

from praat_fujisaki import analysis, example
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.example.make import MODEL
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.praat_script import quoted
from praat_fujisaki.formats.textgrid import read_grid
from tests.praat_harness import read

SOUND = f"sound = {read(example.SOUND)}\n"
GRID = f"grid = {read(example.TEXTGRID)}\n"


def fit(options="", language="unknown"):
    return f'runScript: plugin$ + "/scripts/fit.praat", "joint", "{language}", 0, 0, "no", {quoted(options)}\n'


def keep(kind, name):
    """Save the selected object of a class, and leave the selection as it is."""
    return (
        f'all# = selected# ()\nselectObject: selected ("{kind}")\n'
        f'Save as binary file: work$ + "/{name}"\nselectObject: all#\n'
    )


def trio(name):
    return [f"TextGrid {name}", f"PitchTier {name}", f"Manipulation {name}"]


def numbers(model, shift=0.0):
    phrases = [x for p in model.phrases for x in (p.t0 + shift, p.ap)]
    return phrases + [x for a in model.accents for x in (a.t1 + shift, a.t2 + shift, a.aa)]


def in_python(**chosen):
    settings = Settings(**chosen)
    return analysis.fit(analysis.load(example.SOUND, settings), settings)


@pytest.mark.parametrize("engine", ["praat", "parselmouth"])
def test_sound_and_textgrid_give_the_same_commands_as_python(plugin, engine):
    unchanged = """
        all# = selected# ()
        selectObject: sound
        Save as binary file: work$ + "/after.Sound"
        selectObject: grid
        Save as binary file: work$ + "/after.TextGrid"
        select all
        assert numberOfSelected () = 5
        selectObject: all#
    """
    script = SOUND + GRID + "plusObject: sound\n" + fit(language="en") + keep("TextGrid", "a.TextGrid") + unchanged
    outcome = plugin.run(script, engine=engine)
    expected = in_python(language="en")
    assert outcome.selected == trio("example")
    assert numbers(read_model(plugin.work / "a.TextGrid")) == pytest.approx(numbers(expected.model), abs=1e-9)
    assert numbers(expected.model) == pytest.approx(numbers(MODEL), abs=0.06)
    assert f"RMSE: {expected.statistics.rmse_st:.2f} semitones" in outcome.info
    assert re.search(r"Phrase commands: 2 \(.* per second.*Accent commands: 5.*Fb.*alpha.*beta", outcome.info, re.S)
    assert read_grid(plugin.work / "after.TextGrid") == read_grid(example.TEXTGRID)
    assert parselmouth.read(str(plugin.work / "after.Sound")) == parselmouth.Sound(str(example.SOUND))
    assert read_grid(plugin.work / "a.TextGrid").start < -0.15  # room for the first phrase command


def test_the_manipulation_plays_the_model(plugin, shared):
    recording = sorted((shared / "data" / "en-read").glob("*.flac"))[1]
    script = f"{read(recording)}\n" + fit() + keep("TextGrid", "a.TextGrid")
    plugin.run(script + 'selectObject: selected ("Manipulation")\nGet resynthesis (overlap-add)\n' + keep("Sound", "a"))
    pitch = parselmouth.read(str(plugin.work / "a")).to_pitch_ac(0.01, 100, pitch_ceiling=500)
    hertz = pitch.selected_array["frequency"]
    model = read_model(plugin.work / "a.TextGrid").f0(pitch.xs()[hertz > 0])
    cents = np.abs(1200 * np.log2(hertz[hertz > 0] / model))
    assert cents.size > 100
    assert np.median(cents) < 8
    assert np.percentile(cents, 90) < 40


def test_stereo_with_shifted_times_and_awkward_text(plugin):
    words = plugin.work / "função's $HOME; `x`.txt"
    words.write_text("and\nthe\n")
    script = SOUND + 'stereo = Convert to stereo\nShift times by: 100\nRename: "Zoë ə 日本"\n'
    script += GRID + "Shift times by: 100\n"
    script += f"Set interval text: 1, 1, {quoted(chr(34) + chr(39) + 'e' + chr(39) + ' ə')}\nplusObject: stereo\n"
    script += fit(f'--function-words "{words}"') + keep("TextGrid", "a.TextGrid") + keep("PitchTier", "a.PitchTier")
    assert plugin.run(script).selected == trio("Zoë_ə_日本")
    model = read_model(plugin.work / "a.TextGrid")
    assert numbers(model) == pytest.approx(numbers(MODEL, 100), abs=0.06)
    assert "\"'e' ə" in [item.label for item in read_grid(plugin.work / "a.TextGrid").tiers[0].items]
    tier = parselmouth.read(str(plugin.work / "a.PitchTier"))
    assert call(tier, "Get value at time", 101.0) == pytest.approx(float(model.f0(101.0)), rel=1e-3)


def test_several_sounds_go_on_after_one_fails(plugin):
    script = SOUND + 'Create Sound from formula: "hush", 1, 0, 1, 16000, "0"\n' + read(example.SOUND)
    script += '\nRename: "other"\n' + GRID + 'Rename: "other"\nselect all\nnocheck ' + fit()
    script += 'all# = selected# ()\nselectObject: selected ("TextGrid", 2)\nname$ = Get tier name: 1\n'
    script += 'assert name$ = "words"\nselectObject: all#'
    assert plugin.run(script).selected == trio("example") + trio("other")


def test_a_corrected_pitch_is_used_with_and_without_its_sound(plugin):
    script = SOUND + 'To Pitch: 0.01, 60, 300\ntier = Down to PitchTier\nFormula: "self * 1.5"\n'
    script += fit() + 'assert numberOfSelected () = 2 and numberOfSelected ("Manipulation") = 0\n'
    script += (
        keep("TextGrid", "alone.TextGrid") + "selectObject: sound, tier\n" + fit() + keep("TextGrid", "both.TextGrid")
    )
    assert plugin.run(script).selected == trio("example")
    for name in ("alone", "both"):
        assert read_model(plugin.work / f"{name}.TextGrid").fb == pytest.approx(1.5 * MODEL.fb, rel=0.05)


def test_a_long_sound_is_read_from_its_file_and_the_file_is_kept(plugin):
    path = shutil.copy(example.SOUND, plugin.work / "long é.wav")
    (plugin.work / "long é.TextGrid").write_bytes(example.TEXTGRID.read_bytes())  # beside it, but not selected
    outcome = plugin.run(f"Open long sound file: {quoted(str(path))}\n" + fit() + keep("TextGrid", "a.TextGrid"))
    assert outcome.selected == trio("long_é")
    assert numbers(read_model(plugin.work / "a.TextGrid")) == pytest.approx(numbers(in_python(no_text=True).model))
    assert read_grid(plugin.work / "a.TextGrid").tiers[0].name == "phrase"
    assert path.read_bytes() == example.SOUND.read_bytes()


def test_many_sounds_show_progress(plugin):
    script = f"for i to 13\n{read(example.SOUND)}\nendfor\nselect all\n" + fit()
    outcome = plugin.run(script)
    assert outcome.selected == 13 * trio("example")
    assert outcome.info.startswith("Starting...")


@pytest.mark.parametrize(
    ("setup", "options", "cause", "way_out"),
    [
        ('Create Sound from formula: "x", 1, 0, 1, 16000, "0"', "", "silent", "Check the recording"),
        ('Create Sound from formula: "x", 1, 0, 2, 16000, "randomGauss (0, 0.1)"', "", "whisper", "Use voiced"),
        ('Create Sound from formula: "x", 1, 0, 0.03, 16000, "sin (900 * x)"', "", "too short", "at least"),
        ("", "", "Now selected: nothing", "Select a Sound"),
        (GRID, "", "Now selected: TextGrid example", "Select a Sound"),
        (SOUND + GRID + GRID + "select all", "", "not clear which Sound", "Select one Sound and one TextGrid"),
        (SOUND, "--alhpa 2", "--alhpa", "This field takes"),
    ],
)
def test_what_cannot_be_fitted_gives_the_cause_and_the_way_out(plugin, setup, options, cause, way_out):
    error = plugin.run(f"{setup}\n{fit(options)}", fails=True).error
    assert cause in error
    assert way_out in error


def test_an_error_leaves_the_selection_and_the_preferences(plugin):
    def preferences():
        lines = plugin.settings.read_bytes().splitlines()
        return [line for line in lines if not line.startswith(b"PraatShell.")]  # Praat's own counters

    plugin.run(SOUND)
    before = preferences()
    assert plugin.run(SOUND + "nocheck " + fit("--nonsense")).selected == ["Sound example"]
    assert preferences() == before
