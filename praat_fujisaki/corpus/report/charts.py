"""The report's summary plots, each as an HTML element that holds its own picture."""

from __future__ import annotations

import base64
import io
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from praat_fujisaki.core.types import Row

_COLOURS = {"phrase": "#0072b2", "accent": "#d55e00"}
# (symbol, axis label, kind of command, column)
_HISTOGRAMS = (
    ("Ap", "magnitude (ln F0)", "phrase", "amplitude"),
    ("Aa", "amplitude (ln F0)", "accent", "amplitude"),
    ("T0r", "time after the anchor (s)", "phrase", "relative_time"),
    ("T1r", "onset after the anchor (s)", "accent", "relative_time"),
    ("T2\N{MINUS SIGN}T1", "duration (s)", "accent", "duration"),
)


def histograms(commands: Sequence[Row]) -> str:
    """The five histograms of Torres et al. (2014)."""
    figures = []
    for symbol, label, kind, column in _HISTOGRAMS:
        values = np.array([row[column] for row in commands if row["kind"] == kind and row[column] is not None])
        if values.size:
            spread = f", SD {values.std(ddof=1):.2f}" if values.size > 1 else ""
            picture = _image(_histogram(values, label, _COLOURS[kind]), f"Histogram of {symbol}")
            caption = f"n = {values.size}, mean {values.mean():.2f}{spread}"
        else:
            picture = '<div class="empty"></div>'
            caption = "no command has a text anchor" if column == "relative_time" else f"no {kind} commands"
        figures.append(f"<figure><figcaption><b>{symbol}</b> {caption}</figcaption>{picture}</figure>")
    return f'<div id="histograms">{"".join(figures)}</div>'


def _histogram(values: np.ndarray, label: str, colour: str) -> Figure:
    figure = Figure(figsize=(3.7, 2.2))
    axes = figure.add_axes((0.17, 0.22, 0.79, 0.74))
    bins = int(np.clip(2 * np.sqrt(values.size), 10, 40))
    # Round edges, so that zero is one of them and no bar mixes negative with positive values.
    edges = MaxNLocator(bins, steps=[1, 2, 5, 10]).tick_values(min(values.min(), 0), max(values.max(), 0.05))
    axes.stairs(*np.histogram(np.clip(values, edges[0], edges[-1]), edges), fill=True, color=colour)
    axes.set(xlabel=label, ylabel="commands")
    axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    axes.spines[["top", "right"]].set_visible(False)
    return figure


def _image(figure: Figure, description: str) -> str:
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=200, metadata={"Software": None})
    return f'<img alt="{description}" src="data:image/png;base64,{base64.b64encode(picture.getvalue()).decode()}">'


def spread_of(values: Sequence[float], low: float, high: float) -> str:
    """A tick for each value on a log axis from `low` to `high`, small enough for a table cell."""
    places = 4 + 292 * np.log(np.asarray(values) / low) / max(np.log(high / low), 1e-9)
    ticks = "".join(f"M{place} 2v14" for place in np.unique(np.round(places).astype(int)).tolist())
    return (
        '<svg width="300" height="18" role="img" aria-label="Fb of each recording">'
        f'<path d="M0 9H300" stroke="#ddd"/><path d="{ticks}" stroke="#0072b2" stroke-width="2" opacity=".7"/></svg>'
    )
