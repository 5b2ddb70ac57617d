"""Figures as PNG, PDF and SVG files. matplotlib is imported only when one is written."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.atomic import atomic_path
from praat_fujisaki.render.drawing.figures import comparison_of, figure_of
from praat_fujisaki.render.drawing.fonts import advice, fonts_for
from praat_fujisaki.render.drawing.scene import Box, Curve, Dots, Figure, Line, Mark, text_of

# With no date in it, a figure's file is the same each time.
_METADATA: dict[str, dict[str, Any]] = {"png": {}, "pdf": {"CreationDate": None}, "svg": {"Date": None}}
FORMATS = tuple(_METADATA)
_FONT_SIZE = 8.0
_DASHES = {"solid": "-", "dashed": (0, (4, 2)), "dotted": (0, (1, 2))}


def write_figure(
    result: Result,
    path: Place,
    *,
    start: float | None = None,
    end: float | None = None,
    width: float | None = None,
    height: float | None = None,
    dpi: float = 200,
) -> tuple[str, ...]:
    """Write the classic figure as PNG, PDF or SVG, by the file's extension; returns notes on what had no room.

    `start` and `end` are in seconds (default: all), `width` and `height` in inches (default: to suit the length).
    """
    return write(figure_of(result, start, end), Path(path), width, height, dpi)


def write_comparison(
    results: Sequence[Result],
    path: Place,
    *,
    start: float | None = None,
    end: float | None = None,
    width: float | None = None,
    height: float | None = None,
    dpi: float = 200,
) -> tuple[str, ...]:
    """The same for several fits of one recording, with each one's commands under the one contour."""
    return write(comparison_of(results, start, end), Path(path), width, height, dpi)


def write(figure: Figure, path: Path, width: float | None, height: float | None, dpi: float) -> tuple[str, ...]:
    kind = path.suffix.lower().lstrip(".")
    if kind not in FORMATS:
        raise UsageError(f"{path}: a figure's name must end in .png, .pdf or .svg.")
    for name, value, low, high in (("width", width, 2, 60), ("height", height, 2, 60), ("dpi", dpi, 30, 1200)):
        if value is not None and not low <= value <= high:
            raise UsageError(f"{name}={value:g} must lie between {low} and {high}; sizes are in inches.")
    width = width or min(max(6.5, math.ceil(figure.span[1] - figure.span[0]), figure.roomy_width), 14.0)
    height = height or 1.1 * figure.natural_height(_FONT_SIZE)

    import matplotlib.figure

    marks = list(figure.marks(width, height, _FONT_SIZE))
    with lettering(text_of(marks)) as missing:
        page = matplotlib.figure.Figure(figsize=(width, height))
        _paint(page, marks, width, height)
        save_page(page, path, dpi)
    if missing:
        figure.notes.append(advice(missing))
    return tuple(dict.fromkeys(figure.notes))


@contextmanager
def lettering(text: str, more_style: Mapping[str, Any] | None = None) -> Iterator[str]:
    """Draw and save within this block, with fonts for `text`. It gives the signs that no font has."""
    import matplotlib.style

    fonts = fonts_for(text)
    # Text stays text in PDF and SVG, where publishers and users want to edit it. Type 42 can hold only TrueType.
    style = {
        "font.family": [*fonts.families, "sans-serif"],
        "pdf.fonttype": 42 if fonts.all_truetype else 3,
        "svg.fonttype": "none",
        "svg.hashsalt": "fujisaki",
    }
    with matplotlib.style.context(["default", style | dict(more_style or {})]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        yield fonts.missing


def save_page(page: Any, path: Path, dpi: float) -> None:
    kind = path.suffix.lower().lstrip(".")
    with atomic_path(path) as partial:
        page.savefig(partial, format=kind, dpi=dpi, metadata=_METADATA[kind])


def printable(text: str) -> str:
    """XML forbids control codes."""
    return "".join(sign if sign.isprintable() else " " for sign in text)


def _paint(page: Any, marks: Iterable[Mark], width: float, height: float) -> None:
    from matplotlib.lines import Line2D
    from matplotlib.patches import Rectangle
    from matplotlib.text import Text
    from matplotlib.transforms import Affine2D

    inches = Affine2D().scale(1 / width, 1 / height) + page.transFigure
    for mark in marks:
        colour, size, dash = mark.pen
        stroke: dict[str, Any] = {"color": colour, "linewidth": size, "linestyle": _DASHES[dash]}
        artist: Any
        if isinstance(mark, Line):
            artist = Line2D([x for x, _ in mark.points], [y for _, y in mark.points], **stroke)
        elif isinstance(mark, Curve):
            artist = Line2D(np.linspace(mark.left, mark.right, mark.y.size), mark.y, **stroke)
        elif isinstance(mark, Dots):
            artist = Line2D(mark.x, mark.y, color=colour, linestyle="", marker="o", markersize=size, markeredgewidth=0)
        elif isinstance(mark, Box):
            corner = (mark.left, mark.bottom)
            artist = Rectangle(corner, mark.right - mark.left, mark.top - mark.bottom, color=colour, linewidth=0)
        else:
            text = printable(mark.text)
            artist = Text(mark.x, mark.y, text, color=colour, ha=mark.align.replace("centre", "center"), va="center")
            artist.set(fontsize=_FONT_SIZE * mark.scale, rotation=mark.angle, parse_math=False)
        artist.set(transform=inches, zorder=1)
        page.add_artist(artist)
