"""The report's summary plots, each as an HTML element that holds its own picture."""

from __future__ import annotations

import base64
import io
from collections import defaultdict
from collections.abc import Sequence
from html import escape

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
_MOST_SPEAKERS = 12  # More outlines than these cannot be told apart.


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


def tones(commands: Sequence[Row]) -> str:
    """A picture of each tone's mean commands; nothing if there are no tone commands."""
    by_tone = defaultdict(list)
    for row in commands:
        if row["tone"] is not None and row["onset_share"] is not None:
            by_tone[row["tone"]].append(row)
    if not by_tone:
        return ""
    reach = 1.6 * max(abs(box[2]) for rows in by_tone.values() for box in _mean_commands(rows)) or 1.0
    figures = []
    for tone, rows in sorted(by_tone.items()):
        negative = sum(row["sign"] == "negative" for row in rows)
        caption = f"<b>Tone {escape(tone)}</b> {len(rows) - negative} positive, {negative} negative"
        picture = _image(_tone(rows, reach), f"Mean commands of tone {escape(tone)}")
        figures.append(f"<figure><figcaption>{caption}</figcaption>{picture}</figure>")
    key = "The mean positive and negative command against the rhyme (grey). Any thin outlines are single speakers."
    return f'<h3>Tones</h3><p class="key">{key}</p><div id="tones">{"".join(figures)}</div>'


def _mean_commands(rows: Sequence[Row]) -> list[np.ndarray]:
    """Onset, offset and amplitude, for each sign that occurs."""
    by_sign = defaultdict(list)
    for row in rows:
        by_sign[row["sign"]].append((row["onset_share"], row["offset_share"], row["amplitude"]))
    return [np.mean(values, axis=0) for values in by_sign.values()]


def _tone(rows: Sequence[Row], reach: float) -> Figure:
    figure = Figure(figsize=(3.7, 2.2))
    axes = figure.add_axes((0.19, 0.22, 0.77, 0.74))
    axes.axvspan(0, 1, color="#eeeeee")
    axes.axhline(0, color="#888888", linewidth=0.8)
    for onset, offset, amplitude in _mean_commands(rows):
        axes.fill_between([onset, offset], amplitude, facecolor=_COLOURS["accent"], alpha=0.75)
    speakers = {row["speaker"] for row in rows}
    for speaker in sorted(speakers, key=str) if 1 < len(speakers) <= _MOST_SPEAKERS else ():
        for onset, offset, amplitude in _mean_commands([row for row in rows if row["speaker"] == speaker]):
            axes.plot([onset, onset, offset, offset], [0, amplitude, amplitude, 0], color="#333333", linewidth=0.6)
    axes.update_datalim([(-0.8, 0), (1.2, 0)])
    axes.autoscale_view()
    axes.set(xlabel="time, as a share of the rhyme", ylabel="Aa (ln F0)", ylim=(-reach, reach))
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
