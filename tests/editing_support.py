"""A known model, with a contour, a TextGrid and a result that go with it."""

import math
from dataclasses import replace

from praat_fujisaki import analysis
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent, Anchor, Certainty, Model, Phrase
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.textgrid import read_grid, write_grid
from tests.support import ROOT, contour_of

END = 3.0
TIER_MENU = (407, 14)  # pixels, in Praat 6.3
PLAIN = Model(
    82.5,
    2.7,
    20.2,
    0.9,
    (Phrase(-0.21, 0.42), Phrase(1.4, 0.25)),
    (Accent(0.18, 0.47, 0.31), Accent(0.8, 1.1, 0.2), Accent(1.9, 2.3, 0.35)),
)
RICH = Model(
    82.5,
    2.7,
    20.2,
    0.9,
    (
        Phrase(-0.21, 0.42, anchor=Anchor("pause", "", 0.1), certainty=Certainty(0.02, 0.01, 12.5)),
        Phrase(0.8, 0.25, 1.63, locked=True, anchor=Anchor("inserted-phrase", 'a "b" | c', 0.9)),
    ),
    (
        Accent(0.18, 0.47, 0.31, anchor=Anchor("content-stress", "ˈʃøːn", 0.3)),
        Accent(0.3, 0.6, -0.12, 25.0, locked=True),
        Accent(
            0.8,
            1.1,
            0.2,
            anchor=Anchor("unanchored", "", 0.8),
            certainty=Certainty(0.05, math.inf, 1.2, 0.01, ("onset in a voiceless gap", "hardly needed")),
        ),
    ),
    dropped=(("function-stress", 2),),
)
WORDS = Grid(
    0.0,
    END,
    (Tier("words", (Item(0.0, 0.1, ""), Item(0.1, 1.3, "schön"), Item(1.3, 2.8, "Wetter"), Item(2.8, END, ""))),),
)


def numbers(model):
    """The model without anchors, locks and certainty, as a flat list."""
    values = [model.fb, model.alpha, model.beta, model.gamma]
    values += [value for p in model.phrases for value in (p.t0, p.ap, p.alpha or model.alpha)]
    return values + [value for a in model.accents for value in (a.t1, a.t2, a.aa, a.beta or model.beta)]


def result_of(model=PLAIN, grid=WORDS, **settings):
    recording = Recording("take 1", contour_of(PLAIN, END, gaps=[(1.2, 1.35)]), grid=grid)
    return analysis.assess(recording, model, Settings(**settings), "joint")


def contour_file(path, model=PLAIN):
    """The model's contour as a .f0_ascii file."""
    path.write_text("".join(f"{f0:.4f} {int(f0 > 0)} 1 {int(f0 > 0)}\n" for f0 in contour_of(model, END).f0))
    return path


def relabelled(grid, old, new):
    """The grid as it is after a user has retyped the label `old`."""
    assert any(item.label == old for tier in grid.tiers for item in tier.items), old
    tiers = [
        replace(tier, items=tuple(item._replace(label=new) if item.label == old else item for item in tier.items))
        for tier in grid.tiers
    ]
    return replace(grid, tiers=tuple(tiers))


def retype(path, old, new):
    write_grid(relabelled(read_grid(path), old, new), path)


def menu_lines():
    """The lines of Praat script that add the plugin's commands, in the order in which Praat runs them."""
    plugin = ROOT / "praat_plugin"
    for line in (plugin / "setup.praat").read_text(encoding="utf-8").splitlines():
        included = line.startswith("include menus/")
        yield from (plugin / line.split()[1]).read_text(encoding="utf-8").splitlines() if included else [line]


def choose_in_editor(gui, window, title):
    """Click a command of the plugin in a TextGrid editor's Tier menu."""
    titles = [line.split('"')[3] for line in menu_lines() if line.startswith('@inEditor: "TextGridEditor"')]
    gui.click(window, *TIER_MENU)
    gui.choose(titles.index(title) - len(titles))
