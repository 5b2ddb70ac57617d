"""The panels that figures are stacked from."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Accent, Phrase
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.types import Floats, Span
from praat_fujisaki.render.drawing.scene import (
    INK,
    Box,
    Curve,
    Dots,
    Frame,
    Line,
    Mark,
    Panel,
    Pen,
    Text,
    round_numbers,
)

MEASURED = Pen("#999999", 2.7)
DOUBTFUL = Pen("#c43c00", 0.9, "dashed")
_WAVE = Pen("#555555", 0.4)
_FAINT = Pen("#a0a0a0", 0.5)
_FILL = Pen("#d5e3f2")
_NEGATIVE_FILL = Pen("#8f9bab")  # Darker, so that the sign also shows in grey print.
_ROOMY_PULSE, _NARROW_PULSE, _LOST_PULSE = 0.12, 0.08, 0.025  # inches
_COLUMNS = 1500
_MOST_DOTS = 4000
_BLOCK = 30.0  # seconds of sound in memory at a time
_WORD_ROWS = 3
_WORD_GAP = 0.6  # ems; about two spaces, so that neighbours are not read as one word


def caption(*lines: str) -> Panel:
    """Lines of text, set smaller if they are wider than the page."""

    def content(frame: Frame) -> Iterator[Mark]:
        for row, line in enumerate(lines):
            scale = min(1.0, (frame.right - frame.left) / max(frame.width_of(line), 1e-9))
            yield Text(frame.left, frame.top - (1.25 * row + 0.6) * frame.em, line, "left", scale=scale)

    return Panel(1.25 * len(lines) - 0.3, content, framed=False)


def legend(entries: Sequence[tuple[str, Pen]]) -> Panel:
    def content(frame: Frame) -> Iterator[Mark]:
        scale = min(1.0, (frame.right - frame.left) / sum(frame.width_of(text) + 3.2 * frame.em for text, _ in entries))
        x, y, em = frame.left, (frame.bottom + frame.top) / 2, frame.em * scale
        for text, pen in entries:
            if pen == MEASURED:
                yield Dots(x + em * np.array([0.3, 0.9, 1.5]), np.full(3, y), pen)
            else:
                yield Line([(x, y), (x + 1.8 * em, y)], pen)
            yield Text(x + 2.2 * em, y, text, "left", scale=scale)
            x += frame.width_of(text) * scale + 3.2 * em

    return Panel(1.0, content, framed=False)


def waveform(audio: Audio, span: Span) -> Panel:
    start, end = max(span[0], audio.start), min(span[1], audio.end)
    zigzag = _extremes(audio, start, end) if end - start > 4 / audio.rate else np.zeros(0)
    peak = 1.08 * float(np.abs(zigzag).max(initial=1e-12))

    def content(frame: Frame) -> Iterator[Mark]:
        if zigzag.size:
            yield Curve(frame.x(start), frame.x(end), frame.y(zigzag), _WAVE)

    return Panel(3.5, content, (-peak, peak))


def _extremes(audio: Audio, start: float, end: float) -> Floats:
    """The lowest and highest sample, in turn, of each of many equal stretches."""
    blocks = math.ceil((end - start) / _BLOCK)
    edges = np.linspace(start, end, blocks + 1).tolist()
    parts = []
    for first, last in zip(edges, edges[1:], strict=False):
        samples = audio.part(first, last).values
        columns = min(math.ceil(_COLUMNS / blocks), samples.shape[1])
        cuts = np.arange(columns) * samples.shape[1] // columns
        low, high = np.minimum.reduceat(samples, cuts, axis=1), np.maximum.reduceat(samples, cuts, axis=1)
        parts.append(np.column_stack([low.min(axis=0), high.max(axis=0)]).ravel())
    return np.nan_to_num(np.concatenate(parts), posinf=0, neginf=0)


def words(spoken: Sequence[Word], span: Span) -> Panel:
    shown = [word for word in spoken if span[0] <= (word.start + word.end) / 2 <= span[1]]
    return Panel(1.15 * _WORD_ROWS, partial(_words, shown), framed=False)


def _words(shown: Sequence[Word], frame: Frame) -> Iterator[Mark]:
    """As many words as have room, in the largest type that gives all of them room."""
    for scale in (1.0, 0.88, 0.75):
        placed = list(_placed(shown, frame, scale))
        if len(placed) == len(shown):
            break
    if len(placed) < 2 * len(shown) / 3:  # Scattered words would mislead.
        placed = []
    if missing := len(shown) - len(placed):
        frame.notes.append(f"{missing} of {len(shown)} words had no room; draw a shorter stretch or a wider figure.")
    for marks in placed:
        yield from marks


def _placed(shown: Sequence[Word], frame: Frame, scale: float) -> Iterator[tuple[Line, Text]]:
    """Each word over a bracket for its stretch, in the first row where it touches no other."""
    ends = [-math.inf] * _WORD_ROWS
    for word in shown:
        text = " ".join(word.text.split())
        left, right = max(frame.x(word.start), frame.left), min(frame.x(word.end), frame.right)
        half = scale * frame.width_of(text) / 2
        middle = min((left + right) / 2, frame.right + frame.em - half)
        row = next((row for row, end in enumerate(ends) if end <= middle - half), None)
        if row is not None:
            ends[row] = middle + half + _WORD_GAP * scale * frame.em
            y = frame.bottom + (1.15 * row + 0.7) * frame.em
            low, high = y - 0.62 * frame.em, y - 0.4 * frame.em
            bracket = Line([(left, high), (left, low), (right, low), (right, high)], _FAINT)
            yield bracket, Text(middle, y, text, scale=scale)


def pitch(contour: Contour | None, curves: Sequence[tuple[Floats, Pen]], span: Span) -> Panel:
    """Measured F0 as dots on a log axis, under curves of ln F0 that run across the whole span."""
    times = measured = np.zeros(0)
    if contour is not None:
        shown = np.flatnonzero(contour.voiced & (contour.times >= span[0]) & (contour.times <= span[1]))
        shown = shown[:: shown.size // _MOST_DOTS + 1]
        times, measured = contour.times[shown], contour.log_f0[shown]
    curves = [(np.clip(values, 0.0, math.log(20_000)), pen) for values, pen in curves]
    everything = np.concatenate([measured, *(values for values, _ in curves)])
    margin = max(0.07 * float(np.ptp(everything)), 0.05)
    low, high = float(everything.min()) - margin, float(everything.max()) + margin

    def content(frame: Frame) -> Iterator[Mark]:
        yield Dots(frame.x(times), frame.y(measured), MEASURED)
        for values, pen in curves:
            yield Curve(frame.left, frame.right, frame.y(values), pen)

    return Panel(12, content, (low, high), "F0 (Hz, log scale)", _hertz_ticks(math.exp(low), math.exp(high)))


def _hertz_ticks(low: float, high: float) -> list[tuple[float, str]]:
    if high < 3 * low:
        return [(math.log(value), text) for value, text in round_numbers(low, high, 8)]
    # The roundest come first, as a tick that is too close to an earlier one is left out.
    return [
        (math.log(step * power), str(step * power)) for step in (10, 20, 50, 30, 15, 70, 40) for power in (1, 10, 100)
    ]


def commands(
    phrases: Sequence[Phrase],
    accents: Sequence[Accent],
    amplitudes: Sequence[float],
    label: str,
    pen: Pen = INK,
    *,
    filled: bool = True,
) -> Panel:
    """Impulses and pulses, on an axis that holds all of `amplitudes`."""
    low, high = min([0.0, *amplitudes]), max([0.1, *amplitudes])
    both_signs = -low > 0.3 * high  # Such commands share the height, so they get more of it.
    room = (0.18 if both_signs else 0.3) * (high - low)  # for question marks
    limits = (low - (room if low else 0.08 * (high - low)), high + room)
    ticks = sorted(round_numbers(*limits, 6 if both_signs else 4), key=lambda tick: abs(tick[0]))

    def content(frame: Frame) -> Iterator[Mark]:
        zero = frame.y(0.0)
        pulses = [(max(frame.x(a.t1), frame.left), min(frame.x(a.t2), frame.right), frame.y(a.aa)) for a in accents]
        usual = float(np.median([right - left for left, right, _ in pulses])) if pulses else math.inf
        if usual < _LOST_PULSE and len(pulses) > 10:
            frame.notes.append("The accent commands are too narrow to read; draw a shorter stretch or a wider figure.")
        # Every fill goes under every outline, so that overlapping accents all stay whole.
        for accent, (left, right, y) in zip(accents, pulses, strict=True):
            if filled and not is_doubtful(accent):
                yield Box(left, right, min(zero, y), max(zero, y), _FILL if accent.aa > 0 else _NEGATIVE_FILL)
        yield Line([(frame.left, zero), (frame.right, zero)])
        for accent, (left, right, y) in zip(accents, pulses, strict=True):
            own = _pen_for(accent, pen)
            if usual < _NARROW_PULSE:  # Thick or dashed outlines would run into each other.
                own = own._replace(width=0.5, dash="solid")
            yield Line([(left, zero), (left, y), (right, y), (right, zero)], own)
            yield from _question_mark(accent, (left + right) / 2, y, frame)
        for phrase in phrases:
            x, y = frame.x(phrase.t0), frame.y(phrase.ap)
            own = _pen_for(phrase, pen._replace(width=1.2))
            barb = math.copysign(min(0.45 * frame.em, abs(y - zero)), phrase.ap)
            yield Line([(x, zero), (x, y)], own)
            yield Line([(x - barb / 2, y - barb), (x, y), (x + barb / 2, y - barb)], own._replace(dash="solid"))
            yield from _question_mark(phrase, x, y, frame)

    lengths = [accent.t2 - accent.t1 for accent in accents]
    stretch = max(a.t2 for a in accents) - accents[0].t1 if accents else 0.0
    roomy = _ROOMY_PULSE * stretch / float(np.median(lengths)) if accents else 0.0
    return Panel(8.0 if both_signs else 5.2, content, limits, label, ticks, roomy_width=math.ceil(roomy))


def overlaid(lower: Panel, upper: Panel) -> Panel:
    """The contents of two panels that have the same axis."""
    return replace(lower, content=lambda frame: [*lower.content(frame), *upper.content(frame)])


def is_doubtful(command: Phrase | Accent) -> bool:
    return command.certainty is not None and bool(command.certainty.doubts)


def _pen_for(command: Phrase | Accent, usual: Pen) -> Pen:
    return DOUBTFUL if is_doubtful(command) else usual._replace(width=max(usual.width, 0.9))


def _question_mark(command: Phrase | Accent, x: float, y: float, frame: Frame) -> Iterator[Mark]:
    if is_doubtful(command):
        yield Text(x, y + math.copysign(0.5 * frame.em, y - frame.y(0.0)), "?", pen=DOUBTFUL, scale=0.9)
