"""How well stress is predicted from spelling, against ARPAbet digits that are hidden from the product.

python benchmarks/stress.py [FOLDER]
"""

from __future__ import annotations

import sys
from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import NamedTuple

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.grid import Grid, Tier
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.text.annotate import understand

NEAR = 0.1


class Score(NamedTuple):
    """Of so many polysyllabic content `words`, `right` got the vowel with digit 1.

    With the phone tier removed too, `near` were placed within 0.1 s of its middle, and `error` is the median.
    """

    words: int
    right: int
    near: int
    error: float


def _words(grid: Grid, *tiers: Tier) -> tuple[Word, ...]:
    annotation = understand(replace(grid, tiers=tiers), Settings(language="en"), grid.start, grid.end)
    if not annotation.stress_source.startswith("predicted"):
        raise ValueError(f"stress was not hidden: {annotation.stress_source}")
    return annotation.words


def score(folder: Path) -> Score:
    right, errors = 0, []
    for path in sorted(folder.glob("*.TextGrid")):
        grid = read_grid(path)
        words, phones = (next(tier for tier in grid.tiers if tier.name == name) for name in ("words", "phones"))
        hidden = replace(phones, items=tuple(item._replace(label=item.label.rstrip("012")) for item in phones.items))
        for word, bare in zip(_words(grid, words, hidden), _words(grid, words), strict=True):
            vowels = [p for p in phones.items if word.start <= p.start < word.end and p.label[-1:].isdigit()]
            primary = [(vowel.start, vowel.end) for vowel in vowels if vowel.label.endswith("1")]
            if word.is_content and len(vowels) > 1 and primary:
                right += word.vowel in primary
                errors.append(min(abs(bare.stress_time - sum(vowel) / 2) for vowel in primary))
    return Score(len(errors), right, sum(error <= NEAR for error in errors), median(errors))


if __name__ == "__main__":
    found = score(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[2] / "shared" / "data" / "en-read")
    print(f"Right vowel: {found.right} of {found.words} ({found.right / found.words:.1%})")
    print(f"Words only: {found.near / found.words:.1%} within {NEAR} s, median error {found.error * 1000:.0f} ms")
