"""Small TextGrids written in a line."""

from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.text.annotate import understand

BEAT = 0.08


def tier(name, text, start=0):
    """Labels split at "|", each one beat long, or n beats with "/n" after it."""
    items, at = [], start
    for part in text.split("|"):
        label, _, beats = part.rpartition("/") if part.rpartition("/")[2].isdigit() and "/" in part else (part, "", 1)
        items.append(Item(round(at * BEAT, 6), round((at + int(beats)) * BEAT, 6), label))
        at += int(beats)
    return Tier(name, tuple(items))


def points(name, *marks):
    """Pairs of a beat and a label."""
    return Tier(name, tuple(Item(round(at * BEAT, 6), round(at * BEAT, 6), label) for at, label in marks), True)


def grid_of(*tiers):
    return Grid(0.0, max(item.end for one in tiers for item in one.items), tiers)


def understood(*tiers_, **settings):
    grid = grid_of(*tiers_)
    return understand(grid, Settings(**settings), grid.start, grid.end)


def stressed(annotation):
    """For each word, the beat in which the middle of its stressed vowel lies."""
    return [None if word.vowel is None else int(word.stress_time / BEAT) for word in annotation.words]


def texts(annotation):
    return [word.text for word in annotation.words]
