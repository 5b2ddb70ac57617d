"""Figures for a paper. Conditions differ in dashes, markers and darkness, so that they can be told apart in grey."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from praat_fujisaki.core.types import Floats, Row
from praat_fujisaki.render.drawing.files import FORMATS, lettering, printable, save_page
from praat_fujisaki.render.drawing.fonts import advice
from praat_fujisaki.results.names import result_path
from praat_fujisaki.study.mean_contours import Frame, Mean
from praat_fujisaki.study.observations import MEASURES, Observations

WIDTH = 6.7  # inches: the text of most journals
_DPI = 200
_STYLE = {"font.size": 8, "axes.titlesize": 8, "axes.spines.top": False, "axes.spines.right": False}
_LETTER = 0.062  # inches, on average
_BAND_ROOM = 3.0  # semitones. A wider band, as few speakers give, may run off the axis.
_MOST_PANELS, _MOST_ROWS = 12, 24
_IN_FIGURE = ("fb_st", "ap", "aa", "rise_st", "t1_from_vowel", "accent_duration", "accented", "duration")


class Pen(NamedTuple):
    color: str
    linestyle: Any
    marker: str


PENS = (Pen("#000000", "-", "o"), Pen("#d55e00", (0, (4, 1.5)), "s"), Pen("#3d9bd6", (0, (1, 1.2)), "^"))
_Curve = tuple[str, Mean]


def write_all(
    out: Path, name: str, labels: Iterable[str], paint: Callable[[Any], None]
) -> tuple[list[Path], list[str]]:
    """NAME.fujisaki.pdf, .svg and .png, and a note if no font has some sign of the `labels`."""
    from matplotlib.figure import Figure

    paths = [result_path(out, name, kind) for kind in FORMATS]
    with lettering("".join(labels), _STYLE | {"text.parse_math": False}) as missing:
        page = Figure(layout="constrained")
        paint(page)
        for path in paths:
            save_page(page, path, _DPI)
            page.set_layout_engine("none")  # It is the same for the other formats, and takes half the time.
    return paths, [advice(missing)] if missing else []


def paint_means(frame: Frame, observed: Observations, page: Any) -> None:
    """Up to three levels share a panel. With more, each gets its own, beside the reference."""
    others = observed.levels[1:]
    sets = [others] if len(observed.levels) <= len(PENS) else [[level] for level in others]
    panels = [
        (
            within,
            [
                (level, frame.means[level, within])
                for level in (observed.reference, *own)
                if (level, within) in frame.means
            ],
        )
        for within in observed.withins
        for own in sets
        if any((level, within) in frame.means for level in own)
    ][:_MOST_PANELS]
    columns = min(len(panels), 2)
    rows = math.ceil(len(panels) / columns)
    page.set_size_inches(WIDTH, 3.8 if len(panels) == 1 else 2.9 * rows)
    axes = page.subplots(3 * rows, columns, height_ratios=[3, 1, 1] * rows, squeeze=False)
    for index in range(rows * columns):
        own = axes[index // columns * 3 :, index % columns][:3]
        if index >= len(panels):
            for each in own:
                each.remove()
            continue
        within, curves = panels[index]
        for each, first in zip(own, axes[:3, 0], strict=True):
            if index:
                each.sharey(first)
        levels = [observed.levels.index(level) for level, _ in curves]
        pens = [PENS[number if len(sets) == 1 else min(number, 1)] for number in levels]
        paint_panel(own, frame.labels, frame.widths, curves, pens, WIDTH / columns)
        if within is not None:
            own[0].set_title(printable(f"{observed.question.cross}: {within}"), loc="right")


def paint_panel(
    axes: Sequence[Any],
    labels: Sequence[str],
    widths: Floats,
    curves: Sequence[_Curve],
    pens: Sequence[Pen],
    inches: float,
) -> None:
    """F0, then the phrase and the accent commands, over the words."""
    from matplotlib.collections import PolyCollection

    top, phrases, accents = axes
    edges = np.r_[0, np.cumsum(widths)]
    lines = []
    for index, ((_, mean), pen) in enumerate(zip(curves, pens, strict=True)):
        points = mean.f0.size // widths.size
        x = (edges[:-1, None] + widths[:, None] * (np.arange(points) + 0.5) / points).ravel()
        stroke = {"color": pen.color, "linestyle": pen.linestyle, "linewidth": 1.3}
        band = np.c_[np.r_[x, x[::-1]], np.r_[mean.f0 - mean.band, (mean.f0 + mean.band)[::-1]]]
        top.add_collection(PolyCollection([band], color=pen.color, alpha=0.15, linewidth=0), autolim=False)
        room = np.minimum(mean.band, _BAND_ROOM)
        top.update_datalim(np.c_[np.r_[x, x], np.r_[mean.f0 - room, mean.f0 + room]])
        lines += top.plot(x, mean.f0, marker=pen.marker, markersize=3, markevery=(points // 2, points), **stroke)
        accents.plot(x, mean.aa, drawstyle="steps-mid", **stroke)
        shown = mean.ap != 0
        place = edges[:-1][shown] + (index + 0.7) * 0.07 / inches * edges[-1]
        phrases.vlines(place, 0, mean.ap[shown], color=pen.color, linewidth=1)
        phrases.plot(place, mean.ap[shown], pen.marker, color=pen.color, markersize=3, clip_on=False)
    for each, title in zip(axes, ("F0 (semitones from Fb)", "Ap", "Aa"), strict=True):
        each.set(xlim=(0, edges[-1]), xticks=[], ylabel=title)
        each.vlines(edges[1:-1], 0, 1, transform=each.get_xaxis_transform(), color="#d0d0d0", linewidth=0.5, zorder=0)
    phrases.axhline(0, color="#888888", linewidth=0.5)
    names = [printable(name) + f" (n = {mean.utterances})" * bool(mean.utterances) for name, mean in curves]
    top.legend(lines, names, ncols=len(lines), loc="lower left", bbox_to_anchor=(0, 1), frameon=False, borderpad=0)
    room = (widths[:-1] + widths[1:]) / edges[-1] * (inches - 0.6)
    is_tight = any(_LETTER * (len(a) + len(b) + 1) > gap for a, b, gap in zip(labels, labels[1:], room, strict=False))
    slant: dict[str, Any] = {"rotation": 50, "ha": "right", "rotation_mode": "anchor"} if is_tight else {}
    accents.set_xticks(edges[:-1] + widths / 2, list(map(printable, labels)), **slant)
    accents.tick_params(axis="x", length=0)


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
    page.set_size_inches(WIDTH, bands * (0.75 + 0.3 * len(lines)) + 0.3)
    axes = page.subplots(bands, columns, sharey=True, squeeze=False).ravel()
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
        title = measure.title + (f" ({measure.unit})" if measure.unit else "")
        each.set_title(title + ("" if rows[(*lines[0], name)]["sound"] else "\nunsound"))
        each.locator_params(axis="x", nbins=4)
    names = [printable(level if within is None else f"{level} ({within})") for within, level in lines]
    axes[0].set(yticks=range(len(lines)), yticklabels=names, ylim=(len(lines) - 0.5, -0.5))
    page.supxlabel(printable(f"Difference from {contrasts[0]['reference']}"), fontsize=8)
