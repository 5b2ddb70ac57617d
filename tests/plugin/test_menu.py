"""The menu's own dialogs, worked with mouse and keyboard as in the tutorial."""

import csv
import re
import shutil

import pytest

from praat_fujisaki import example
from praat_fujisaki.formats.any_model import read_model
from tests.praat_gui import wait_until
from tests.praat_harness import read
from tests.support import ROOT

BOTH = f"sound = {read(example.SOUND)}\n{read(example.TEXTGRID)}\nplusObject: sound"
FIT = 1
HIGHEST_DIALOG = 690  # pixels: a screen of 768, less a title bar and a task bar
PLUGIN = ROOT / "praat_plugin"
GENERATED = PLUGIN / "procedures" / "generated.proc"
ENGLISH = 1 + re.findall(r',.+ \((\w+)\)"', GENERATED.read_text("utf-8")).index("en")


def choose(gui, item):
    gui.open_fujisaki_menu()
    gui.choose(item)


def saved_model(gui, name):
    gui.run(
        f'before# = selected# ()\nselectObject: "TextGrid {name}"\n'
        'Save as text file: work$ + "/a.TextGrid"\nselectObject: before#'
    )
    return read_model(gui.plugin.work / "a.TextGrid")


def picture(gui):
    gui.run('Save as EPS file: work$ + "/a.eps"')
    return "".join(re.findall(r"\((.*)\) *show", (gui.plugin.work / "a.eps").read_text(errors="replace")))


def choices(plugin):
    return (plugin.folder.parent / "Fujisaki-choices.txt").read_text(encoding="utf-16").splitlines()


def wait_for(gui, name):
    wait_until(lambda: name in gui.selected(), name)


def test_every_menu_command_has_its_script_and_every_dialog_a_command():
    menus = "".join(path.read_text(encoding="utf-8") for path in [*(PLUGIN / "menus").iterdir(), GENERATED])
    named = set(re.findall(r'"((?:dialogs|scripts)/\w+)', menus))
    assert all((PLUGIN / f"{name}.praat").is_file() for name in named)
    assert {f"dialogs/{path.stem}" for path in (PLUGIN / "dialogs").iterdir()} <= named


def test_the_manual_names_every_menu_command():
    menus = [PLUGIN / "menus" / "buttons.praat", PLUGIN / "menus" / "objects.praat", GENERATED]
    titles = re.findall(r'"([^"]+)", "(?:dialogs|scripts)/', "".join(path.read_text("utf-8") for path in menus))
    manual = (ROOT / "docs" / "praat.md").read_text("utf-8")
    assert "Fit model..." in titles and [title for title in titles if title not in manual] == []


def test_the_menu_wraps_a_warning_to_the_info_window_and_a_script_gets_one_line(plugin):
    fit = f"""include ../procedures/dialog.proc
        {read(example.SOUND)}
        @text: "text", "Marianna made the marmalade"
        @text: "language", "unknown"
        @text: "method", "narusawa"
    """
    shown = []
    for call in ('@python: "fit"', '@fromMenu: "fit"'):
        (plugin.folder / "dialogs" / "own.praat").write_text(fit + call)
        info = plugin.run('runScript: plugin$ + "/dialogs/own.praat"').info
        shown.append(re.search(r"^Warning: .*(\n  .*)*", info, re.M)[0].splitlines())
    (whole,), wrapped = shown
    assert max(map(len, wrapped)) <= 85 < len(whole) and " ".join(wrapped).split() == whole.split()


def test_no_script_has_two_procedures_of_one_name():
    def whole(path):
        text = path.read_text(encoding="utf-8")
        return re.sub(r"^include (.+)", lambda line: whole(path.parent / line[1]), text, flags=re.M)

    for path in PLUGIN.rglob("*.praat"):
        names = re.findall(r"^procedure (\w+)", whole(path), re.M)
        assert not {name for name in names if names.count(name) > 1}, path


@pytest.mark.slow
def test_the_tutorial_leaves_few_objects_and_a_way_on_at_each_step(plugin):
    with plugin.gui(BOTH) as gui:
        choose(gui, FIT)
        gui.answer("Fit", "Tab", *["Down"] * ENGLISH, *["Tab"] * 5, "8", "5")  # the language, and Fb
        gui.wait_for_python()
        assert gui.selected() == ["Sound example", "TextGrid example_fujisaki"]
        assert "marmalade" in picture(gui)

        choose(gui, FIT)
        gui.answer("Fit")
        wait_for(gui, "TextGrid example_fujisaki2")
        fitted = saved_model(gui, "example_fujisaki2")
        assert fitted.fb == 85 and "language=en" in choices(plugin)

        gui.start(plugin.folder / "dialogs" / "change.praat")
        gui.answer("Change", "Tab", "0", "period", "5", button=1)  # Preview
        gui.answer("Change")
        wait_for(gui, "TextGrid example_changed")
        assert gui.selected() == ["Sound example", "TextGrid example_changed"]
        halved = [accent.aa / 2 for accent in fitted.accents]
        assert [a.aa for a in saved_model(gui, "example_changed").accents] == pytest.approx(halved, abs=1e-3)
        assert "measured F0beforeafter" in picture(gui)

        gui.start(plugin.folder / "dialogs" / "continuum.praat")
        gui.answer("Make continuum", "Tab", "Tab", "Tab", "2")
        wait_for(gui, "Sound example_step01")
        assert gui.selected() == ["Sound example_step01", "Sound example_step02"]
        for table in ("Table commands", "Table commands2"):
            gui.run('selectObject: "TextGrid example_changed"')
            gui.start(plugin.folder / "dialogs" / "tables.praat")
            gui.answer("Fujisaki commands to Tables")
            wait_for(gui, table)
        gui.run("select all")
        assert len(set(gui.selected())) == len(gui.selected()) == 19


