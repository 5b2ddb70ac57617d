"""Commands as tiers: the labels that scripts parse, and whatever a user drags or types."""

from dataclasses import replace

import parselmouth
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from parselmouth.praat import call

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.command_tiers import (
    has_commands,
    read_commands,
    with_commands,
    with_empty_commands,
    without_commands,
)
from praat_fujisaki.formats.textgrid import write_grid
from tests.editing_support import END, PLAIN, RICH, WORDS, numbers, relabelled

GRID = with_commands(WORDS, PLAIN, 0, END)


def labels(grid, name):
    return [item.label for tier in grid.tiers if tier.name == name for item in tier.items if item.label]


def in_praat(grid, tmp_path):
    write_grid(grid, tmp_path / "grid.TextGrid")
    return parselmouth.read(str(tmp_path / "grid.TextGrid"))


def test_ordinary_tiers_and_labels_are_exactly_the_documented_ones():
    assert [(tier.name, tier.is_points) for tier in GRID.tiers] == [
        ("words", False),
        ("phrase", True),
        ("accent", False),
        ("model", False),
    ]
    assert labels(GRID, "phrase") == ["Ap=0.42", "Ap=0.25"]
    assert labels(GRID, "accent") == ["Aa=0.31", "Aa=0.2", "Aa=0.35"]
    assert labels(GRID, "model") == ["Fb=82.5 alpha=2.7 beta=20.2 gamma=0.9"]
    assert GRID.tiers[0] == WORDS.tiers[0]
    assert GRID.start < -0.21


def test_anchors_locks_and_doubts_survive_praat_and_stay_out_of_the_labels(tmp_path):
    grid = with_commands(WORDS, RICH, 0, END)
    assert labels(grid, "accent") == ["Aa=0.31", "Aa=0.2"]
    assert labels(grid, "accent2") == ["Aa=-0.12 beta=25.0 locked"]
    assert labels(grid, "doubt") == ["accent? onset in a voiceless gap; hardly needed"]
    read = read_model(in_praat(grid, tmp_path))
    assert numbers(read) == numbers(RICH)
    for found, true in zip(read.phrases + read.accents, RICH.phrases + RICH.accents, strict=True):
        assert (found.anchor, found.locked) == (true.anchor, true.locked)
    assert [a.certainty and a.certainty.doubts for a in read.accents] == [None, None, RICH.accents[2].certainty.doubts]


def test_a_dragged_command_keeps_its_anchor_and_loses_its_doubt(tmp_path):
    grid = in_praat(with_commands(None, RICH, 0, END), tmp_path)
    call(grid, "Set interval text", 2, call(grid, "Get interval at time", 2, 0.9), "")
    call(grid, "Remove boundary at time", 2, 0.8)
    call(grid, "Insert boundary", 2, 0.87)
    call(grid, "Set interval text", 2, call(grid, "Get interval at time", 2, 0.9), "0,2")
    moved = read_model(grid).accents[2]
    assert (moved.t1, moved.t2, moved.aa) == (0.87, 1.1, 0.2)
    assert (moved.anchor, moved.certainty) == (RICH.accents[2].anchor, None)


@pytest.mark.parametrize(
    ("typed", "value", "locked"),
    [
        ("0.3", 0.3, False),
        ("Aa = 0,3", 0.3, False),
        ("aa=-.3", -0.3, False),
        ("Aa=\N{MINUS SIGN}0.3", -0.3, False),
        ("\N{EN DASH} ,3", -0.3, False),
        (" AA:\N{NO-BREAK SPACE}+3e-1\n", 0.3, False),
        ("Aa 1.", 1.0, False),
        ("Ａａ＝０．３", 0.3, False),
        ("0", 0.0, False),
        ("Aa=0.3 locked", 0.3, True),
        ("0,3, Lock", 0.3, True),
        ("0.3!", 0.3, True),
        ("Aa=0.3 (fixed)", 0.3, True),
        ("?", None, False),
        ("Aa", None, False),
        ("Aa1", None, False),
        ("Aa_12", None, False),
        ("Aa1=0.385", 0.385, False),
        ("Aa2 0,3", 0.3, False),
        ("Aa(2): 1 locked", 1.0, True),
        ("Aa0.3", 0.3, False),
        ("Aa10,5", 10.5, False),
        ("Aa=", None, False),
        ("aa = ? locked", None, True),
    ],
)
def test_labels_are_read_as_people_type_them(typed, value, locked):
    draft = read_commands(relabelled(GRID, "Aa=0.2", typed))
    accent = draft.model.accents[1]
    assert (None if draft.open_accents == (1,) else accent.aa, accent.locked) == (value, locked)


