"""The figure of a listening test, for image files and for Praat's Picture window."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import cycle

import numpy as np

from praat_fujisaki.core.types import Row
from praat_fujisaki.listening.design import SAME_DIFFERENT
from praat_fujisaki.listening.scoring import EVERYONE, Scores
from praat_fujisaki.render.drawing import panels
from praat_fujisaki.render.drawing.scene import Dots, Figure, Frame, Line, Mark, Panel, Pen, Text, round_numbers

_COLOURS = ("#0b4f9e", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#000000", "#882255", "#999933", "#7b5fd0")
_CHANCE = Pen("#000000", 0.6, "dotted")
_ONE_LISTENER = Pen("#b5b5b5", 0.6)
_SHARES = (-0.04, 1.04)
_AXES = {
    "scale": "Amplitude factor",
    "shift": "Shift (s)",
    "fb": "Fb (Hz)",
    "alpha": "α (1/s)",
    "beta": "β (1/s)",
    "mix": "Share of the second model",
}
_LONGEST_LABEL = 14


@dataclass(frozen=True)
class _Chart(Figure):
    """Panels over listeners or steps. The marks below the last panel, a time axis, give way to `ticks`."""

    axis: str = ""
    ticks: Sequence[tuple[float, str]] = ()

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
    """Per listener, the proportion correct and d′; or, along a continuum, the proportion of each response."""
    return _pairs(scores.summary) if scores.design.task == SAME_DIFFERENT else _steps(scores)


def _pairs(rows: Sequence[Row]) -> Figure:
    listeners = list(dict.fromkeys(row["listener"] for row in rows))
    conditions = list(dict.fromkeys(row["condition"] for row in rows))
    pens = dict(zip(conditions, (Pen(colour, 1.1) for colour in cycle(_COLOURS)), strict=False))

    def panel(column: str, label: str, limits: tuple[float, float], chance: float) -> Panel:
        def content(frame: Frame) -> Iterator[Mark]:
            yield Line([(frame.left, frame.y(chance)), (frame.right, frame.y(chance))], _CHANCE)
            for row in rows:
                beside = 0.6 * ((conditions.index(row["condition"]) + 0.5) / len(conditions) - 0.5)
                yield from _estimate(row, column, listeners.index(row["listener"]) + beside, pens, "condition", frame)

        return Panel(11, content, limits, label, round_numbers(*limits, 6))

    ends = [0.0, 1.0, *(row[f"d_prime_{end}"] or 0.0 for row in rows for end in ("low", "high"))]
    stack = [
        panels.caption("Same or different: each listener and all trials pooled, with 95 % confidence intervals"),
        *_legends(list(pens.items())),
        panel("correct", "Proportion correct", _SHARES, 0.5),
        panel("d_prime", "d′", (min(ends) - 0.3, max(ends) + 0.3), 0.0),
    ]
    return _Chart((-0.5, len(listeners) - 0.5), stack, axis="Listener", ticks=list(enumerate(map(_cut, listeners))))


def _steps(scores: Scores) -> Figure:
    # Of two responses, the one is the mirror image of the other.
    responses = scores.design.responses[len(scores.design.responses) == 2 :]
    pens = {response: Pen(colour, 1.3) for response, colour in zip(responses, _COLOURS, strict=False)}
    listeners = list(dict.fromkeys(row["listener"] for row in scores.summary))
    singly = listeners[:-1] if len(responses) == 1 and len(listeners) > 2 else []

    def curve(listener: str, response: str) -> list[Row]:
        return [row for row in scores.summary if (row["listener"], row["response"]) == (listener, response)]

    def content(frame: Frame) -> Iterator[Mark]:
        lines = [(curve(listener, responses[0]), _ONE_LISTENER) for listener in singly]
        for rows, pen in lines + [(curve(EVERYONE, response), pen) for response, pen in pens.items()]:
            yield Line([(frame.x(row["step"]), frame.y(row["proportion"])) for row in rows], pen)
        for index, response in enumerate(responses):
            for row in curve(EVERYONE, response):
                beside = 0.04 * (index - (len(responses) - 1) / 2)
                yield from _estimate(row, "proportion", row["step"] + beside, pens, "response", frame)

    values = {trial.step or 0: f"{trial.value:.3g}".replace("-", "\N{MINUS SIGN}") for trial in scores.design.trials}
    entries = list(pens.items())
    if singly:
        entries.append(("single listeners", _ONE_LISTENER))
    stack = [
        panels.caption("Identification: all trials pooled, with 95 % confidence intervals"),
        *_legends(entries),
        Panel(18, content, _SHARES, "Proportion of responses", round_numbers(*_SHARES, 6)),
    ]
    axis = _AXES.get(scores.design.quantity or "", "Value")
    return _Chart((0.6, len(values) + 0.4), stack, axis=axis, ticks=list(values.items()))


def _estimate(row: Row, column: str, place: float, pens: dict[str, Pen], key: str, frame: Frame) -> Iterator[Mark]:
    if row[column] is not None:
        x, pen = frame.x(place), pens[row[key]]
        yield Line([(x, frame.y(row[f"{column}_low"])), (x, frame.y(row[f"{column}_high"]))], pen._replace(width=0.8))
        yield Dots(np.array([x]), np.array([frame.y(row[column])]), pen._replace(width=4.5))


def _legends(entries: Sequence[tuple[str, Pen]]) -> list[Panel]:
    return [panels.legend(entries[first : first + 3]) for first in range(0, len(entries), 3)]


def _cut(name: str) -> str:
    return name if len(name) <= _LONGEST_LABEL else f"{name[:5]}…{name[6 - _LONGEST_LABEL :]}"
