"""Which panels each figure has."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.types import Floats, Span
from praat_fujisaki.render.drawing import panels
from praat_fujisaki.render.drawing.scene import Figure, Panel, Pen

_MODEL = Pen("#0b4f9e", 1.1)
_PHRASE = Pen("#000000", 0.8, "dashed")
_BASE = Pen("#000000", 0.8, "dotted")
_BEFORE = Pen("#d98200", 1.1, "dashed")
_COLOURS = ("#0b4f9e", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#000000", "#882255", "#999933", "#7b5fd0")
_DOUBT_ENTRY = ("? doubtful", panels.DOUBTFUL)


def figure_of(result: Result, start: float | None = None, end: float | None = None) -> Figure:
    """Waveform, words, measured F0 with the model, its phrase component and Fb, then impulses and pulses."""
    recording = result.recording
    span = _span([result.model], (recording.contour.start, recording.contour.end), start, end)
    # Commands read from a TextGrid are "manual" whether or not anyone has touched them.
    method = "" if result.method == "manual" else f" ({result.method})"
    return _classic(result.model, recording, span, f"{recording.name}{method}: {_quality(result)}")


def figure_of_model(
    model: Model, name: str, domain: Span, start: float | None = None, end: float | None = None
) -> Figure:
    """The same for commands that have no recording."""
    return _classic(model, None, _span([model], domain, start, end), name)


def figure_of_change(
    before: Model,
    after: Model,
    name: str,
    domain: Span,
    recording: Recording | None,
    *,
    measured: bool = True,
    start: float | None = None,
    end: float | None = None,
) -> Figure:
    """Two models on top of each other. Without `measured`, the recording gives only its waveform and words."""
    span = _span([before, after], domain, start, end)
    contour = recording.contour if recording and measured else None
    entries = [] if contour is None else [("measured F0", panels.MEASURED)]
    curves = [(before.log_f0(_times(span)), _BEFORE), (after.log_f0(_times(span)), _MODEL)]
    (old_phrases, old_accents), (phrases, accents) = _within(before, span), _within(after, span)
    ap, aa = [p.ap for p in old_phrases + phrases], [a.aa for a in old_accents + accents]
    kept_phrases, kept_accents = {(p.t0, p.ap) for p in phrases}, {(a.t1, a.t2, a.aa) for a in accents}
    gone_phrases = [replace(p, certainty=None) for p in old_phrases if (p.t0, p.ap) not in kept_phrases]
    gone_accents = [replace(a, certainty=None) for a in old_accents if (a.t1, a.t2, a.aa) not in kept_accents]
    constants = _constants(after)
    if _constants(before) != constants:
        constants += f" (before: {_constants(before)})"
    stack = [
        panels.caption(name, constants),
        panels.legend([*entries, ("before", _BEFORE), ("after", _MODEL)]),
        *_speech(recording, span),
        panels.pitch(contour, curves, span),
        panels.overlaid(
            panels.commands(phrases, (), ap, "Ap"), panels.commands(gone_phrases, (), ap, "Ap", _BEFORE, filled=False)
        ),
        panels.overlaid(
            panels.commands((), accents, aa, "Aa"), panels.commands((), gone_accents, aa, "Aa", _BEFORE, filled=False)
        ),
    ]
    return Figure(span, stack)


def figure_of_steps(recording: Recording, steps: Sequence[tuple[str, Model]]) -> Figure:
    """The contours of a continuum, shading from its first step to its last; each step comes with its description."""
    span = _span([model for _, model in steps], (recording.contour.start, recording.contour.end), None, None)
    pens = [Pen(_between(_BEFORE.colour, _MODEL.colour, share), 0.8) for share in np.linspace(0, 1, len(steps))]
    curves = [(model.log_f0(_times(span)), pen) for (_, model), pen in zip(steps, pens, strict=True)]
    stack = [
        panels.caption(f"{recording.name}: {len(steps)} steps"),
        panels.legend([("measured F0", panels.MEASURED), (f"first: {steps[0][0]}", pens[0])]),
        panels.legend([(f"last: {steps[-1][0]}", pens[-1])]),
        *_speech(recording, span),
        panels.pitch(recording.contour, curves, span),
    ]
    return Figure(span, stack)


def comparison_of(results: Sequence[Result], start: float | None = None, end: float | None = None) -> Figure:
    """Several fits of one recording: their contours together, and under them each one's commands."""
    if not results:
        raise UsageError("There is no result to draw.")
    recording, models = results[0].recording, [result.model for result in results]
    span = _span(models, (recording.contour.start, recording.contour.end), start, end)
    pens = [Pen(_COLOURS[i % len(_COLOURS)], 0.9) for i in range(len(results))]
    shown = [_within(model, span) for model in models]
    amplitudes = [x for phrases, accents in shown for x in [p.ap for p in phrases] + [a.aa for a in accents]]
    entries = [("measured F0", panels.MEASURED)]
    if any(_has_doubts(*both) for both in shown):
        entries.append(_DOUBT_ENTRY)
    curves = [(model.log_f0(_times(span)), pen) for model, pen in zip(models, pens, strict=True)]
    stack = [panels.caption(recording.name), panels.legend(entries), *_speech(recording, span)]
    stack.append(panels.pitch(recording.contour, curves[::-1], span))
    for result, (phrases, accents), pen in zip(results, shown, pens, strict=True):
        stack.append(panels.legend([(f"{result.method}: {_quality(result)}", pen)]))
        stack.append(panels.commands(phrases, accents, amplitudes, "Ap, Aa", pen))
    return Figure(span, stack)