@pytest.mark.parametrize(
    "typed",
    ["high", "Aa=0.3.1", "0.3 0.4", "Aa=0,3,1", "Ap=0.3", "Aa=O.3", "Aa=31", "nan", "Aa=-", "0.3 beta=0", "0. 3"],
)
def test_an_unreadable_label_is_reported_with_its_tier_and_time(typed):
    with pytest.raises(InputError, match=r"tier 'accent' from 0\.800 to 1\.100 s cannot be read") as caught:
        read_commands(relabelled(GRID, "Aa=0.2", typed))
    assert typed in str(caught.value)


def test_the_constants_are_read_as_people_type_them():
    typed = "fb = 90,5 Hz; \N{GREEK SMALL LETTER ALPHA}=3/s, \\be=18 Gamma: 1"
    model = read_model(relabelled(GRID, labels(GRID, "model")[0], typed))
    assert (model.fb, model.alpha, model.beta, model.gamma) == (90.5, 3, 18, 1)


def test_missing_constants_are_announced_and_conflicting_ones_refused():
    draft = read_commands(relabelled(GRID, labels(GRID, "model")[0], "Fb=90 alpha=3"))
    assert "beta=20 gamma=0.9" in draft.warnings[0]
    two = Tier("model", (Item(0, 1, "Fb=90"), Item(1, 2, "Fb=95")))
    with pytest.raises(InputError, match="one set of constants"):
        read_commands(replace(GRID, tiers=(*GRID.tiers[:-1], two)))


def test_a_point_without_a_label_is_a_command_but_an_interval_without_one_is_not(tmp_path):
    grid = relabelled(relabelled(GRID, "Ap=0.25", ""), "Aa=0.2", "")
    write_grid(grid, tmp_path / "a.TextGrid")
    with pytest.raises(InputError, match=r"a\.TextGrid: the command on the tier 'phrase' at 1\.400 s has no Ap"):
        read_model(tmp_path / "a.TextGrid")
    from praat_fujisaki.formats.any_model import read_draft

    draft = read_draft(tmp_path / "a.TextGrid")
    assert (draft.open_phrases, len(draft.model.accents)) == ((1,), 2)
    assert ["from 0.800 to 1.100 s has no label" in warning for warning in draft.warnings] == [True]


@pytest.mark.parametrize("model", [PLAIN, Model(90)])
def test_a_users_own_tiers_with_our_names_are_neither_read_nor_changed(model):
    own = (
        Tier("model", (Item(0, END, "speaker imitated"),)),
        Tier("origin", (Item(1, 1, "Berlin"),), True),
        Tier("accent2", (Item(0.2, 0.4, "H*"),)),
        Tier("phrase", (Item(1, 1, "4"),), True),
        Tier("accent", (Item(0.2, 0.5, "1"), Item(0.5, 0.9, "2"))),
    )
    assert not has_commands(Grid(0, END, own))
    grid = with_commands(Grid(0, END, own), model, 0, END)
    assert read_model(grid) == model
    assert without_commands(grid).tiers == own


def test_new_commands_replace_the_old_tiers_and_their_marks():
    again = with_commands(with_commands(WORDS, RICH, 0, END), PLAIN, 0, END)
    assert again.tiers == GRID.tiers


def test_tiers_may_be_reordered_but_not_doubled():
    words, phrase, accent, model = relabelled(relabelled(GRID, "Ap=0.42", ".42"), "Ap=0.25", ".25").tiers
    assert read_model(replace(GRID, tiers=(phrase, words, model, accent))) == PLAIN
    with pytest.raises(InputError, match="two tiers named 'accent'"):
        read_model(replace(GRID, tiers=(*GRID.tiers, accent)))


def test_a_grid_without_commands_is_refused():
    with pytest.raises(InputError, match="no command tiers"):
        read_model(WORDS)


def test_empty_tiers_leave_room_for_an_early_phrase_command():
    grid = with_empty_commands(WORDS, 0, END, 2, 20, 0.9)
    draft = read_commands(grid)
    assert (grid.start, draft.open_fb, draft.model.phrases, draft.warnings) == (-0.5, True, (), ())


times = st.integers(-20, 80).map(lambda step: step / 20)
amplitudes = st.integers(-2000, 2000).map(lambda step: step / 1000)


@settings(max_examples=30, deadline=None)
@given(
    st.lists(st.builds(Phrase, times, amplitudes), max_size=5),
    st.lists(
        st.builds(lambda t, d, a: Accent(t, round(t + d / 20, 2), a), times, st.integers(1, 30), amplitudes), max_size=8
    ),
)
def test_praat_loses_no_command_however_they_coincide(tmp_path_factory, phrases, accents):
    model = Model(100, phrases=tuple(phrases), accents=tuple(accents))
    read = read_model(in_praat(with_commands(None, model, 0, END), tmp_path_factory.mktemp("grid")))
    assert numbers(read) == pytest.approx(numbers(model), abs=1e-7)
