"""The real menus, used while a dialog or the editor is open. Praat 7 then frees the script that was running."""

import shutil

import pytest

from praat_fujisaki import example
from tests.editor_support import Client
from tests.praat_gui import OBJECTS, TRUST, wait_until
from tests.praat_harness import read

pytestmark = pytest.mark.slow
BOTH = f"sound = {read(example.SOUND)}\n{read(example.TEXTGRID)}\nplusObject: sound"
FIT, EDIT, HELP = 1, 2, -1


@pytest.fixture
def plugin(plugin):
    if not plugin.is_praat_7:
        pytest.skip("this is about Praat 7; name one in the environment variable PRAAT")
    browser = plugin.work / "browser"
    browser.write_text(f'#!/bin/sh\necho "$1" > {plugin.work}/address\n')
    browser.chmod(0o755)
    plugin.environment["BROWSER"] = str(browser)
    return plugin


def choose(gui, item):
    gui.open_fujisaki_menu()
    gui.choose(item)


def choose_in_new(gui, item):
    gui.click(OBJECTS, 72, 14)
    gui.keys("Up", "Right", *["Down"] * (item - 1), *["Up"] * -item, "Return")


def editor(plugin):
    told = plugin.work / "address"
    client = Client(wait_until(lambda: told.exists() and told.read_text().strip(), "the editor"))
    client.ask("open", index=0)
    return client


def everything(gui):
    gui.run("select all")
    return gui.selected()


def test_help_and_a_folder_run_while_the_editor_is_open(plugin):
    (plugin.work / "in").mkdir()
    shutil.copy(example.SOUND, plugin.work / "in")
    with plugin.gui(BOTH) as gui:
        choose(gui, EDIT)
        page = editor(plugin)
        gui.window("^Praat Info$")
        choose(gui, HELP)
        gui.window("Manual")
        choose_in_new(gui, 1)
        gui.window("^Pause: Fit")
        gui.type(str(plugin.work / "in"))
        gui.answer("Fit")
        wait_until((plugin.work / "in" / "fujisaki-results" / "example.fujisaki.json").exists, "the folder's result")
        wait_until(lambda: sum(name.endswith("request") for name in plugin.leftovers()) == 1, "the folder's end")
        page.ask("done")
        gui.wait_for_python()
        assert "Table commands" in gui.selected(), "the user has gone on to other objects, which stay selected"
        objects = everything(gui)
    assert {"TextGrid example_edited", "Manipulation example_edited"} <= set(objects)
    assert "Table Fujisaki_is_working" not in objects


def test_show_progress_fetches_results_that_no_message_brought(plugin):
    with plugin.gui(BOTH) as gui:
        (plugin.preferences / "Message.txt").mkdir()
        choose(gui, EDIT)
        page = editor(plugin)
        gui.window("^Praat Info$")
        page.ask("done")
        wait_until(lambda: any(name.endswith("call.praat") for name in plugin.leftovers()), "the job's end")
        choose_in_new(gui, -1)
        gui.wait_for_python()
        (plugin.preferences / "Message.txt").rmdir()
        assert gui.selected() == ["Sound example", "TextGrid example_edited"]


def test_a_dialog_outlives_help_and_trust_is_asked_once(plugin):
    with plugin.gui(BOTH, trusted=False) as gui:
        choose(gui, FIT)
        gui.trust()
        gui.window("^Pause: Fit")
        choose(gui, HELP)
        gui.window("Manual")
        gui.answer("Fit")
        gui.wait_for_python()
        script = plugin.script('runScript: plugin$ + "/dialogs/../scripts/fit.praat", "joint", "en", 0, 0, "no", ""')
        gui.start(script, trusted=False)
        wait_until(lambda: plugin.leftovers() or gui.windows(TRUST), "the second fit")
        assert not gui.windows(TRUST)
        assert {"TextGrid example_fujisaki", "Manipulation example"} <= set(everything(gui))


def test_where_no_message_can_start_a_dialog_help_says_that_it_has_ended(plugin):
    versions = plugin.folder / "procedures" / "versions.proc"
    versions.write_text(versions.read_text().replace("= unix and", "= 0 and"))
    with plugin.gui(BOTH) as gui:
        choose(gui, HELP)
        gui.window("Manual")
        assert not gui.windows("^Praat Info$")
        choose(gui, FIT)
        gui.window("^Pause: Fit")
        choose(gui, HELP)
        gui.window("^Praat Info$")
