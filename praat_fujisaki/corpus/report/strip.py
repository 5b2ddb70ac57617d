"""The report's figure of one stretch of a recording.

It is written as SVG directly: matplotlib takes longer to draw a sentence than `joint` takes to fit it.
"""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from praat_fujisaki.core.annotation import Annotation, ToneSyllable
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.model import Accent, Phrase
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Floats, Span
from praat_fujisaki.corpus.report.palette import palette

LEFT, RIGHT = 56, 14
_NARROWEST, _PER_SECOND, _PER_ACCENT, _PER_SYLLABLE = 1100, 130, 44, 56
_ROW, _TIME_AXIS = 22, 24  # The heights of a row of labels and of the time axis.
_LETTER, _LINE = 6.8, 12  # The room that a letter takes.
_F0, _PHRASES, _ACCENTS, _LABELS = (
    (8, 188),
    (208, 250),
    (266, 332),
    340,
)  # (top, bottom) of each panel; the top of the words
_NEIGHBOURS = 8
_LEAD = 1.0  # How long before the stretch a phrase command is still shown (s).
_STYLE = (
    "text{font:12px sans-serif;fill:var(--ink);text-anchor:middle}.tick{text-anchor:end;fill:var(--faint)}"
    ".left{text-anchor:start}path{fill:none}.grid{stroke:var(--grid)}.axis{stroke:var(--axis)}"
    ".f0{stroke:var(--f0);stroke-width:3;stroke-linecap:round}.model{stroke:var(--accent);stroke-width:2}"
    ".base{stroke:var(--phrase);stroke-dasharray:5 3}.fb{stroke:var(--faint);stroke-dasharray:2 3}"
    ".phrase{stroke:var(--phrase);stroke-width:2.5}.accent{stroke:var(--accent);fill:var(--accent-fill)}"
    ".doubt{stroke-dasharray:3 2;fill:none}"
)


@dataclass(frozen=True)
class _Scale:
    low: float
    high: float
    first: float
    last: float

    def __call__(self, value: Floats | float) -> Floats:
        return self.first + (np.asarray(value) - self.low) / (self.high - self.low) * (self.last - self.first)


def shown_span(result: Result, span: Span) -> Span:
    """The stretch, widened to the phrase commands just before it."""
    early = [p.t0 - 0.15 for p in result.model.phrases if span[0] - _LEAD < p.t0 < span[1]]
    return min([span[0], *early]), span[1]


def strip(result: Result, span: Span) -> str:
    """Measured F0, the model and its phrase component, the commands and the words."""
    start, end = shown_span(result, span)
    accents = sum(start <= accent.t1 < end for accent in result.model.accents)
    annotation = (result.recording.annotation or Annotation()).part(start, end)
    rows = _label_rows(annotation)
    needs = (_PER_SECOND * (end - start), _PER_ACCENT * accents, _PER_SYLLABLE * len(annotation.tone_syllables))
    width, bottom = round(max(_NARROWEST, *needs)), _LABELS + _ROW * len(rows)
    height, x = bottom + _TIME_AXIS, _Scale(start, end, LEFT, width - RIGHT)
    parts = [
        *_time_axis(x, bottom),
        *_labels(rows, x),
        *_contours(result, x),
        *_phrases(result, x),
        *_accents(result, x),
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">'
        f'<style>{palette()}{_STYLE}</style><rect width="100%" height="100%" fill="#fff"/>{"".join(parts)}</svg>'
    )


def _path(kind: str, steps: str) -> str:
    return f'<path class="{kind}" d="{steps}"/>'


