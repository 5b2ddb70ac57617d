"""Draw the figures of tones.md: `python docs/make_language_figures.py`.

Each contour is made from known commands and a little noise, and the figure shows what `joint` finds in it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

import praat_fujisaki as fujisaki
from praat_fujisaki import Accent, Model, Phrase
from praat_fujisaki.core.grid import Grid, Item, Tier

IMAGES = Path(__file__).with_name("images")
START = 0.3
POLARITIES = {"1": (1, 1), "2": (-1, 1), "3": (-1, -1), "4": (1, -1)}


def tiers(words: Sequence[tuple[str, str]], length: float) -> tuple[Tier, Tier]:
    """Words and their syllables, which are all equally long."""
    spans, syllables = [], []
    for word, parts in words:
        first = START + length * len(syllables)
        syllables += [Item(first + n * length, first + (n + 1) * length, part) for n, part in enumerate(parts.split())]
        spans.append(Item(first, syllables[-1].end, word))
    return Tier("words", tuple(spans)), Tier("syllables", tuple(syllables))


def draw(name: str, language: str, truth: Model, text: tuple[Tier, Tier]) -> None:
    end = text[0].items[-1].end
    times = np.arange(0, end + 0.1, 0.01)
    wobble = np.convolve(np.random.default_rng(0).normal(0, 0.01, times.size), np.hanning(5) / 1.5, "same")
    hertz = truth.f0(times) * np.exp(wobble) * ((times >= START) & (times < end))
    result = fujisaki.fit((times, hertz), Grid(0, end + 0.1, text), language=language)
    result = replace(result, recording=replace(result.recording, name=name.capitalize()))
    fujisaki.write_figure(result, IMAGES / f"{name}.png", width=7, height=4, dpi=110)


def japanese() -> None:
    text = tiers([("青い", "a ˈo i"), ("魚が", "sa ka na ga"), ("見えました", "mi e ˈma shi ta")], 0.14)
    accents = (Accent(0.34, 0.6, 0.42), Accent(0.78, 1.26, 0.2), Accent(1.33, 1.72, 0.27))
    draw("japanese", "ja", Model(130, 3, 20, 0.9, (Phrase(0.1, 0.4),), accents), text)


def mandarin() -> None:
    text = tiers(
        [("他", "ta1"), ("明天", "ming2 tian1"), ("去", "qu4"), ("北京", "bei3 jing1"), ("看书", "kan4 shu1")], 0.28
    )
    accents = []
    for start, end, label in text[1].items:
        early, late = POLARITIES[label[-1]]
        onset, turn, offset = start + 0.02, start + 0.11, end - 0.07
        halves = [(onset, offset, early)] if early == late else [(onset, turn - 0.005, early), (turn, offset, late)]
        accents += [Accent(t1, t2, 0.22 if sign > 0 else -0.28) for t1, t2, sign in halves]
    draw("mandarin", "zh", Model(180, 3, 20, 0.9, (Phrase(0.1, 0.3),), tuple(accents)), text)


if __name__ == "__main__":
    japanese()
    mandarin()
