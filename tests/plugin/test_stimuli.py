"""The forms in real Praat, and the whole loop of a listening test with the mouse."""

import pytest

from praat_fujisaki import build_abx, change
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.listening.collecting import collect
from praat_fujisaki.results.saving import save
from tests.listening_support import finished_sounds
from tests.praat_gui import wait_until
from tests.stimuli_support import MODEL, cents_off, recording_in, result_of, save_answers, table, trials_of

OPEN = """
sound = Read from file: work$ + "/take.wav"
grid = Read from file: work$ + "/take.fujisaki.TextGrid"
Rename: "take"
selectObject: sound, grid
"""
RUNNER = "^Listening test$"


@pytest.fixture
def plugin(plugin):
    save(result_of(recording_in(plugin.work, ripple=0.02)), plugin.work)
    return plugin


def script(name, arguments):
    return f'runScript: plugin$ + "/scripts/{name}.praat", {arguments}\n'


def test_change_commands(plugin):
    saving = """
made# = selected# ()
selectObject: made# [1]
Save as text file: work$ + "/changed.TextGrid"
selectObject: made# [3]
Save as WAV file: work$ + "/changed.wav"
selectObject: made#
"""
    out = plugin.run(OPEN + script("change", '"scale", 0.5, "accent", 0, 0, "olá#2", "no", "", "--fb 120"') + saving)
    expected = change(MODEL, scale=0.5, time_range=(1.2, 2), fb=120)
    assert out.selected == ["TextGrid take_changed", "PitchTier take_changed", "Sound take_changed"]
    assert read_model(plugin.work / "changed.TextGrid") == expected
    assert cents_off(plugin.work / "changed.wav", expected) < 12


def test_a_word_that_is_not_there_is_reported(plugin):
    out = plugin.run(OPEN + script("change", '"remove", 0, "all", 0, 0, "lua", "no", "", ""'), fails=True)
    assert "'lua' does not occur" in out.error


def test_a_continuum_to_a_second_textgrid(plugin):
    second = script("change", '"shift", 0.1, "all", 0, 0, "", "no", "", ""')
    second += 'selectObject: sound, grid, selected ("TextGrid")\n'
    steps = script("continuum", '"to second TextGrid", 0, 0, 3, "all", 0, 0, "", "no", work$ + "/steps", ""')
    out = plugin.run(OPEN + second + steps)
    assert out.selected == ["Sound take_step01", "Sound take_step02", "Sound take_step03", "Table take_steps"]
    assert cents_off(plugin.work / "steps/take_step02.fujisaki.wav", change(MODEL, shift=0.05)) < 12


def test_identification_is_built_and_selected_results_are_collected(plugin):
    fields = '"yes, surely; no", "Fb", 90, 160, 3, "all", 0, 0, "", "yes", 2, "", work$ + "/test", ""'
    assert "Trials: 6" in plugin.run(OPEN + script("identification", fields)).info
    stimuli = [trial["stimulus"] for trial in trials_of(plugin.work / "test")]
    save_answers(plugin.work / "anna.ResultsMFC", zip(stimuli, ["no", "no", "yes, surely"], strict=True))
    collecting = script("collect", 'work$ + "/test", "yes", "yes", ""')
    query = 'appendInfoLine: "third: ", object [selected (), 3, "value"], " ", object [selected (), 3, "proportion"]\n'
    out = plugin.run('Read from file: work$ + "/anna.ResultsMFC"\n' + collecting + query)
    assert out.selected == ["Table test"]
    assert "third: 160 1\n" in out.info


@pytest.mark.slow
def test_a_test_is_built_moved_run_by_clicking_and_collected(plugin):
    plugin.run(OPEN + script("same_different", '"original against model", "", "no", 1, "", work$ + "/built", ""'))
    test = (plugin.work / "built").rename(plugin.work / "moved")
    with plugin.gui("") as gui:
        gui.open(test / "run.praat")
        gui.window("run.praat")
        gui.keys("ctrl+r")
        gui.window("^Run script: Listening test")
        gui.type("anna")
        gui.keys("Return")
        if plugin.is_praat_7:
            gui.trust()  # A later question would keep the clicks from the test.
        saved = test / "results" / "anna.ResultsMFC"

        def answers():
            return saved.read_text().count('"different"') if saved.exists() else 0

        for wanted in range(1, 5):  # Each answer is on disk before the next is given, and no button saves.
            wait_until(lambda n=wanted: answers() >= n or gui.click(RUNNER, 900, 450), "an answer to be saved")
            assert answers() == wanted
    plugin.run(script("collect", 'work$ + "/moved", "no", "yes", ""'))
    row = table(test / "scores" / "summary.csv")[0]
    assert (row["listener"], row["hits"], row["false_alarms"], row["correct"]) == ("anna", "2", "2", "0.5")


def test_commands_are_transferred_between_the_selected_sounds(plugin):
    save(
        result_of(
            recording_in(plugin.work, "other", change(MODEL, fb=150, scale=0.5)), change(MODEL, fb=150, scale=0.5)
        ),
        plugin.work,
    )
    opening = OPEN + OPEN.replace("take", "other") + "select all\n"
    saving = """
made# = selected# ()
selectObject: selected ("Sound")
Save as WAV file: work$ + "/new.wav"
selectObject: made#
"""
    out = plugin.run(opening + script("transfer_selected", '"lower Sound", "all", "both", "no", 1, "", ""') + saving)
    assert out.selected == ["Sound take_from_other", "TextGrid take_from_other"]
    assert cents_off(plugin.work / "new.wav", change(MODEL, scale=0.5)) < 20


def test_a_test_of_finished_sounds_is_built_from_a_script(plugin):
    finished_sounds(plugin.work / "sounds")
    fields = '"abx", "", 2, work$ + "/sounds", work$ + "/sounds/conditions.csv", work$ + "/test", "--distance 1"'
    assert "Trials: 32" in plugin.run(script("experiment", fields)).info


@pytest.mark.slow
def test_the_second_listener_in_praat_gets_the_second_list_of_an_abx_test(plugin):
    conditions = finished_sounds(plugin.work / "sounds")
    options = {"conditions": conditions, "distance": 1, "latin_square": True, "repetitions": 1, "gap": 0.1}
    test = build_abx(plugin.work / "sounds", plugin.work / "test", **options).parent
    (test / "results" / "first.ResultsMFC").touch()
    saved = test / "results" / "anna.ResultsMFC"
    with plugin.gui("") as gui:
        gui.open(test / "run.praat")
        gui.window("run.praat")
        gui.keys("ctrl+r")
        gui.window("^Run script: Listening test")
        gui.type("anna")
        gui.keys("Return")
        if plugin.is_praat_7:
            gui.trust()
        wait_until(lambda: saved.exists() or gui.click(RUNNER, 900, 450), "an answer to be saved")
    (listener,) = collect(test, [saved]).scores.listeners
    assert (listener["list"], listener["planned"]) == (2, 8)
