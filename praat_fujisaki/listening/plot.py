"""The figure of a listening test, for image files and for Praat's Picture window."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import cycle

import numpy as np

from praat_fujisaki.core.types import Row
from praat_fujisaki.listening.design import RATING
from praat_fujisaki.listening.listeners import EVERYONE
from praat_fujisaki.listening.scoring import Scores, curved_responses, level_column
from praat_fujisaki.render.drawing import panels
from praat_fujisaki.render.drawing.scene import Box, Dots, Figure, Frame, Line, Mark, Panel, Pen, Text, round_numbers

_COLOURS = ("#0b4f9e", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#000000", "#882255", "#999933", "#7b5fd0")
_CHANCE = Pen("#000000", 0.6, "dotted")
_ONE_LISTENER = Pen("#b5b5b5", 0.6)
_SHARES = (-0.04, 1.04)
_AXES = {
    "height": "Height (semitones)",
    "transpose": "Transposition (semitones)",
    "scale": "Amplitude factor",
    "shift": "Shift (s)",
    "fb": "Fb (Hz)",
    "alpha": "α (1/s)",
    "beta": "β (1/s)",
    "mix": "Share of the second model",
}
_LONGEST_LABEL = 22
_FEW_CONDITIONS, _FEW_LISTENERS = 3, 20
_WHITE = Pen("#ffffff")


@dataclass(frozen=True)
class _Chart(Figure):
    """Panels over listeners, conditions or steps, whose `ticks` are set smaller or thinned out to fit."""

    def marks(self, width: float, height: float, font_size: float) -> Iterator[Mark]:
        frames: list[Frame] = []
        last = self.panels[-1]

        def remembering(frame: Frame) -> Iterable[Mark]:
            frames.append(frame)
            return last.content(frame)

        stack = [*self.panels[:-1], replace(last, content=remembering)]
        marks = list(Figure(self.span, stack, self.notes).marks(width, height, font_size))
        yield from (mark for mark in marks if _lowest(mark) >= frames[0].bottom - 1e-9)
        yield from self._axis(frames[0])

    def _axis(self, frame: Frame) -> Iterator[Mark]:
        room = (frame.right - frame.left) / len(self.ticks)
        widest = max(frame.width_of(text) for _, text in self.ticks) + 0.5 * frame.em
        scale = min(1.0, max(0.7, room / widest))
        every = math.ceil(scale * widest / room - 1e-9)
        for index, (place, text) in enumerate(reversed(self.ticks)):
            x = frame.x(place)
            yield Line([(x, frame.bottom), (x, frame.bottom - 0.35 * frame.em)])
            if index % every == 0:
                yield Text(x, frame.bottom - 1.1 * frame.em, text, scale=scale)
        yield Text((frame.left + frame.right) / 2, frame.bottom - 2.5 * frame.em, self.axis)


def _lowest(mark: Mark) -> float:
    if isinstance(mark, Line):
        return min(y for _, y in mark.points)
    return mark.y if isinstance(mark, Text) else math.inf


def figure_of_scores(scores: Scores) -> Figure:
    """Pairs by listener if both are few, a map for a grid, and otherwise the scores along the steps or conditions."""
    design = scores.design
    if not design.has_pairs:
        columns = [level_column(name) for name in design.factors[:2]]
        is_grid = len(columns) == 2 and any(None not in map(row.get, columns) for row in scores.summary)
        return _map(scores) if is_grid else _along(scores)
    conditions, listeners = ({row[name] for row in scores.summary} for name in ("condition", "listener"))
    is_small = len(conditions) <= _FEW_CONDITIONS and len(listeners) <= _FEW_LISTENERS
    return _pairs(scores.summary) if is_small else _along(scores)


def _pairs(rows: Sequence[Row]) -> Figure:
    listeners = list(dict.fromkeys(row["listener"] for row in rows))
    conditions = list(dict.fromkeys(row["condition"] for row in rows))
    pens = dict(zip(conditions, (Pen(colour, 1.1) for colour in cycle(_COLOURS)), strict=False))

    def panel(column: str, label: str, limits: tuple[float, float], chance: float) -> Panel:
        def content(frame: Frame) -> Iterator[Mark]:
            yield Line([(frame.left, frame.y(chance)), (frame.right, frame.y(chance))], _CHANCE)
            for row in rows:
                beside = 0.6 * ((conditions.index(row["condition"]) + 0.5) / len(conditions) - 0.5)
                yield from _estimate(
                    row, column, listeners.index(row["listener"]) + beside, pens[row["condition"]], frame
                )

        return Panel(11, content, limits, label, round_numbers(*limits, 6))

    ends = [0.0, 1.0, *(row[f"d_prime_{end}"] or 0.0 for row in rows for end in ("low", "high"))]
    stack = [
        panels.caption("Each listener and all of them, with 95 % confidence intervals"),
        *_legends(list(pens.items())),
        panel("correct", "Proportion correct", _SHARES, 0.5),
        panel("d_prime", "d′", (min(ends) - 0.3, max(ends) + 0.3), 0.0),
    ]
    return _Chart((-0.5, len(listeners) - 0.5), stack, axis="Listener", ticks=list(enumerate(map(_cut, listeners))))


@dataclass(frozen=True)
class _Measure:
    """The column that is drawn, and the summary's rows for each of its series."""

    column: str
    label: str
    limits: tuple[float, float]
    series: dict[str, list[Row]]


