"""A result as plain text, for Praat's Info window and the terminal."""

from __future__ import annotations

import math

import numpy as np

from praat_fujisaki.core.contour import runs
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Accent, Model, Phrase
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Span

_ORIGINS = {"manual": "commands as given", "refine": "refined commands"}
_AUDIBLE = 1.0  # semitones
_SHORTEST_MISFIT = 4  # frames
_MISFITS = 5


def summary(result: Result) -> str:
    """The error, the command counts and rates, the constants, and any reasons to check the fit."""
    model, statistics = result.model, result.statistics
    negative = sum(accent.aa < 0 for accent in model.accents)
    lines = [
        f"{result.recording.name}: {_ORIGINS.get(result.method, f'method {result.method}')}",
        f"RMSE: {statistics.rmse_st:.2f} semitones over {statistics.voiced_frames} voiced frames",
        f"Phrase commands: {statistics.phrases} ({statistics.phrases_per_s:.2f} per second)",
        f"Accent commands: {statistics.accents} ({statistics.accents_per_s:.2f} per second)"
        + (f", {negative} negative" if negative else ""),
        f"Fb: {model.fb:g} Hz",
        f"alpha: {model.alpha:g} /s, beta: {model.beta:g} /s, gamma: {model.gamma:g}",
    ]
    commands: list[Phrase | Accent] = [*model.phrases, *model.accents]
    if doubtful := sum(bool(_doubts(command)) for command in commands):
        lines.append(f"Doubtful commands: {doubtful} (see the tier 'doubt')")
    if corrections := result.recording.f0_corrections:
        lines.append(f"Stretches of F0 corrected by hand: {len(corrections)} (see the tier 'f0')")
    lines += [f"Check this fit: {doubt}" for doubt in result.doubts]
    return "\n".join(lines)


def misfits(result: Result, selection: Span | None = None) -> str:
    """The error within `selection`, and the stretches where the model is furthest from the measured F0."""
    contour = result.recording.contour
    times = contour.times
    residual = (contour.log_f0 - result.model.log_f0(times)) * SEMITONES_PER_NEPER * contour.voiced
    lines = []
    if selection is not None:
        inside = residual[contour.voiced & (times >= selection[0]) & (times <= selection[1])]
        error = f"RMSE {np.sqrt(np.mean(inside**2)):.2f} semitones" if inside.size else "nothing is voiced"
        lines.append(f"In the selection ({selection[0]:.3f} to {selection[1]:.3f} s): {error}")
    stretches = [(a, b) for sign in (1, -1) for a, b in runs(sign * residual > _AUDIBLE) if b - a >= _SHORTEST_MISFIT]
    stretches.sort(key=lambda frames: -float(np.sum(residual[slice(*frames)] ** 2)))
    if stretches:
        lines.append("Largest errors:")
    for first, last in stretches[:_MISFITS]:
        mean = float(residual[first:last].mean())
        side = "low" if mean > 0 else "high"
        lines.append(
            f"  {times[first]:.2f} to {times[last - 1]:.2f} s: the model is {abs(mean):.1f} semitones too {side}"
        )
    return "\n".join(lines)


def command_listing(model: Model) -> str:
    """One line per command in time order, with standard errors, anchors and doubts where they are known."""
    rows = [(p.t0, _phrase_row(p)) for p in model.phrases] + [(a.t1, _accent_row(a)) for a in model.accents]
    # Each value bears its name, because columns do not line up in the font of Praat's Info window.
    return "\n".join("  ".join(row).rstrip() for _, row in sorted(rows, key=lambda pair: pair[0])) or "No commands."


def _phrase_row(phrase: Phrase) -> tuple[str, ...]:
    sure = phrase.certainty
    onset = _value("T0", phrase.t0, sure.onset_se if sure else None)
    amplitude = _value("Ap", phrase.ap, sure.amplitude_se if sure else None)
    return "phrase", onset, amplitude, _remarks(phrase, "alpha", phrase.alpha)


def _accent_row(accent: Accent) -> tuple[str, ...]:
    sure = accent.certainty
    onset = _value("T1", accent.t1, sure.onset_se if sure else None)
    offset = _value("T2", accent.t2, sure.offset_se if sure else None)
    amplitude = _value("Aa", accent.aa, sure.amplitude_se if sure else None)
    return "accent", onset, offset, amplitude, _remarks(accent, "beta", accent.beta)


def _value(name: str, value: float, error: float | None) -> str:
    known = error is not None and math.isfinite(error)
    return f"{name}={value:.3f}" + (f" \N{PLUS-MINUS SIGN}{error:.3f}" if known else "")


def _doubts(command: Phrase | Accent) -> tuple[str, ...]:
    return command.certainty.doubts if command.certainty else ()


def _remarks(command: Phrase | Accent, rate_name: str, rate: float | None) -> str:
    remarks = [f"{rate_name}={rate:g}"] if rate else []
    if command.locked:
        remarks.append("locked")
    if (anchor := command.anchor) is not None:
        remarks.append(anchor.kind + (f" '{' '.join(anchor.word.split())}'" if anchor.word else ""))
    if doubts := _doubts(command):
        remarks.append("doubtful: " + "; ".join(doubts))
    return ", ".join(remarks)
