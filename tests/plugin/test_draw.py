"""Draw..., in the Picture window."""

import re
from dataclasses import replace

import parselmouth
import pytest
from parselmouth.praat import call

from praat_fujisaki import example
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.model import Accent, Certainty, Model, Phrase
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.command_tiers import with_commands, without_commands
from praat_fujisaki.formats.pitch_tier import pitch_tier_text, points_text, write_pitch_tier
from praat_fujisaki.formats.textgrid import read_grid, write_grid
from praat_fujisaki.plugin.before_tier import before_in, with_before
from praat_fujisaki.plugin.model_tier import is_model_tier
from tests.praat_harness import read
from tests.support import contour_of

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


def test_the_models_own_pitch_tier_is_not_shown_as_measured(plugin, opening):
    write_pitch_tier(replace(MODEL, fb=300), 0, 4, plugin.work / "old.PitchTier")
    script = opening + f"grid = selected ()\ntier = {read(plugin.work / 'old.PitchTier')}\nplusObject: grid\n"
    script += DRAW.format("0, 0") + 'Save as EPS file: work$ + "/a.eps"\n'
    script += 'plusObject: sound\nrunScript: plugin$ + "/scripts/show_error.praat"\n'
    info = plugin.run(script).info
    assert "measured" not in texts(plugin)
    assert "PitchTier old is a model's contour, so F0 was measured in Sound example" in info
    assert float(re.search(r"RMSE: (\S+)", info)[1]) < 10  # The old model lies 21 semitones higher.


def test_only_an_untouched_model_counts_as_one(tmp_path):
    def tier_of(text):
        (tmp_path / "tier").write_text(text)
        return parselmouth.read(str(tmp_path / "tier"))

    dense = Model(200, 3, 30, accents=tuple(Accent(i / 7, (i + 0.8) / 7, 0.4 * (-1) ** i) for i in range(27)))
    assert is_model_tier(tier_of(pitch_tier_text(dense, 0.013, 3.9137)))
    for edit in (("Remove points between", 1, 1.1), ("Multiply frequencies", 1, 1.1, 1.1), ("Add point", 1.005, 90)):
        tier = tier_of(pitch_tier_text(MODEL, 0, 4))
        assert is_model_tier(tier)
        call(tier, *edit)
        assert not is_model_tier(tier)
    noisy = contour_of(MODEL, 4, noise=0.01)
    assert not is_model_tier(tier_of(points_text(noisy.times, noisy.f0, 0, noisy.times[-1])))
    assert not is_model_tier(call(parselmouth.Sound(str(example.SOUND)).to_pitch(), "Down to PitchTier"))


def test_after_a_change_the_figure_shows_before_and_after(plugin, opening):
    script = opening + "plusObject: sound\nbefore$ = Picture info\n"
    script += 'runScript: plugin$ + "/scripts/change.praat", "Fb", 120, "all", 0, 0, "", "no", "", ""\n'
    script += "after$ = Picture info\nassert before$ = after$\n"
    plugin.run(script + DRAW.format("0, 0") + 'Save as EPS file: work$ + "/a.eps"')
    assert re.search(r"120\.0 Hz.*before: Fb = 88\.0 Hz.*beforeafter", texts(plugin))
    assert "measured" not in texts(plugin)
    assert not list(plugin.folder.parent.glob("*choices*"))


def test_the_tier_before_holds_the_whole_model_and_is_no_part_of_the_new_one():
    before = Model(88, 3, phrases=(Phrase(-0.2, 0.4, 2.5),), accents=(Accent(0.2, 0.6, -0.3, 25), Accent(0.4, 1, 0.5)))
    own = read_grid(example.TEXTGRID)
    grid = with_before(with_commands(own, Model(100), 0, 4), before)
    assert before_in(grid) == before
    assert read_model(grid) == Model(100)
    assert [tier.name for tier in without_commands(grid).tiers] == [tier.name for tier in own.tiers]
    damaged = replace(grid.tiers[-1], items=(Item(0, 4, "was Fb=88 and so on"),))
    assert before_in(replace(grid, tiers=(damaged,))) is None