def _measure(scores: Scores) -> _Measure:
    design, rows = scores.design, scores.summary
    if design.has_pairs:
        return _Measure("correct", "Proportion correct", _SHARES, {"all listeners": rows})
    if design.task == RATING:
        return _Measure("mean", "Mean rating", (0.8, len(design.responses) + 0.2), {"all listeners": rows})
    series = {name: [row for row in rows if row["response"] == name] for name in curved_responses(design)}
    return _Measure("proportion", "Proportion of responses", _SHARES, series)


def _along(scores: Scores) -> Figure:
    design, measure = scores.design, _measure(scores)
    heard = {row["condition"]: row for row in scores.summary if row["listener"] == EVERYONE}
    if design.is_continuum:  # What has no place on it, such as a check of attention, is left to the table.
        places = {name: row["value"] for name, row in heard.items() if row["value"] is not None}
        ticks = sorted((value, _level(value)) for value in places.values())
    else:
        places = {name: place for place, name in enumerate(heard)}
        ticks = [(place, _cut(name.replace(" vs step ", "–").replace(" vs ", "–"))) for name, place in places.items()]
    pens = {name: Pen(colour, 1.3) for name, colour in zip(measure.series, _COLOURS, strict=False)}
    curves = {row["response"]: row for row in scores.curves if row["listener"] == EVERYONE and not row["at"]}
    first, last = (ticks[0][0], ticks[-1][0]) if ticks else (0, 0)
    room = (last - first) / (len(ticks) - 1) if len(ticks) > 1 else 1.0
    singly = len(pens) == 1 and sum(row["counted"] for row in scores.listeners) > 1

    def content(frame: Frame) -> Iterator[Mark]:
        if design.has_pairs:
            yield Line([(frame.left, frame.y(0.5)), (frame.right, frame.y(0.5))], _CHANCE)
        for index, (name, rows) in enumerate(measure.series.items()):
            by_listener = defaultdict(list)
            for row in rows:
                if row["condition"] in places:
                    by_listener[row["listener"]].append(row)
            for listener, own in by_listener.items():
                points = [(frame.x(places[row["condition"]]), frame.y(row[measure.column])) for row in own]
                if listener != EVERYONE and singly:
                    yield Line(points, _ONE_LISTENER)
                elif listener == EVERYONE and design.is_continuum and curves.get(name, {}).get("boundary") is None:
                    yield Line(points, pens[name])
            if design.is_continuum and curves.get(name, {}).get("boundary") is not None:
                yield from _curve(curves[name], (first, last), pens[name], frame)
            beside = 0.04 * room * (index - (len(pens) - 1) / 2)
            for row in by_listener[EVERYONE]:
                yield from _estimate(row, measure.column, places[row["condition"]] + beside, pens[name], frame)

    lines = ["All listeners, with 95 % confidence intervals"]
    if design.is_continuum and any(row["boundary"] is not None for row in curves.values()):
        lines.append("The curve has their boundary, whose interval is the bar, and their mean slope")
    entries = [*pens.items(), *([("single listeners", _ONE_LISTENER)] if singly else [])]
    panel = Panel(18, content, measure.limits, measure.label, round_numbers(*measure.limits, 8))
    axis = _axis_name(design.factors[0]) if design.is_continuum else "Condition"
    span = first - 0.4 * room, last + 0.4 * room
    return _Chart(span, [panels.caption(*lines), *_legends(entries), panel], axis=axis, ticks=ticks or [(0, "")])


