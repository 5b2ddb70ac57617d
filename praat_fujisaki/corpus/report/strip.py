"""The report's figure of one stretch of a recording.

It is written as SVG directly: matplotlib takes longer to draw a sentence than `joint` takes to fit it.
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from praat_fujisaki.core.model import Accent, Phrase
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Floats, Span
from praat_fujisaki.corpus.report.palette import palette

LEFT, RIGHT = 56, 14
_NARROWEST, _PER_SECOND, _PER_ACCENT, _HEIGHT = 1100, 130, 44, 372
_F0, _PHRASES, _ACCENTS, _WORDS = (8, 188), (208, 250), (262, 322), (326, 348)  # (top, bottom) of each panel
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
    width = max(_NARROWEST, round(_PER_SECOND * (end - start)), _PER_ACCENT * accents)
    x = _Scale(start, end, LEFT, width - RIGHT)
    parts = [*_time_axis(x), *_words(result, x), *_contours(result, x), *_phrases(result, x), *_accents(result, x)]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{_HEIGHT}" viewBox="0 0 {width} {_HEIGHT}">'
        f'<style>{palette()}{_STYLE}</style><rect width="100%" height="100%" fill="#fff"/>{"".join(parts)}</svg>'
    )


def _path(kind: str, steps: str) -> str:
    return f'<path class="{kind}" d="{steps}"/>'


def _text(x: Floats | float, y: Floats | float, text: str, kind: str = "", extra: str = "") -> str:
    text = re.sub("[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)  # XML cannot hold these.
    return f'<text class="{kind}" x="{x:.1f}" y="{y:.1f}"{extra}>{html.escape(text)}</text>'


def _points(xs: Floats, ys: Floats) -> list[str]:
    return [f"{a:.1f} {b:.1f}" for a, b in zip(xs.tolist(), ys.tolist(), strict=True)]


def _time_axis(x: _Scale) -> Iterator[str]:
    step = 0.1 if x.high - x.low < 1.5 else 0.5 if x.high - x.low < 8 else 1.0
    for count in range(int(np.ceil(x.low / step)), int(np.floor(x.high / step)) + 1):
        yield _path("axis", f"M{x(count * step):.1f} {_WORDS[1]}v5")
        yield _text(x(count * step), _WORDS[1] + 18, f"{count * step:.6g}")
    yield _path("axis", f"M{x.first} {_WORDS[1]}H{x.last}")
    yield _text(2, _WORDS[1] + 18, "Time, s", "tick left")


def _words(result: Result, x: _Scale) -> Iterator[str]:
    annotation = result.recording.annotation
    for word in annotation.part(x.low, x.high).words if annotation else ():
        left, right = np.clip([x(word.start), x(word.end)], x.first, x.last)
        yield _path("grid", f"M{left:.1f} {_F0[0]}V{_WORDS[1]}M{right:.1f} {_F0[0]}V{_WORDS[1]}")
        room = max(right - left - 3, 1)
        squeezed = f' textLength="{room:.1f}" lengthAdjust="spacingAndGlyphs"' if 6.8 * len(word.text) > room else ""
        yield _text((left + right) / 2, _WORDS[1] - 6, word.text, extra=squeezed)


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
    y = _Scale(min([0.0, *amplitudes]), max([0.3, *amplitudes]), rows[1], rows[0] + 6)
    return y, _path("axis", f"M{x.first} {y(0):.1f}H{x.last}") + _text(2, y(0) - 2, title, "tick left")


def _marked(kind: str, amplitude: float, command: Phrase | Accent) -> tuple[str, str]:
    doubtful = bool(command.certainty and command.certainty.doubts)
    label = f"{amplitude:.2f}".replace("-", "\N{MINUS SIGN}")
    return (f"{kind} doubt", f"{label}?") if doubtful else (kind, label)


def _phrases(result: Result, x: _Scale) -> Iterator[str]:
    phrases = [phrase for phrase in result.model.phrases if x.low <= phrase.t0 <= x.high]
    y, axis = _panel("Ap", [phrase.ap for phrase in phrases], x, _PHRASES)
    yield axis
    for phrase in phrases:
        kind, label = _marked("phrase", phrase.ap, phrase)
        yield _path(kind, f"M{x(phrase.t0):.1f} {y(0):.1f}V{y(phrase.ap):.1f}")
        yield _text(x(phrase.t0), y(max(phrase.ap, 0)) - 4, label)


def _accents(result: Result, x: _Scale) -> Iterator[str]:
    accents = [accent for accent in result.model.accents if accent.t2 > x.low and accent.t1 < x.high]
    y, axis = _panel("Aa", [accent.aa for accent in accents], x, _ACCENTS)
    yield axis
    for accent in accents:
        kind, label = _marked("accent", accent.aa, accent)
        left, right = x(max(accent.t1, x.low)), x(min(accent.t2, x.high))
        yield _path(kind, f"M{left:.1f} {y(0):.1f}V{y(accent.aa):.1f}H{right:.1f}V{y(0):.1f}")
        yield _text((left + right) / 2, y(max(accent.aa, 0)) - 4, label)
