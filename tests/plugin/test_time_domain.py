"""Praat's editor warns, with harmful advice, of a grid that starts before 0 and ends after its sound."""

import pytest

from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Model, Phrase
from praat_fujisaki.formats.command_tiers import with_commands, with_empty_commands
from praat_fujisaki.formats.textgrid import as_praat_holds_it

EARLY = Model(100, phrases=(Phrase(-0.086, 0.4),))


def words(*items):
    return Grid(0, items[-1][1], (Tier("words", tuple(Item(*item) for item in items)),))


@pytest.mark.parametrize(
    "grid",
    [
        words((0, 1.5, "a"), (1.5, 2.00003, "")),
        words((0, 1.5, ""), (1.5, 2.01, "a")),
        words((0, 2.004, "a"), (2.004, 3, "")),
    ],
    ids=["rounded up", "a word rounded up", "an empty tail"],
)
def test_a_result_that_starts_early_ends_with_its_sound(grid):
    for made in (with_commands(grid, EARLY, 0, 2), with_empty_commands(grid, 0, 2, 2, 20, 0.9)):
        held = as_praat_holds_it(made)
        assert held.start < 0 and held.end == 2
        assert [item.label for item in held.tiers[0].items if item.label] == ["a"]


def test_a_label_beyond_the_sound_is_never_cut():
    grid = words((0, 2, "a"), (2, 3, "b"))
    assert with_commands(grid, EARLY, 0, 2).tiers[0] == grid.tiers[0]
