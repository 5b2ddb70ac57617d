"""Draw..., in the Picture window."""

import re

import pytest

from praat_fujisaki import example
from praat_fujisaki.core.model import Accent, Certainty, Model, Phrase
from praat_fujisaki.formats.command_tiers import with_commands
from praat_fujisaki.formats.textgrid import read_grid, write_grid
from tests.praat_harness import read

DOUBT = Certainty(0.1, 0.1, 1.0, doubts=("an edge lies in a gap",))
MODEL = Model(
    88, 3, phrases=(Phrase(-0.2, 0.4),), accents=(Accent(0.2, 0.6, -0.3), Accent(0.4, 1, 0.5, certainty=DOUBT))
)
DRAW = 'runScript: plugin$ + "/scripts/draw.praat", {}, "yes", ""\n'


@pytest.fixture
def opening(plugin):
    write_grid(with_commands(read_grid(example.TEXTGRID), MODEL, 0, 4), plugin.work / "a.TextGrid")
    return f"sound = {read(example.SOUND)}\n{read(plugin.work / 'a.TextGrid')}\n"


def texts(plugin):
    """The strings in the picture; PostScript holds them plainly, though a word may come in pieces."""
    return "".join(re.findall(r"\((.*)\) *show", (plugin.work / "a.eps").read_text(errors="replace")))


@pytest.mark.parametrize("engine", ["praat", "parselmouth"])
def test_the_figure_is_drawn_and_the_pen_put_back(plugin, opening, engine):
    script = opening + "plusObject: sound\n"
    script += "Select outer viewport: 1, 8, 1, 6\nRed\nDotted line\nLine width: 3\nbefore$ = Picture info\n"
    script += DRAW.format("0, 0") + "after$ = Picture info\nassert before$ = after$\n"
    script += 'Save as EPS file: work$ + "/a.eps"\n' * (engine == "praat") + "select all\n"
    assert plugin.run(script, engine=engine).selected == ["Sound example", "TextGrid a"]
    if engine == "praat":
        for text in ("marmalade", "RMSE", "doubtful", "Ap", "Aa", "Time"):
            assert text in texts(plugin)


def test_a_time_range_and_signs_that_praat_would_take_for_styles(plugin, opening):
    script = opening + 'Set interval text: 1, 3, "a_b%c"\nplusObject: sound\n' + DRAW.format("0, 1.5")
    plugin.run(script + 'Save as EPS file: work$ + "/a.eps"')
    assert "a_b%c" in texts(plugin)
    assert "morning" not in texts(plugin)


def test_commands_alone_and_a_sound_alone(plugin, opening):
    script = opening + DRAW.format("0, 0") + 'Save as EPS file: work$ + "/a.eps"\nselectObject: sound\n'
    assert "shows a new fit" in plugin.run(script + DRAW.format("0, 0")).info
    assert "phrase component" in texts(plugin)
    assert "measured" not in texts(plugin)


def test_a_range_outside_the_sound_is_refused(plugin, opening):
    assert "nothing to draw from 7 to 9 s" in plugin.run(opening + DRAW.format("7, 9"), fails=True).error
