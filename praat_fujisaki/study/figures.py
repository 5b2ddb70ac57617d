"""Figures for a paper. Conditions differ in dashes, markers and darkness, so that they can be told apart in grey."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise, product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from praat_fujisaki.core.types import Floats, Row
from praat_fujisaki.render.drawing.files import FORMATS, lettering, printable, save_page
from praat_fujisaki.render.drawing.fonts import advice
from praat_fujisaki.results.names import result_path
from praat_fujisaki.study.mean_contours import Frame, Mean
from praat_fujisaki.study.observations import MEASURES, Observations
from praat_fujisaki.study.overlay import Overlay

WIDTH = 6.7  # inches: the text of most journals
_DPI = 200
_STYLE = {"font.size": 8, "axes.titlesize": 8, "axes.spines.top": False, "axes.spines.right": False}
MOST_WORDS, _WORDS_IN_LINE = 84, 14
_LEFT, _GAP = 0.6, 0.1  # inches
_LONGEST_LABEL = 24
_LEAST_AP = 0.005
_LETTER = 0.062  # inches, on average
_BAND_ROOM = 3.0  # semitones. A wider band, as few speakers give, may run off the axis.
_MOST_PANELS, _MOST_ROWS = 12, 24
_IN_FIGURE = ("fb_st", "ap", "aa", "rise_st", "t1_from_vowel", "accent_duration", "accented", "duration")


class Pen(NamedTuple):
    color: str
    linestyle: Any
    marker: str


PENS = (Pen("#000000", "-", "o"), Pen("#d55e00", (0, (4, 1.5)), "s"), Pen("#3d9bd6", (0, (1, 1.2)), "^"))


def write_all(
    out: Path, name: str, labels: Iterable[str], paint: Callable[[Any], None]
) -> tuple[list[Path], list[str]]:
    """NAME.fujisaki.pdf, .svg and .png, and a note if no font has some sign of the `labels`."""
    from matplotlib.figure import Figure

    paths = [result_path(out, name, kind) for kind in FORMATS]
    with lettering("".join(labels), _STYLE | {"text.parse_math": False}) as missing:
        page = Figure()
        paint(page)
        for path in paths:
            save_page(page, path, _DPI)
    return paths, [advice(missing)] if missing else []


class _Panel(NamedTuple):
    """Curves over the same words, each with its name and its pen. `widths` are the words' durations."""

    labels: Sequence[str]
    widths: Floats
    curves: Sequence[tuple[str, Mean, Pen]]
    title: str = ""


def paint_means(frame: Frame, observed: Observations, page: Any) -> None:
    """Up to three levels share a panel. With more, each gets its own, beside the reference."""
    others = observed.levels[1:]
    sets = [others] if len(observed.levels) <= len(PENS) else [[level] for level in others]
    panels = []
    for within, own in product(observed.withins, sets):
        if any((level, within) in frame.means for level in own):
            pens = dict(zip((observed.reference, *own), PENS, strict=False))
            means = {level: frame.means[level, within] for level in pens if (level, within) in frame.means}
            curves = [(f"{level} (n = {mean.utterances})", mean, pens[level]) for level, mean in means.items()]
            title = "" if within is None else f"{observed.question.cross}: {within}"
            panels.append(_Panel(frame.labels, frame.widths, curves, title))
    _paint_panels(page, panels[:_MOST_PANELS], min(len(panels), 2), "F0 (semitones from Fb)")


def paint_overlay(overlay: Overlay, names: Sequence[str], page: Any) -> None:
    """A long text takes several lines."""
    count, panels = min(len(overlay.labels), MOST_WORDS), []
    points = overlay.curves[0].f0.size // len(overlay.labels)
    for line in np.array_split(np.arange(count), math.ceil(count / _WORDS_IN_LINE)):
        words, frames = slice(line[0], line[-1] + 1), slice(line[0] * points, (line[-1] + 1) * points)
        means = [Mean(each.f0[frames], each.band[frames], each.aa[frames], each.ap[words]) for each in overlay.curves]
        panels.append(_Panel(overlay.labels[words], overlay.widths[words], list(zip(names, means, PENS, strict=False))))
    _paint_panels(page, panels, 1, "F0 (semitones from median)")


