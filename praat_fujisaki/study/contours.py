"""Time-normalised contours: F0 and the model at the same number of points in each word, syllable or target."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Model
from praat_fujisaki.core.types import Floats, Row
from praat_fujisaki.formats.table import Block
from praat_fujisaki.study.columns import CONTOUR_KEYS, CONTOUR_POINTS, Tables, factors_in

_UTTERANCE_PARTS = 5  # An utterance without units is cut into so many equal parts.
_FORMATS = ("truth", "%d", "%.4f", "%.4f", *["%.2f"] * 5, *["%.3f"] * 6)


@dataclass(frozen=True)
class Curves:
    """One utterance's contours. Each array has a row per unit and a column per point.

    `filled` is ln F0 with its gaps bridged by straight lines, and `command` the accent commands themselves. `units`
    hold each unit's `start`, `end`, label (`unit`), `ap` and factors.
    """

    per: str
    units: list[Row]
    times: Floats
    voiced: Any
    filled: Floats
    phrase: Floats
    accent: Floats
    command: Floats


def curves_of(model: Model, contour: Contour, per: str, units: Sequence[Row], points: int) -> Curves | None:
    """`units` have `start`, `end` and `unit`, their label."""
    voiced_times = contour.voiced_times
    if not units or not voiced_times.size:
        return None
    times = _points(units, points)
    nearest = np.rint((times - contour.first) / STEP).astype(int)
    voiced = (contour.f0.take(nearest, mode="clip") > 0) & (nearest >= 0) & (nearest < contour.f0.size)
    filled = np.interp(times, voiced_times, np.log(contour.f0[contour.voiced]))
    command, flat = np.zeros(times.size), times.ravel()
    for accent in model.accents:
        command[flat.searchsorted(accent.t1) : flat.searchsorted(accent.t2)] += accent.aa
    parts = (model.phrase_component(times), model.accent_component(times), command.reshape(times.shape))
    halved: list[Any] = [each.astype(np.float32) for each in (filled, *parts)]  # A study holds thousands.
    return Curves(per, list(units), times, voiced, *halved)


def equal_parts(start: float, end: float, phrases: Iterable[tuple[float, float]]) -> list[Row]:
    """Units for an utterance that has none. Each of the `phrases`, a time and an Ap, goes to the nearest start."""
    edges = np.linspace(start, end, _UTTERANCE_PARTS + 1)
    parts: list[Row] = [{"start": a, "end": b, "unit": None, "ap": 0.0} for a, b in pairwise(edges.tolist())]
    for time, ap in phrases:
        parts[np.abs(edges[:-1] - time).argmin()]["ap"] += ap
    return parts


def stretched(curves: Curves) -> Curves:
    """The same in equal parts of the whole, so that utterances with different words can be averaged."""
    units = curves.units
    parts = equal_parts(
        units[0]["start"], units[-1]["end"], [(each["start"], each["ap"]) for each in units if each["ap"]]
    )
    times, known = _points(parts, curves.times.shape[1]), curves.times.ravel()
    arrays = (curves.voiced, curves.filled, curves.phrase, curves.accent, curves.command)
    voiced, *values = (np.interp(times, known, array.ravel()) for array in arrays)
    return Curves("utterance", parts, times, voiced > 0.5, *values)


def _points(units: Sequence[Row], points: int) -> Floats:
    edges = np.array([(unit["start"], unit["end"]) for unit in units])
    return edges[:, :1] + (edges[:, 1:] - edges[:, :1]) * (np.arange(points) + 0.5) / points


def speaker_bases(tables: Tables) -> dict[str | None, float]:
    """Each speaker's one Fb in Hz, so that a change of register shows in her contours."""
    return {row["speaker"]: row["fb"] for row in tables["speakers"] if row["fb"]}


def contour_columns(tables: Tables) -> list[str]:
    return [*CONTOUR_KEYS[:2], *factors_in(tables), *CONTOUR_KEYS[2:], *CONTOUR_POINTS]


def contour_blocks(tables: Tables, curves: Iterable[Curves | None]) -> Iterator[Block]:
    """A block of rows for each unit. `curves` go with the rows of the recordings."""
    bases, factors = speaker_bases(tables), factors_in(tables)
    for recording, own in zip(tables["recordings"], curves, strict=True):
        if own is None:
            continue
        numbers = _numbers(own, recording["fb"], bases.get(recording["speaker"]) or recording["fb"]).tolist()
        for number, (unit, block) in enumerate(zip(own.units, numbers, strict=True), 1):
            curve = f"{recording['file']}#{number}" if own.per == "target" else recording["file"]
            levels = [unit.get(factor, recording[factor]) for factor in factors]
            keys = [recording["file"], recording["speaker"], *levels, recording["rejected"]]
            yield Block([*keys, curve, number, unit["unit"]], _FORMATS, block)


def _numbers(curves: Curves, fb: float, speakers_fb: float) -> Floats:
    """The columns CONTOUR_POINTS, along the last axis."""
    units, points = curves.times.shape
    point = np.broadcast_to(np.arange(1, points + 1), (units, points))
    before = np.zeros((units, 1)) if curves.per == "target" else np.arange(units)[:, None]
    filled, phrase, accent = (part.astype(float) for part in (curves.filled, curves.phrase, curves.accent))
    base = np.full_like(filled, np.log(fb))
    measured, model = np.where(curves.voiced, filled, np.nan), base + phrase + accent
    hertz = np.exp([measured, filled, model, base + phrase, base + accent])
    heights = np.array([measured, filled, model, base]) - np.log(speakers_fb)
    places = [(point == 1) & (before == 0), point, before + (point - 0.5) / points, curves.times]
    return np.stack([*places, *hertz, *(SEMITONES_PER_NEPER * np.array([*heights, phrase, accent]))], axis=-1)


def contour_rows(tables: Tables, curves: Iterable[Curves | None]) -> list[Row]:
    columns = contour_columns(tables)
    return [dict(zip(columns, row, strict=True)) for block in contour_blocks(tables, curves) for row in block.rows()]