def _text(x: Floats | float, y: Floats | float, text: str, kind: str = "", extra: str = "") -> str:
    text = re.sub("[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)  # XML cannot hold these.
    return f'<text class="{kind}" x="{x:.1f}" y="{y:.1f}"{extra}>{html.escape(text)}</text>'


def _points(xs: Floats, ys: Floats) -> list[str]:
    return [f"{a:.1f} {b:.1f}" for a, b in zip(xs.tolist(), ys.tolist(), strict=True)]


def _time_axis(x: _Scale, top: int) -> Iterator[str]:
    step = 0.1 if x.high - x.low < 1.5 else 0.5 if x.high - x.low < 8 else 1.0
    for count in range(int(np.ceil(x.low / step)), int(np.floor(x.high / step)) + 1):
        yield _path("axis", f"M{x(count * step):.1f} {top}v5")
        yield _text(x(count * step), top + 18, f"{count * step:.6g}")
    yield _path("axis", f"M{x.first} {top}H{x.last}")
    yield _text(2, top + 18, "Time, s", "tick left")


def _label_rows(annotation: Annotation) -> list[list[Item]]:
    """The words, and above them the syllables of a tone language, with the tone that sandhi gives them."""
    words = [Item(word.start, word.end, word.text) for word in annotation.words]
    syllables = [Item(each.start, each.end, _with_tone(each)) for each in annotation.tone_syllables]
    return [row for row in (syllables, words if words != syllables else []) if row] or [[]]


def _with_tone(syllable: ToneSyllable) -> str:
    return (
        syllable.label if syllable.tone == syllable.written else f"{syllable.label}\N{RIGHTWARDS ARROW}{syllable.tone}"
    )


def _labels(rows: Sequence[Sequence[Item]], x: _Scale) -> Iterator[str]:
    """The first row's boundaries run through the whole figure."""
    for number, row in enumerate(rows):
        bottom = _LABELS + _ROW * (number + 1)
        top = bottom - _ROW if number else _F0[0]
        if number:
            yield _path("grid", f"M{x.first} {top}H{x.last}")
        for start, end, label in row:
            left, right = np.clip([x(start), x(end)], x.first, x.last)
            yield _path("grid", f"M{left:.1f} {top}V{bottom}M{right:.1f} {top}V{bottom}")
            room = max(right - left - 3, 1)
            squeezed = f' textLength="{room:.1f}" lengthAdjust="spacingAndGlyphs"' if _width(label) > room else ""
            yield _text((left + right) / 2, bottom - 6, label, extra=squeezed)


def _width(text: str) -> float:
    """A Chinese or Japanese character is as wide as two letters."""
    return _LETTER * sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def _apart(labels: Sequence[tuple[float, float, int, str]]) -> Iterator[str]:
    """Labels as (x, y, direction, text), from left to right. One that would overprint moves on in its direction."""
    placed: list[tuple[float, float]] = []  # The right edge and the baseline of each.
    for x, y, direction, text in sorted(labels):
        near = [other for right, other in placed[-_NEIGHBOURS:] if right > x - _width(text) / 2]
        while any(abs(y - other) < _LINE for other in near):
            y += direction
        placed.append((x + _width(text) / 2, y))
        yield _text(x, y, text)


def _contours(result: Result, x: _Scale) -> Iterator[str]:
    model, contour = result.model, result.recording.contour.part(x.low, x.high)
    times = np.arange(x.low, x.high, 0.01)
    fitted, base = model.log_f0(times), np.log(model.fb) + model.phrase_component(times)
    voiced, measured = contour.times[contour.voiced], contour.log_f0[contour.voiced]
    values = np.concatenate([measured, model.log_f0(voiced), [np.log(model.fb)]])
    low, high = values.min() - 0.06, max(values.max() + 0.1, values.min() + 0.5)
    y = _Scale(low, high, _F0[1], _F0[0])
    last = np.inf
    for hertz in (20, 30, 40, 50, 60, 80, 100, 120, 150, 200, 250, 300, 400, 500, 600, 800, 1000, 1500, 2000):
        at = float(y(np.log(hertz)))
        if _F0[0] + 16 < at < min(_F0[1], last - 16):
            yield _path("grid", f"M{x.first} {at:.1f}H{x.last}") + _text(x.first - 6, at + 4, str(hertz), "tick")
            last = at
    yield _text(2, _F0[0] + 8, "F0, Hz", "tick left")
    yield _path("fb", f"M{x.first} {y(np.log(model.fb)):.1f}H{x.last}")
    yield _path("f0", "".join(f"M{point}h0" for point in _points(x(voiced), y(measured))))
    for kind, curve in (("base", base), ("model", fitted)):
        yield _path(kind, "M" + "L".join(_points(x(times), np.clip(y(curve), *_F0))))


def _panel(title: str, amplitudes: list[float], x: _Scale, rows: tuple[int, int]) -> tuple[_Scale, str]:
    below = _LINE if min(amplitudes, default=0) < 0 else 0  # Room for the label of a negative command.
    y = _Scale(min([0.0, *amplitudes]), max([0.3, *amplitudes]), rows[1] - below, rows[0] + 6)
    return y, _path("axis", f"M{x.first} {y(0):.1f}H{x.last}") + _text(2, y(0) - 2, title, "tick left")


def _marked(kind: str, amplitude: float, command: Phrase | Accent) -> tuple[str, str]:
    doubtful = bool(command.certainty and command.certainty.doubts)
    label = f"{amplitude:.2f}".replace("-", "\N{MINUS SIGN}")
    return (f"{kind} doubt", f"{label}?") if doubtful else (kind, label)


def _phrases(result: Result, x: _Scale) -> Iterator[str]:
    phrases = [phrase for phrase in result.model.phrases if x.low <= phrase.t0 <= x.high]
    y, axis = _panel("Ap", [phrase.ap for phrase in phrases], x, _PHRASES)
    yield axis
    labels = []
    for phrase in phrases:
        kind, label = _marked("phrase", phrase.ap, phrase)
        yield _path(kind, f"M{x(phrase.t0):.1f} {y(0):.1f}V{y(phrase.ap):.1f}")
        labels.append((float(x(phrase.t0)), *_beyond(phrase.ap, y), label))
    yield from _apart(labels)


def _beyond(amplitude: float, y: _Scale) -> tuple[float, int]:
    """Where a command's label stands, and which way leads away from the command."""
    return (float(y(amplitude)) + _LINE, 1) if amplitude < 0 else (float(y(amplitude)) - 4, -1)


def _accents(result: Result, x: _Scale) -> Iterator[str]:
    accents = [accent for accent in result.model.accents if accent.t2 > x.low and accent.t1 < x.high]
    y, axis = _panel("Aa", [accent.aa for accent in accents], x, _ACCENTS)
    yield axis
    labels = []
    for accent in accents:
        kind, label = _marked("accent", accent.aa, accent)
        left, right = x(max(accent.t1, x.low)), x(min(accent.t2, x.high))
        yield _path(kind, f"M{left:.1f} {y(0):.1f}V{y(accent.aa):.1f}H{right:.1f}V{y(0):.1f}")
        labels.append((float(left + right) / 2, *_beyond(accent.aa, y), label))
    yield from _apart(labels)
