"""The editing commands, run by real Praat."""

import re

import pytest

from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.command_tiers import with_commands
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.render.resynthesis import write_wav
from tests.editing_support import END, PLAIN, WORDS, choose_in_editor, numbers, relabelled
from tests.praat_gui import wait_until
from tests.stimuli_support import spoken

OPEN = """
sound = Read from file: work$ + "/a.wav"
grid = Read from file: work$ + "/a.TextGrid"
selectObject: sound, grid
"""


def command(name, *fields):
    return ", ".join([f'runScript: plugin$ + "/scripts/{name}.praat"', *fields]) + "\n"


def prepare(plugin, old="Aa=0.2", new="Aa=0.2"):
    write_wav(spoken(PLAIN, seconds=END), plugin.work / "a.wav")
    write_grid(relabelled(with_commands(WORDS, PLAIN, 0, END), old, new), plugin.work / "a.TextGrid")


@pytest.mark.parametrize("engine", ["praat", "parselmouth"])
def test_a_retyped_label_reaches_the_error_and_the_pitch_tier(plugin, engine):
    prepare(plugin, new="aa = \N{MINUS SIGN}0,1")
    script = OPEN + command("show_error") + command("apply", '""')
    script += 'tier = selected ("PitchTier")\nmanipulation = selected ("Manipulation")\nselectObject: tier\n'
    out = plugin.run(script + 'hertz = Get value at time: 1.0\nappendInfoLine: "at one: ", hertz', engine=engine)
    assert re.search(r"0\.8\d to 1\.\d\d s: the model is [34]\.\d semitones too low", out.info)
    expected = read_model(plugin.work / "a.TextGrid")
    assert expected.accents[1].aa == -0.1
    assert float(re.search(r"at one: (.*)", out.info)[1]) == pytest.approx(float(expected.f0(1.0)), abs=0.01)


def test_refining_makes_new_objects_and_leaves_the_edited_one(plugin):
    prepare(plugin, new="0,1")
    script = OPEN + command("refine", '"no"', "0.6", "1.3", '""')
    script += 'manipulation$ = selected$ ("Manipulation")\nselectObject: selected ("TextGrid")\n'
    script += 'Save as text file: work$ + "/" + selected$ ("TextGrid")\n'
    plugin.run(script + 'selectObject: grid\nSave as text file: work$ + "/old"')
    assert read_model(plugin.work / "old").accents[1].aa == 0.1
    refined = read_model(plugin.work / "a_refined")
    assert refined.accents[1].aa == pytest.approx(0.2, abs=0.02)
    assert (refined.accents[2].t1, refined.accents[2].aa) == (1.9, 0.35)


@pytest.mark.slow
def test_the_editors_menu_plays_and_refines_the_selection(plugin):
    prepare(plugin, new="?")
    with plugin.gui(OPEN + "View & Edit\neditor: grid\nSelect: 0.6, 1.3\nendeditor") as gui:
        choose_in_editor(gui, "TextGrid a$", "Play Fujisaki model")
        wait_until(lambda: gui.selected() == ["TextGrid a"], "the end of playing")
        choose_in_editor(gui, "TextGrid a$", "Refine Fujisaki commands...")
        gui.answer("Refine", "Tab", "Tab", "space")  # Tick "Only the selection".
        gui.window("TextGrid a_refined$")
        assert gui.selected() == ["TextGrid a_refined"]
        gui.run('selectObject: "TextGrid a_refined"\nSave as text file: work$ + "/refined"\nselect all')
        assert len(gui.selected()) == 3
    refined = read_model(plugin.work / "refined")
    assert refined.accents[1].aa == pytest.approx(0.2, abs=0.02)
    assert (refined.fb, refined.phrases, refined.accents[2]) == (PLAIN.fb, PLAIN.phrases, PLAIN.accents[2])
    assert not plugin.leftovers()


def test_a_bad_label_gives_a_dialog_with_tier_and_time(plugin):
    prepare(plugin, new="high")
    error = plugin.run(OPEN + command("play"), fails=True).error
    assert "TextGrid a: the label 'high' on the tier 'accent' from 0.800 to 1.100 s" in error


def test_empty_tiers_are_filled_in_and_estimated(plugin):
    prepare(plugin)
    script = OPEN + "selectObject: sound\n" + command("blank", "0", "2.7", "20.2", "0.9", '""')
    script += "".join(f'Insert point: 1, {p.t0}, ""\n' for p in PLAIN.phrases)
    for number, a in enumerate(PLAIN.accents, 1):
        script += f'Insert boundary: 2, {a.t1}\nInsert boundary: 2, {a.t2}\nSet interval text: 2, {2 * number}, "?"\n'
    script += (
        "plusObject: sound\n" + command("apply", '""') + 'selectObject: selected ("TextGrid")\nplusObject: sound\n'
    )
    out = plugin.run(script + command("save_result", 'work$ + "/out"', '""'))
    assert out.selected == ["Sound a", "TextGrid a_commands_estimated"]
    found = read_model(plugin.work / "out" / "a.fujisaki.json")
    assert numbers(found) == pytest.approx(numbers(PLAIN), abs=0.01, rel=0.01)


def test_mixdorffs_files_go_out_of_praat_and_back(plugin):
    prepare(plugin)
    script = OPEN + command("save_pac", 'work$ + "/old"', '""') + command("read_commands", 'work$ + "/old.PAC"', '""')
    script += command("show_error") + command("save_f0_ascii", 'work$ + "/again.f0_ascii"', '""')
    out = plugin.run(script)
    assert out.selected == ["Pitch old", "TextGrid old"]
    assert "RMSE: 0.0" in out.info
    assert read_model(plugin.work / "old.PAC") == PLAIN
    assert (plugin.work / "again.f0_ascii").read_text() == (plugin.work / "old.f0_ascii").read_text()
    again = OPEN + "selectObject: grid\n" + command("save_pac", 'work$ + "/old.PAC"', '""')
    assert "this file exists" in plugin.run(again, fails=True).error


def test_a_script_that_saves_over_given_commands_leaves_a_copy_of_them(plugin):
    prepare(plugin)
    save = command("save_result", 'work$ + "/out"', '""')
    retype = 'selectObject: grid\nReplace interval texts: 3, 1, 0, "Aa=0.2", "Aa=0.9", "Literals"\nplusObject: sound\n'
    out = plugin.run(OPEN + save + retype + save)
    assert "a.fujisaki.json.1.bak" in out.info
    assert "check the commands there" in out.info and "creak" not in out.info
    assert read_model(plugin.work / "out" / "a.fujisaki.json").accents[1].aa == 0.9
    kept = (plugin.work / "out" / "a.fujisaki.json.1.bak").rename(plugin.work / "kept.json")
    assert numbers(read_model(kept)) == numbers(PLAIN)