@pytest.mark.slow
def test_the_fit_dialog_offers_speaker_channel_and_tier_and_keeps_them_over_help(plugin):
    opening = f"""
        {read(example.SOUND)}
        sound = Convert to stereo
        Formula: "if row = 1 then 0 else self fi"
        Create TextGrid: 0, 4, "a b c", ""
        Set tier name: 1, "Ann - words"
        Set tier name: 2, "Bob, Jr - words"
        Set tier name: 3, "Bob, Jr - gloss"
        for tier to 3
            Insert boundary: tier, 1.5
        endfor
        Set interval text: 1, 1, "apple"
        Set interval text: 2, 2, "banana"
        Set interval text: 3, 2, "cherry"
        plusObject: sound
    """
    with plugin.gui(opening) as gui:
        choose(gui, FIT)
        gui.answer("Fit", *["Tab"] * 9, "Down", "Tab", "Down", "Down", "Tab", "Down", "Down", "Down", button=3)
        gui.window("Manual")
        gui.answer("Fit")
        gui.wait_for_python()
        assert "cherry" in picture(gui)
        gui.run("select all")
        assert [name.split()[0] for name in gui.selected()[3:]] == ["TextGrid", "PitchTier", "Manipulation"]
    assert not [line for line in choices(plugin) if line.lower().startswith(("speaker", "channel", "word"))]


@pytest.mark.slow
def test_a_typed_sentence_is_not_lost_for_want_of_its_language(plugin):
    with plugin.gui(read(example.SOUND)) as gui:
        choose(gui, FIT)
        gui.window("^Pause: Fit")
        gui.type("Marianna made the marmalade, and Emily will bring a lemon in the morning.")
        gui.answer("Fit")
        gui.answer("Fit", "Tab", *["Down"] * ENGLISH)
        gui.wait_for_python()
        assert "marmalade" in picture(gui)


@pytest.mark.slow
def test_fit_folder_keeps_its_fields_over_help_and_asks_for_the_study_next(plugin):
    (plugin.work / "in").mkdir()
    shutil.copy(example.SOUND, plugin.work / "in" / "anna_calm.wav")
    with plugin.gui("") as gui:
        gui.start(plugin.folder / "dialogs" / "fit_folder.praat")
        gui.window("^Pause: Fit")
        gui.type(str(plugin.work / "in"))
        gui.answer("Fit", *["Tab"] * 12, "space", "Tab", "space", button=3)  # a study, and no report
        gui.window("Manual")
        gui.answer("Fit")
        gui.window("^Pause: Speakers")
        gui.type("{speaker}_{mood}")
        gui.answer("Speakers")
        wait_for(gui, "Table commands")
    table = (plugin.work / "in" / "fujisaki-results" / "recordings.fujisaki.csv").read_text("utf-8-sig")
    assert [(row["speaker"], row["mood"]) for row in csv.DictReader(table.splitlines())] == [("anna", "calm")]


@pytest.mark.slow
def test_fit_folder_opens_its_report_and_saving_there_asks_before_it_replaces(plugin):
    (plugin.work / "in").mkdir()
    shutil.copy(example.SOUND, plugin.work / "in")
    browser, opened = plugin.work / "browser", plugin.work / "opened"
    browser.write_text(f'#!/bin/sh\necho "$1" > {opened}\n')
    browser.chmod(0o755)
    plugin.environment["BROWSER"] = str(browser)
    out = plugin.work / "in" / "fujisaki-results"
    with plugin.gui(read(example.SOUND)) as gui:
        gui.start(plugin.folder / "dialogs" / "fit_folder.praat")
        gui.window("^Pause: Fit")
        gui.type(str(plugin.work / "in"))
        gui.answer("Fit")
        wait_until(lambda: opened.exists() and opened.read_text(), "the browser")
        assert opened.read_text().strip() == (out / "report.fujisaki.html").as_uri()
        wait_for(gui, "Table commands")

        first = (out / "example.fujisaki.json").read_bytes()
        gui.run(f"{read(out / 'example.fujisaki.TextGrid')}\nplusObject: 1")

        def save(button):
            gui.start(plugin.folder / "dialogs" / "save_result.praat")
            gui.answer("Save")  # It offers the folder of the run.
            gui.answer("Replace", button=button)

        save(2)  # Cancel
        save(1)  # Keep both
        wait_until((out / "example_2.fujisaki.json").exists, "the second result")
        assert (out / "example.fujisaki.json").read_bytes() == first
        gui.wait_for_python()
        save(0)
        wait_until(lambda: not plugin.leftovers() and (out / "example.fujisaki.json").read_bytes() != first, "Replace")
    assert not list(out.glob("*.bak")) and not list(out.glob("example_3*"))


@pytest.mark.slow
def test_every_dialog_fits_a_laptop_and_cancel_changes_nothing(plugin):
    with plugin.gui(BOTH) as gui:
        for path in sorted((plugin.folder / "dialogs").iterdir()):
            needs_more = path.name.startswith(("editor_", "transfer_selected"))  # an editor, or two Sounds
            if (plugin.folder / "relays" / path.name).exists() and not needs_more:
                gui.start(path)
                assert gui.size(gui.window("^Pause"))[1] <= HIGHEST_DIALOG, path.name
                gui.answer("", button=2)
        assert gui.selected() == ["Sound example", "TextGrid example"]
    assert not list(plugin.folder.parent.glob("*choices*"))