def _curve(row: Row, span: tuple[float, float], pen: Pen, frame: Frame) -> Iterator[Mark]:
    values = np.linspace(*span, 200)
    shares = (1 + np.tanh(row["slope"] * (values - row["boundary"]) / 2)) / 2
    yield Line(list(zip(frame.x(values), frame.y(shares), strict=True)), pen)
    ends = np.clip([row["boundary_low"], row["boundary_high"]], *frame.span)
    yield Line([(frame.x(end), frame.y(0.5)) for end in ends], pen._replace(width=3))


def _map(scores: Scores) -> Figure:
    """The first two factors, with any others pooled."""
    measure, factors = _measure(scores), scores.design.factors[:2]
    columns = [level_column(name) for name in factors]
    low, high = (1, len(scores.design.responses)) if scores.design.task == RATING else (0, 1)

    def placed(rows: Sequence[Row]) -> list[Row]:
        return [row for row in rows if row["listener"] == EVERYONE and None not in map(row.get, columns)]

    ups, acrosses = (sorted({row[column] for row in placed(scores.summary)}) for column in columns)

    def panel(rows: Sequence[Row]) -> Panel:
        cells = defaultdict(list)
        for row in placed(rows):
            cells[acrosses.index(row[columns[1]]), ups.index(row[columns[0]])].append(row)

        def content(frame: Frame) -> Iterator[Mark]:
            for (x, y), own in cells.items():
                value = np.average([row[measure.column] for row in own], weights=[row["trials"] for row in own])
                depth = (value - low) / (high - low)
                colour = "#" + "".join(f"{round(250 + depth * (full - 250)):02x}" for full in (0x0B, 0x4F, 0x9E))
                yield Box(frame.x(x - 0.5), frame.x(x + 0.5), frame.y(y - 0.5), frame.y(y + 0.5), Pen(colour))
                yield Text(frame.x(x), frame.y(y), f"{value:.2f}", pen=_WHITE if depth > 0.6 else Pen(), scale=0.85)

        ticks = [(place, _level(level)[:7]) for place, level in enumerate(ups)]
        return Panel(max(12, 1.6 * len(ups)), content, (-0.5, len(ups) - 0.5), _axis_name(factors[0]), ticks)

    stack = []
    for name, rows in measure.series.items():
        stack += [panels.caption(f"{measure.label}: {name}"), panel(rows)]
    ticks = [(place, _level(level)) for place, level in enumerate(acrosses)]
    return _Chart((-0.5, len(acrosses) - 0.5), stack, axis=_axis_name(factors[1]), ticks=ticks)


def _estimate(row: Row, column: str, place: float, pen: Pen, frame: Frame) -> Iterator[Mark]:
    x = frame.x(place)
    if row[f"{column}_low"] is not None:
        ends = np.clip([row[f"{column}_low"], row[f"{column}_high"]], *frame.limits)
        yield Line([(x, frame.y(end)) for end in ends], pen._replace(width=0.8))
    if row[column] is not None:
        yield Dots(np.array([x]), np.array([frame.y(row[column])]), pen._replace(width=4.5))


def _axis_name(factor: str) -> str:
    name = factor.removesuffix("_value")
    return _AXES.get(name, name)


def _level(level: float | str) -> str:
    return _cut(level) if isinstance(level, str) else f"{float(f'{level:.3g}'):g}".replace("-", "\N{MINUS SIGN}")


def _legends(entries: Sequence[tuple[str, Pen]]) -> list[Panel]:
    return [panels.legend(entries[first : first + 3]) for first in range(0, len(entries), 3)]


def _cut(name: str) -> str:
    return name if len(name) <= _LONGEST_LABEL else f"{name[:5]}…{name[6 - _LONGEST_LABEL :]}"
