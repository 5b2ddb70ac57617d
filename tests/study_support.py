"""Saved results with known commands, made without a fit."""

from dataclasses import replace

from praat_fujisaki import analysis
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.results.saving import save
from tests.support import contour_of

WORDS = ("the", "garden", "was", "yellow")
EDGES = (0.1, 0.35, 0.85, 1.2, 1.9)


def save_utterance(folder, name, model, *, words=WORDS, tiers=None, unvoiced=None, provenance=None):
    contour = contour_of(model, 2.2, noise=0.001)
    if unvoiced:
        contour = contour.only([(0, unvoiced[0]), (unvoiced[1], 3)])
    tiers = {"words": zip(EDGES, EDGES[1:], words, strict=False), **(tiers or {})}
    grid = Grid(0, 2.2, tuple(Tier(title, tuple(Item(*each) for each in items)) for title, items in tiers.items()))
    result = analysis.assess(Recording(name, contour, grid=grid), model, Settings(language="en"))
    result = replace(result, method="joint", recording=replace(result.recording, path=folder / f"{name}.wav"))
    return save(result, folder, name=name, provenance=provenance)[-1]
