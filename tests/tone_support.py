"""Sentences of a tone language, with contours made from known commands."""

from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.formats.textgrid import write_grid
from tests.support import contour_of

MANDARIN = {"1": (1, 1), "2": (-1, 1), "3": (-1, -1), "4": (1, -1), "5": (0, 0)}
START, SYLLABLE, INITIAL = 0.3, 0.3, 0.05


def sentence(folder, spoken, written=None, table=MANDARIN):
    """The contour of the `spoken` tones as (times, hertz), a TextGrid with the `written` ones, and the true model."""
    accents, syllables, phones = [], [], []
    for number, (tone, label) in enumerate(zip(spoken, written or spoken, strict=True)):
        start = START + number * SYLLABLE
        rhyme, end = start + INITIAL, start + SYLLABLE
        onset, turn, offset = rhyme - 0.07, rhyme + 0.045, end - 0.07
        early, late = table[tone]
        halves = [(onset, offset, early)] if early == late else [(onset, turn - 0.005, early), (turn, offset, late)]
        accents += [Accent(t1, t2, sign * (0.2 + 0.03 * (number % 3))) for t1, t2, sign in halves if sign]
        syllables.append(Item(start, end, f"ma{label}"))
        phones += [Item(start, rhyme, "m"), Item(rhyme, end, "a")]
    truth = Model(180, 3, 20, 0.9, (Phrase(START - 0.2, 0.3),), tuple(accents))
    contour = contour_of(truth, end + 0.2, gaps=((0, START), (end, end + 0.2)), noise=0.005)
    grid = folder / "sentence.TextGrid"
    write_grid(Grid(0, end + 0.2, (Tier("syllables", tuple(syllables)), Tier("phones", tuple(phones)))), grid)
    return (contour.times, contour.f0), grid, truth