def _classic(model: Model, recording: Recording | None, span: Span, title: str) -> Figure:
    phrases, accents = _within(model, span)
    times, base = _times(span), math.log(model.fb)
    entries = [] if recording is None else [("measured F0", panels.MEASURED)]
    entries += [("model", _MODEL), ("phrase component", _PHRASE), ("Fb", _BASE)]
    if _has_doubts(phrases, accents):
        entries.append(_DOUBT_ENTRY)
    curves = [(np.full(2, base), _BASE), (base + model.phrase_component(times), _PHRASE), (model.log_f0(times), _MODEL)]
    stack = [
        panels.caption(title, _constants(model)),
        panels.legend(entries),
        *_speech(recording, span),
        panels.pitch(recording.contour if recording else None, curves, span),
        panels.commands(phrases, (), [phrase.ap for phrase in phrases], "Ap"),
        panels.commands((), accents, [accent.aa for accent in accents], "Aa"),
    ]
    return Figure(span, stack)


def _constants(model: Model) -> str:
    return f"Fb = {model.fb:.1f} Hz, α = {model.alpha:.3g}/s, β = {model.beta:.3g}/s, γ = {model.gamma:.3g}"


def _between(first: str, last: str, share: float) -> str:
    """The colour that lies this share of the way from one to the other."""
    channels = zip(bytes.fromhex(first[1:]), bytes.fromhex(last[1:]), strict=True)
    return "#" + bytes(round(a + share * (b - a)) for a, b in channels).hex()


def _speech(recording: Recording | None, span: Span) -> list[Panel]:
    stack = []
    if recording is not None and recording.audio is not None:
        stack.append(panels.waveform(recording.audio, span))
    if recording is not None and recording.annotation is not None and recording.annotation.words:
        stack.append(panels.words(recording.annotation.words, span))
    return stack


def _quality(result: Result) -> str:
    return f"RMSE {result.statistics.rmse_st:.2f} semitones at {result.statistics.commands_per_s:.1f} commands/s"


def _span(models: Sequence[Model], domain: Span, start: float | None, end: float | None) -> Span:
    """The chosen times; by default the recording's, widened to the commands just before it that shape its F0."""
    onsets = [p.t0 for model in models for p in model.phrases if p.t0 > domain[0] - 8 / (p.alpha or model.alpha)]
    onsets += [a.t1 for model in models for a in model.accents if a.t2 > domain[0] and a.t1 > domain[0] - 2]
    earliest = min([domain[1], *onsets]) - 0.015 * (domain[1] - domain[0])
    whole = (min(domain[0], earliest), domain[1])
    span = (whole[0] if start is None else start, whole[1] if end is None else end)
    if not (span[0] + 1e-3 < span[1] < span[0] + 1e7 and span[0] < whole[1] and span[1] > whole[0]):
        raise UsageError(
            f"There is nothing to draw from {span[0]:g} to {span[1]:g} s. "
            f"Choose a rising time range between {whole[0]:.2f} and {whole[1]:.2f} s."
        )
    return span


def _times(span: Span) -> Floats:
    return np.linspace(*span, int(np.clip((span[1] - span[0]) / 0.005, 200, 6000)))


def _within(model: Model, span: Span) -> tuple[list[Phrase], list[Accent]]:
    phrases = [phrase for phrase in model.phrases if span[0] <= phrase.t0 <= span[1]]
    return phrases, [accent for accent in model.accents if accent.t1 < span[1] and accent.t2 > span[0]]


def _has_doubts(phrases: Sequence[Phrase], accents: Sequence[Accent]) -> bool:
    return any(map(panels.is_doubtful, phrases)) or any(map(panels.is_doubtful, accents))
