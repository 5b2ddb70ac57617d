"""The first approximation: accent commands from the derivative, phrase commands from what they leave."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.model import Accent, Phrase, phrase_response
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.narusawa.smoothing import Curve

SHORTEST_ACCENT = 0.06
_DIP = 0.6  # Two extrema of one sign count as two if the derivative sinks to this share of the lesser between them.
_PHRASE_RISE = 0.03  # ln F0 units by which the remainder must pass the phrase component so far.
_LOOK_BACK = 0.5
_LOOK_AHEAD = 0.5
_PHRASE_SPACING = 0.3
_OPENING = 0.25  # Seconds before the voice.
_OPENING_SIZE = 0.1
_PHRASE_REACH = 12.0  # Time constants.


class _Edge(NamedTuple):
    """A step that would explain one extremum of the derivative; `height` is negative for a fall."""

    time: float
    height: float


def accents_from_slopes(curve: Curve, beta: float, least_slope: float) -> list[Accent]:
    """Pair each maximum of the derivative with the next minimum. Both come 1/beta after the command's edge."""
    accents = []
    rise: _Edge | None = None
    free_from = float(curve.times[0]) - 2 / beta
    for edge in _edges(curve, beta, least_slope):
        if edge.height > 0:
            rise = edge  # Of two rises in a row, the first is left to a phrase command.
            continue
        rise = rise or _Edge(max(free_from, edge.time - 0.3), -edge.height)
        if edge.time - rise.time >= SHORTEST_ACCENT / 2:
            accents.append(Accent(rise.time, edge.time, (rise.height - edge.height) / 2))
            free_from = edge.time + 1 / beta
        rise = None
    if rise is not None:
        accents.append(Accent(rise.time, float(curve.times[-1]) + STEP, rise.height))
    return accents


def _edges(curve: Curve, beta: float, least_slope: float) -> list[_Edge]:
    frames = [frame for sign in (1, -1) for frame in _peaks(sign * curve.slopes, least_slope)]
    # The steepest slope of a step's response is its height times beta / e.
    return [_Edge(float(curve.times[k]) - 1 / beta, float(curve.slopes[k]) * math.e / beta) for k in sorted(frames)]


def _peaks(slopes: Floats, least: float) -> list[int]:
    padded = np.pad(slopes, 1, constant_values=-np.inf)
    peaks: list[int] = []
    for k in np.flatnonzero((slopes > least) & (slopes > padded[:-2]) & (slopes >= padded[2:])).tolist():
        if not peaks or slopes[peaks[-1] : k].min() < _DIP * min(slopes[peaks[-1]], slopes[k]):
            peaks.append(k)
        elif slopes[k] > slopes[peaks[-1]]:
            peaks[-1] = k
    return peaks


def phrases_left_to_right(times: Floats, remainder: Floats, weights: Floats, alpha: float) -> list[Phrase]:
    """Wherever the remainder rises above the phrase commands so far, add the one that best fits the next stretch."""
    left = remainder.copy()
    phrases: list[Phrase] = []
    k = 0
    while k < times.size:
        if left[k] < _PHRASE_RISE:
            k += 1
            continue
        earliest = max(times[k] - _LOOK_BACK, phrases[-1].t0 + _PHRASE_SPACING if phrases else -math.inf)
        near = slice(*times.searchsorted([earliest, times[k] + _LOOK_AHEAD]))
        onsets = np.arange(earliest, times[k] - STEP / 2, STEP)
        shapes = phrase_response(times[near] - onsets[:, None], alpha)
        match, energy = shapes @ (weights * left)[near], shapes**2 @ weights[near]
        if onsets.size and match.max() > 0:
            best = int(np.argmax(match / np.sqrt(energy)))
            phrases.append(Phrase(float(onsets[best]), float(match[best] / energy[best])))
            reached = slice(near.start, times.searchsorted(times[k] + _PHRASE_REACH / alpha))
            left[reached] -= phrases[-1].ap * phrase_response(times[reached] - phrases[-1].t0, alpha)
            k = int(times.searchsorted(times[k] + _PHRASE_SPACING))
        else:
            k += 1
    return phrases


def opening_phrases(curves: list[Curve], found: list[Phrase]) -> list[Phrase]:
    """A small command before each stretch of speech that has none: its first accent may have taken the rise."""
    onsets = np.array([phrase.t0 for phrase in found])
    starts = [float(curve.times[0]) for curve in curves]
    lacking = [
        start for start in starts if onsets.searchsorted(start - _LOOK_BACK - STEP) == onsets.searchsorted(start)
    ]
    return [Phrase(start - _OPENING, _OPENING_SIZE) for start in lacking]
