"""The labelled sets in ../shared/data, and which of their speakers are kept out of all learning and tuning."""

from __future__ import annotations

import csv
from pathlib import Path
from typing import NamedTuple

from fits import DATA

# The beginnings of the file names that are held out. heard-ja has one speaker, so sentences are held out.
HELD_OUT = {
    "heard-de": ("10", "13"),
    "heard-de-acted": ("10", "13"),
    "heard-en-tobi": ("",),
    "heard-en-focus": ("contour_15_", "contour_1471_", "contour_1620_", "contour_1646_"),
    "heard-ja": ("BASIC5000_003", "BASIC5000_004"),
    "heard-zh": ("BAC009S0252",),
}


class Label(NamedTuple):
    start: float
    end: float
    text: str


def recordings(name: str, *, held_out: bool) -> list[Path]:
    return [path for path in sorted((DATA / name).glob("*.flac")) if path.name.startswith(HELD_OUT[name]) == held_out]


def labels(recording: Path, kind: str) -> list[Label]:
    with recording.with_suffix(".labels.tsv").open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["kind"] == kind]
    return [Label(float(row["start"]), float(row["end"]), row["label"]) for row in rows]
