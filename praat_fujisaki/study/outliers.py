"""The utterances that lie furthest from what their speaker and condition lead one to expect."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from praat_fujisaki.study.observations import MEASURES, Observations

CHECKED = ("fb_st", "ap", "aa", "rise_st", "t1_from_vowel", "duration")
_FAR = 3.0  # standard deviations
_MOST = 30
_SD_PER_MAD = 1.4826


class Outlier(NamedTuple):
    """`distance` is in robust standard deviations."""

    file: str
    measure: str
    distance: float


def outliers(observed: Observations) -> list[Outlier]:
    """The furthest first, from at most 30 files. What is expected comes from the medians of condition and speaker."""
    found = []
    for measure in (name for name in CHECKED if name in observed.measures):
        rows = [row for row in observed.rows if row[measure] is not None]
        cells = {(row["speaker"], row["level"], row["within"]): row[measure] for row in rows}
        if len(cells) < len(rows) and all(
            row[measure] == cells[row["speaker"], row["level"], row["within"]] for row in rows
        ):
            continue  # It is a constant of the speaker, and no recording's own.
        residuals = np.array([row[measure] for row in rows], dtype=float)
        for keys in (("level", "within"), ("speaker",), *([("item",)] if measure == "duration" else [])):
            groups = defaultdict(list)
            for index, row in enumerate(rows):
                groups[tuple(row[key] for key in keys)].append(index)
            for indices in (indices for indices in groups.values() if len(indices) > 2):
                residuals[indices] -= np.median(residuals[indices])
        residuals -= np.median(residuals)
        sizes = np.abs(residuals[np.abs(residuals) > 1e-9])  # A median is no distance from itself.
        spread = _SD_PER_MAD * float(np.median(sizes)) if sizes.size > len(rows) / 2 else 0.0
        distances = (residuals / max(spread, MEASURES[measure].slight)).tolist()
        found += [Outlier(row["file"], measure, d) for row, d in zip(rows, distances, strict=True) if abs(d) > _FAR]
    found.sort(key=lambda outlier: -abs(outlier.distance))
    files = list(dict.fromkeys(outlier.file for outlier in found))[:_MOST]
    return [outlier for outlier in found if outlier.file in files]
