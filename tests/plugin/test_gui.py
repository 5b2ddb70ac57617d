"""The real menus, clicked on a virtual screen."""

import re

import pytest

from praat_fujisaki import example
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.praat_script import quoted
from praat_fujisaki.formats.textgrid import read_grid
from tests.praat_harness import read

PITCH_MENU, TIER_MENU = (426, 14), (407, 14)
LONG_SOUND = f"Open long sound file: {quoted(str(example.SOUND))}"
WITH_GRID = f"\n{read(example.TEXTGRID)}\nplusObject: 1\nView & Edit\neditor: 2"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("opening", "window", "menu", "first_tier"),
    [
        (LONG_SOUND + "\nView\neditor: 1", "1. LongSound", PITCH_MENU, "phrase"),
        (LONG_SOUND + WITH_GRID, "2. TextGrid", TIER_MENU, "words"),
        (read(example.SOUND) + WITH_GRID, "2. TextGrid", TIER_MENU, "words"),
    ],
    ids=["LongSound", "LongSound and TextGrid", "Sound and TextGrid"],
)
def test_fit_the_selection_in_an_editor(plugin, opening, window, menu, first_tier):
    with plugin.gui(opening + "\nSelect: 1.55, 3.9\nendeditor") as gui:
        gui.click(window, *menu)
        gui.choose(-1 if menu == PITCH_MENU else -7)
        gui.answer("Fit Fujisaki model to selection")
        gui.wait_for_python()
        path = plugin.work / "a.TextGrid"
        gui.run('selectObject: "TextGrid example_fujisaki"\nSave as text file: work$ + "/a.TextGrid"')
        gui.run(f"editor: {window[0]}\nstart = Get start of selection\nendeditor\nassert start = 1.55\nselect all")
        assert len(gui.selected()) == int(window[0]) + 3
    onsets = [accent.t1 for accent in read_model(path).accents]
    assert onsets and all(1.4 < onset < 3.9 for onset in onsets)
    assert read_grid(path).tiers[0].name == first_tier


def test_help_opens_the_manual_and_its_links_lead_to_pages(plugin):
    pages = {path.stem: path.read_text(encoding="ascii") for path in (plugin.folder / "manual").glob("*.man")}
    links = {(a or b).replace(" ", "_") for text in pages.values() for a, b in re.findall(r"@@(.+?)@|@(\w+)", text)}
    assert links == set(pages)
    with plugin.gui('runScript: plugin$ + "/scripts/help.praat"') as gui:
        assert gui.window("Manual")
