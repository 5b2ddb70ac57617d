"""A figure as panels over one time axis, and as the plain marks that any device can draw.

Marks are measured in inches from the page's bottom left corner.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from praat_fujisaki.core.types import Floats


class Pen(NamedTuple):
    """`width` is in points; `dash` is "solid", "dashed" or "dotted"."""

    colour: str = "#000000"
    width: float = 0.6
    dash: str = "solid"


INK = Pen()


class Line(NamedTuple):
    points: Sequence[tuple[float, float]]
    pen: Pen = INK


class Curve(NamedTuple):
    """Heights at equal steps from `left` to `right`."""

    left: float
    right: float
    y: Floats
    pen: Pen


class Dots(NamedTuple):
    x: Floats
    y: Floats
    pen: Pen


class Box(NamedTuple):
    """A filled rectangle."""

    left: float
    right: float
    bottom: float
    top: float
    pen: Pen


class Text(NamedTuple):
    """Plain text, centred vertically on `y`; `align` is "left", "centre" or "right"."""

    x: float
    y: float
    text: str
    align: str = "centre"
    pen: Pen = INK
    angle: int = 0
    scale: float = 1.0


Mark = Line | Curve | Dots | Box | Text


def text_of(marks: Iterable[Mark]) -> str:
    return "".join(mark.text for mark in marks if isinstance(mark, Text))


@dataclass(frozen=True)
class Frame:
    """Where a panel lies on the page. `em` is the font size in inches."""

    left: float
    right: float
    bottom: float
    top: float
    span: tuple[float, float]
    limits: tuple[float, float]
    em: float
    notes: list[str]

    def x(self, time: Any) -> Any:
        return self.left + (time - self.span[0]) / (self.span[1] - self.span[0]) * (self.right - self.left)

    def y(self, value: Any) -> Any:
        return self.bottom + (value - self.limits[0]) / (self.limits[1] - self.limits[0]) * (self.top - self.bottom)

    def width_of(self, text: str) -> float:
        """A rough width. The font is not known here, so it is that in DejaVu, the widest that Praat falls back on."""
        return self.em * sum(map(_width_in_ems, text))


def _width_in_ems(sign: str) -> float:
    if ord(sign) > 0x2E7F or sign in "mMWæœжмшщюы":  # East Asian signs are square.
        return 1.0
    if sign in " .,:;'()/-fijltI":
        return 0.36
    return 0.82 if sign.isupper() or sign in "w=" else 0.61


@dataclass(frozen=True)
class Panel:
    """`height` is in lines of text. A panel without a frame keeps that height; the others share what is left."""

    height: float
    content: Callable[[Frame], Iterable[Mark]]
    limits: tuple[float, float] = (0.0, 1.0)
    label: str = ""
    ticks: Sequence[tuple[float, str]] = ()
    framed: bool = True
    roomy_width: float = 0.0  # inches that its contents would like


_MARGINS = (5.0, 1.5, 3.6, 0.4)  # left, right, bottom and top, in ems
_GAP = 0.5
_TICK = 0.35


@dataclass(frozen=True)
class Figure:
    """Panels from top to bottom. `notes` tell, after drawing, what had no room.

    The horizontal axis is named `axis`, and has round numbers unless `ticks` are given.
    """

    span: tuple[float, float]
    panels: Sequence[Panel]
    notes: list[str] = field(default_factory=list)
    axis: str = "Time (s)"
    ticks: Sequence[tuple[float, str]] = ()

    @property
    def roomy_width(self) -> float:
        return max(panel.roomy_width for panel in self.panels)

    def natural_height(self, font_size: float) -> float:
        return (sum(panel.height + _GAP for panel in self.panels) + sum(_MARGINS[2:])) * font_size / 72

    def marks(self, width: float, height: float, font_size: float) -> Iterator[Mark]:
        """Everything to draw on a page of this size, back to front."""
        em = font_size / 72
        elastic = sum(panel.height for panel in self.panels if panel.framed)
        stretch = max(0.2, 1 + (height - self.natural_height(font_size)) / em / elastic)
        left, right, top = _MARGINS[0] * em, width - _MARGINS[1] * em, height - _MARGINS[3] * em
        times = self.ticks or round_numbers(*self.span, (right - left) / (6 * em))
        for panel in self.panels:
            bottom = top - panel.height * em * (stretch if panel.framed else 1)
            frame = Frame(left, right, bottom, top, self.span, panel.limits, em, self.notes)
            yield from panel.content(frame)
            if panel.framed:
                yield from _axes(panel, frame)
            top = bottom - _GAP * em
        for time, text in times:
            yield Line([(frame.x(time), bottom), (frame.x(time), bottom - _TICK * em)])
            yield Text(frame.x(time), bottom - 1.1 * em, text)
        yield Text((left + right) / 2, bottom - 2.5 * em, self.axis)


def _axes(panel: Panel, frame: Frame) -> Iterator[Mark]:
    left, right, bottom, top, em = frame.left, frame.right, frame.bottom, frame.top, frame.em
    yield Line([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])
    taken: list[float] = []
    for value, text in panel.ticks:
        y = frame.y(value)
        if bottom <= y <= top - 0.3 * em and all(abs(y - other) > em for other in taken):
            taken.append(y)
            yield Line([(left - _TICK * em, y), (left, y)])
            yield Text(left - 0.6 * em, y, text, "right")
    if panel.label:
        yield Text(left - 3.8 * em, (bottom + top) / 2, panel.label, angle=90)


def round_numbers(low: float, high: float, about: float) -> list[tuple[float, str]]:
    """At most `about` steps of 1, 2 or 5 times a power of ten, each with its label."""
    rough = (high - low) / max(about, 1)
    power = math.floor(math.log10(rough))
    step = next(factor * 10.0**power for factor in (1, 2, 5, 10) if factor * 10.0**power >= rough)
    values = [round(i * step, 1 - power) + 0.0 for i in range(math.ceil(low / step), math.floor(high / step) + 1)]
    return [(value, f"{value:.10g}".replace("-", "\N{MINUS SIGN}")) for value in values]
