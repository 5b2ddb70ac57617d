"""Saved results with known commands, made without a fit; and sessions and dialogues of synthetic voices."""

from dataclasses import replace

import numpy as np
import soundfile

from praat_fujisaki import analysis
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.results.saving import save
from tests.corpus_support import model_of
from tests.support import contour_of

WORDS = ("the", "garden", "was", "yellow")
EDGES = (0.1, 0.35, 0.85, 1.2, 1.9)
RATE = 8000
TALK = {"Ann": (0.0, model_of(200)), "Bo": (1.4, model_of(85))}  # When each begins. They overlap from 1.5 to 1.9 s.


def words_at(start, words=WORDS):
    return [
        (round(start + a, 3), round(start + b, 3), word) for a, b, word in zip(EDGES, EDGES[1:], words, strict=False)
    ]


def grid_of(end, tiers):
    return Grid(0, end, tuple(Tier(name, tuple(Item(*each) for each in items)) for name, items in tiers.items()))


def save_utterance(folder, name, model, *, words=WORDS, tiers=None, unvoiced=None, provenance=None):
    contour = contour_of(model, 2.2, noise=0.001)
    if unvoiced:
        contour = contour.only([(0, unvoiced[0]), (unvoiced[1], 3)])
    grid = grid_of(2.2, {"words": words_at(0, words), **(tiers or {})})
    result = analysis.assess(Recording(name, contour, grid=grid), model, Settings(language="en"))
    result = replace(result, method="joint", recording=replace(result.recording, path=folder / f"{name}.wav"))
    return save(result, folder, name=name, provenance=provenance)[-1]


def voice(model, start, length):
    """`length` seconds, with a buzz that follows the model during the words."""
    times = np.arange(round(length * RATE)) / RATE - start
    phase = 2 * np.pi * np.cumsum(model.f0(times)) / RATE
    loudness = np.interp(times, [0.1, 0.11, 1.89, 1.9], [0, 0.15, 0.15, 0])
    return loudness * sum(np.sin(k * phase) / k for k in range(1, 9))


def _write(path, samples, tiers):
    path.parent.mkdir(exist_ok=True)
    soundfile.write(path, samples + np.random.default_rng(0).normal(0, 1e-4, samples.shape), RATE)
    if tiers:
        write_grid(grid_of(len(samples) / RATE, tiers), path.with_suffix(".TextGrid"))
    return path.with_suffix(".TextGrid")


def write_session(path, labels, *, with_words=True):
    starts = [2.5 * n for n in range(len(labels))]
    tiers = {"item": [(start, start + 2.2, label) for start, label in zip(starts, labels, strict=True)]}
    if with_words:
        tiers["words"] = [word for start in starts for word in words_at(start)]
    return _write(path, np.tile(voice(model_of(), 0, 2.5), len(labels)), tiers)


def write_dialogue(path, told_by, *, stereo=False):
    """In stereo, Bo has the left channel, and each is heard 20 dB more faintly on the other's."""
    ann, bo = (voice(model, start, 4) for start, model in TALK.values())
    tiers = {
        "tiers": {f"{name} - words": words_at(start) for name, (start, _) in TALK.items()},
        "turns": {"speaker": [(0.1, 1.5, "Ann"), (1.5, 1.9, "Ann+Bo"), (1.9, 3.3, "Bo")]},
    }
    return _write(path, np.c_[bo + 0.1 * ann, 0.5 * (ann + 0.1 * bo)] if stereo else ann + bo, tiers.get(told_by))
