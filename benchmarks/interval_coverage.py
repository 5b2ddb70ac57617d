"""How often the intervals of `contrast` hold the true difference, in simulated studies of several designs.

    python benchmarks/interval_coverage.py [STUDIES]

Speakers and items differ in their level and in their effect. The trivial rule is a t-test that takes every utterance
as independent.
"""

from __future__ import annotations

import sys
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from scipy import stats

from praat_fujisaki.study.mixed_model import estimate

TRUTH = 0.5


class Design(NamedTuple):
    speakers: int
    items: int
    kind: str = "crossed"
    repetitions: int = 1
    lost: float = 0.0
    slopes: float = 0.4
    skewed: bool = False


DESIGNS = {
    "12 speakers, 8 items": Design(12, 8),
    "The same, with equal effects in all": Design(12, 8, slopes=0),
    "The same, with skewed and unequal noise": Design(12, 8, skewed=True),
    "6 speakers, 10 items, 2 takes, half lost": Design(6, 10, repetitions=2, lost=0.5),
    "Latin square: 16 speakers, 12 items": Design(16, 12, "latin"),
    "Two groups of 8 speakers, 6 items": Design(16, 6, "groups"),
    "Two sets of 6 items, 10 speakers": Design(10, 12, "sets"),
    "Interaction of two factors: 10 speakers, 6 items": Design(10, 6, "interaction"),
    "5 speakers, 10 items": Design(5, 10),
    "3 speakers, 10 items": Design(3, 10),
}


def study(design: Design, rng: np.random.Generator) -> tuple[Any, Any, Any, dict[str, Any]]:
    """The values, speakers, items and factors of one simulated study."""
    crosses = 2 if design.kind == "interaction" else 1
    sizes = (design.speakers, design.items, 2, crosses, design.repetitions)
    speaker, item, level, cross, _ = cells = np.array(list(product(*map(range, sizes)))).T
    assigned = {"latin": (speaker + item) % 2, "groups": speaker % 2, "sets": item % 2}.get(design.kind, level)
    speaker, item, level, cross, _ = cells[:, (level == assigned) & (rng.random(level.size) >= design.lost)]
    noise = (rng.exponential(1, level.size) - 1) * (0.5 + level) if design.skewed else rng.normal(0, 1, level.size)
    y = TRUTH * level * (cross == crosses - 1) + noise + rng.normal(0, 0.4, sizes[:2])[speaker, item]
    for unit, count, spread in ((speaker, design.speakers, 1.5), (item, design.items, 0.7)):
        y += rng.normal(0, spread, count)[unit] + rng.normal(0, design.slopes, (count, 2, 2))[unit, level, cross]
    return y, speaker, item, {"level": level == 1} | ({"cross": cross == 1} if crosses > 1 else {})


def coverage(design: Design, studies: int) -> tuple[float, float]:
    """In per cent, of the mixed model and of the t-test."""
    rng, hits = np.random.default_rng(1), []
    for _ in range(studies):
        y, speakers, items, factors = study(design, rng)
        effect = estimate(y.tolist(), speakers, items, **factors)
        assert effect.low is not None and effect.high is not None
        plus = factors["level"] == factors.get("cross", True)
        naive = stats.ttest_ind(y[plus] - TRUTH / len(factors), y[~plus]).pvalue
        hits.append((effect.low <= TRUTH <= effect.high, naive > 0.05))
    mixed, trivial = 100 * np.mean(hits, axis=0)
    return mixed, trivial


if __name__ == "__main__":
    print("| Design | `contrast` | t-test |\n|---|---|---|")
    for name, design in DESIGNS.items():
        mixed, trivial = coverage(design, int(sys.argv[1]) if len(sys.argv) > 1 else 1000)
        print(f"| {name} | {mixed:.1f} | {trivial:.1f} |", flush=True)
