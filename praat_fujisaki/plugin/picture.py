"""A figure in Praat's Picture window."""

from __future__ import annotations

import re
from collections.abc import Iterator

import parselmouth

from praat_fujisaki.formats.praat_script import command, literal
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.render.drawing import fonts
from praat_fujisaki.render.drawing.scene import Box, Curve, Dots, Figure, Line, Mark, Pen, Text, text_of

_SIDES = ("left", "right", "top", "bottom")
_SMALLEST = 0.75  # of a figure's natural height; a lower selection is extended downwards
_NARROWEST = 3.0  # inches


def draw(request: Request, reply: Reply, figure: Figure) -> None:
    """Draw in the Picture window's selection and font, and put the user's pen back. The script needs `@picture`."""
    state = dict(re.findall(r"^([^:\n]+): (\S+)", request.text("picture"), re.MULTILINE))
    left, right, top, bottom = (float(state[f"Outer viewport {side}"]) for side in _SIDES)
    size = 0.8 * float(state["Font size"])
    width, height = max(right - left, _NARROWEST), bottom - top
    if height < _SMALLEST * figure.natural_height(size):
        height = figure.natural_height(size)
    marks = list(figure.marks(width, height, size))
    if request.fields.get("erase_first") != "0":
        reply.run(["Erase all"])
    place = (left, left + width, top, top + height)
    reply.run([command("Select inner viewport", *place)])
    painter = _Painter(reply, width, height, state["Font"], size)
    for mark in marks:
        reply.run(list(painter.lines(mark)))
    reply.run([command("Select outer viewport", *place), *_restoring(state)])
    reply.warn(figure.notes)
    if missing := fonts.missing_in_praat(text_of(marks)):
        reply.warn([fonts.advice(missing)])


def _restoring(state: dict[str, str]) -> list[str]:
    return [
        command("Axes", *(float(state[f"Axis {side}"]) for side in ("left", "right", "bottom", "top"))),
        f"{state['Line type']} line",
        command("Line width", float(state["Line width"])),
        command("Colour", "{" + ",".join(state[name] for name in ("Red", "Green", "Blue")) + "}"),
    ]


class _Painter:
    """Turns marks, which are measured in inches, into Picture commands."""

    def __init__(self, reply: Reply, width: float, height: float, font: str, size: float) -> None:
        self._reply, self._page, self._font, self._size = reply, (0, width, 0, height), font, size
        self._pen: Pen | None = None
        reply.run([command("Axes", *self._page)])

    def lines(self, mark: Mark) -> Iterator[str]:
        colour = "{" + ",".join(f"{int(mark.pen.colour[i : i + 2], 16) / 255:.3f}" for i in (1, 3, 5)) + "}"
        if mark.pen != self._pen:
            self._pen = mark.pen
            yield command("Colour", colour)
            yield f"{mark.pen.dash.capitalize()} line"
            yield command("Line width", 1.6 * mark.pen.width)  # Praat's unit is thinner than a point.
        if isinstance(mark, Line):
            for a, b in zip(mark.points, mark.points[1:], strict=False):
                yield command("Draw line", *a, *b)
        elif isinstance(mark, Box):
            yield command("Paint rectangle", colour, mark.left, mark.right, mark.bottom, mark.top)
        elif isinstance(mark, Dots):
            diameter = mark.pen.width * 25.4 / 72
            for x, y in zip(mark.x.tolist(), mark.y.tolist(), strict=True):
                yield command("Paint circle (mm)", colour, x, y, diameter)
        elif isinstance(mark, Text):
            size, text = max(1, round(self._size * mark.scale)), literal(mark.text)
            yield command("Text special", mark.x, mark.align, mark.y, "half", self._font, size, str(mark.angle), text)
        else:
            yield from self._curve(mark)

    def _curve(self, curve: Curve) -> Iterator[str]:
        """Drawn from a temporary Sound: as one line it keeps its dashes, and takes one command."""
        step = (curve.right - curve.left) / (curve.y.size - 1)
        sound = parselmouth.Sound(curve.y, 1 / step, curve.left - step / 2)
        variable = self._reply.add(sound, "curve", select=False)
        yield f"selectObject: {variable}"
        yield command("Draw", *self._page, "no", "Curve")
        yield f"removeObject: {variable}"