def _paint_panels(page: Any, panels: Sequence[_Panel], columns: int, quantity: str) -> None:
    """The layout is worked out here, in inches: matplotlib's own takes longer than the statistics."""
    width, rows = WIDTH / columns - _LEFT - _GAP, math.ceil(len(panels) / columns)
    is_tight = any(_is_tight(panel, width) for panel in panels)
    longest = min(max(len(label) for panel in panels for label in panel.labels), _LONGEST_LABEL)
    below = 0.3 + is_tight * 0.85 * _LETTER * longest
    above = 0.05 + 0.17 * (1 + any(panel.title for panel in panels)) + 0.17 * (columns > 1)
    heights = np.array([1.9, 0.5, 0.65]) * (1 if len(panels) == 1 else 0.8)
    pitch = above + heights.sum() + 2 * _GAP + below
    page.set_size_inches(WIDTH, rows * pitch)
    first: list[Any] = []
    for index, panel in enumerate(panels):
        left, top = index % columns * WIDTH / columns + _LEFT, (rows - index // columns) * pitch - above
        bottoms = top - np.cumsum(heights) - _GAP * np.arange(3)
        boxes = np.c_[[left] * 3, bottoms, [width] * 3, heights] / np.tile(page.get_size_inches(), 2)
        axes = [page.add_axes(box, sharey=first[n] if first else None) for n, box in enumerate(boxes)]
        first = first or axes
        edges = np.r_[0, np.cumsum(panel.widths)]
        _paint_curves(axes, panel, edges, width)
        for each, title in zip(axes, (quantity, "Ap", "Aa"), strict=True):
            each.set(xlim=(0, edges[-1]), xticks=[], ylabel=title)
            each.yaxis.set_label_coords((0.18 - _LEFT) / width, 0.5)
            each.vlines(edges[1:-1], 0, 1, transform=each.get_xaxis_transform(), color="#d0d0d0", lw=0.5, zorder=0)
        slant: dict[str, Any] = {"rotation": 50, "ha": "right", "rotation_mode": "anchor"} if is_tight else {}
        axes[-1].set_xticks(edges[:-1] + panel.widths / 2, list(map(_short, panel.labels)), **slant)
        axes[-1].tick_params(axis="x", length=0)


def _is_tight(panel: _Panel, inches: float) -> bool:
    room = (panel.widths[:-1] + panel.widths[1:]) / panel.widths.sum() * inches
    return any(_LETTER * (len(a + b) + 1) > gap for (a, b), gap in zip(pairwise(panel.labels), room, strict=True))


def _short(label: str) -> str:
    return printable(label if len(label) <= _LONGEST_LABEL else f"{label[: _LONGEST_LABEL - 1]}…")


def _paint_curves(axes: Sequence[Any], panel: _Panel, edges: Floats, inches: float) -> None:
    """F0, then the phrase and the accent commands."""
    from matplotlib.collections import PolyCollection

    top, phrases, accents = axes
    lines = []
    for index, (_, mean, pen) in enumerate(panel.curves):
        points = mean.f0.size // panel.widths.size
        x = (edges[:-1, None] + panel.widths[:, None] * (np.arange(points) + 0.5) / points).ravel()
        stroke = {"color": pen.color, "linestyle": pen.linestyle, "linewidth": 1.3}
        band = np.c_[np.r_[x, x[::-1]], np.r_[mean.f0 - mean.band, (mean.f0 + mean.band)[::-1]]]
        top.add_collection(PolyCollection([band], color=pen.color, alpha=0.15, linewidth=0), autolim=False)
        room = np.minimum(mean.band, _BAND_ROOM)
        top.update_datalim(np.c_[np.r_[x, x], np.r_[mean.f0 - room, mean.f0 + room]])
        lines += top.plot(x, mean.f0, marker=pen.marker, markersize=3, markevery=(points // 2, points), **stroke)
        accents.plot(x, mean.aa, drawstyle="steps-mid", **stroke)
        shown = np.abs(mean.ap) > _LEAST_AP
        place = edges[:-1][shown] + (index + 0.7) * 0.07 / inches * edges[-1]
        phrases.vlines(place, 0, mean.ap[shown], color=pen.color, linewidth=1)
        phrases.plot(place, mean.ap[shown], pen.marker, color=pen.color, markersize=3, clip_on=False)
    phrases.axhline(0, color="#888888", linewidth=0.5)
    names = [printable(name) for name, _, _ in panel.curves]
    in_line = len(names) if _LETTER * sum(len(name) + 8 for name in names) < inches else 2
    place = {"loc": "lower left", "bbox_to_anchor": (0, 1), "borderpad": 0, "borderaxespad": 0.3, "labelspacing": 0.2}
    top.legend(lines, names, ncols=in_line, title=printable(panel.title), frameon=False, alignment="left", **place)


def paint_effects(contrasts: Sequence[Row], effects: Sequence[Row], page: Any) -> None:
    """Each speaker's own difference as a ring, and below the rings the estimate with its interval."""
    rows = {(row["within"], row["level"], row["measure"]): row for row in contrasts if row["kind"] == "difference"}
    lines = list(dict.fromkeys(key[:2] for key in rows))[:_MOST_ROWS]
    measures = [name for name in _IN_FIGURE if (*lines[0], name) in rows]
    own = defaultdict(list)
    for effect in effects:
        own[effect["within"], effect["level"], effect["measure"]].append(effect["difference"])
    columns = 4 if len(measures) > 6 else 3
    bands = math.ceil(len(measures) / columns)
    page.set_size_inches(WIDTH, bands * (0.8 + 0.3 * len(lines)) + 0.2)
    names = [_short(level if within is None else f"{level} ({within})") for within, level in lines]
    height, left = page.get_size_inches()[1], 0.2 + 1.15 * _LETTER * max(map(len, names))
    room = {"left": left / WIDTH, "right": 0.98, "top": 1 - 0.35 / height, "bottom": 0.5 / height, "wspace": 0.15}
    room["hspace"] = 0.65 / (0.15 + 0.3 * len(lines))
    axes = page.subplots(bands, columns, sharey=True, squeeze=False, gridspec_kw=room).ravel()
    for each in axes[len(measures) :]:
        each.remove()
    for each, name in zip(axes, measures, strict=False):
        each.axvline(0, color="#888888", linewidth=0.6)
        for y, line in enumerate(lines):
            row, values = rows[(*line, name)], own[(*line, name)]
            each.plot(values, [y - 0.17] * len(values), "o", color="#666666", markersize=3.5, mfc="none", mew=0.6)
            if row["low"] is not None:
                each.plot([row["low"], row["high"]], [y + 0.15] * 2, color="black", linewidth=1.3)
            if row["difference"] is not None:
                each.plot(row["difference"], y + 0.15, "D", color="black", markersize=3.5)
        measure = MEASURES[name]
        title = measure.heading.replace("semitones", "st")
        each.update_datalim([(-2 * measure.slight, 0), (2 * measure.slight, 0)])  # So that a trifle looks like one.
        each.set_title(title + ("" if rows[(*lines[0], name)]["sound"] else "\nunsound"))
        each.locator_params(axis="x", nbins=3)
    axes[0].set(yticks=range(len(lines)), yticklabels=names, ylim=(len(lines) - 0.5, -0.5))
    page.supxlabel(printable(f"Difference from {contrasts[0]['reference']}"), fontsize=8)
