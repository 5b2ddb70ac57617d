"""What is measured of a command, a stretch of speech and a whole utterance."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cache
from statistics import fmean, median

import numpy as np

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Accent, Model
from praat_fujisaki.core.types import Row, Span

REFERENCE_HZ = 100.0
_LEAST_VOICE, _LEAST_VOICED_SHARE = 0.05, 0.2  # With less voice than this (s), or this share, a stretch tells nothing.
_OPENING = 0.1  # A phrase command opens the utterance if it comes no later than this after the speech begins (s).


def semitones(hertz: float, reference: float = REFERENCE_HZ) -> float:
    return SEMITONES_PER_NEPER * math.log(hertz / reference)


def realised_rise(accent: Accent, model: Model) -> float:
    """The peak of the accent's own response, in semitones. A short command never reaches its amplitude."""
    length = (accent.beta or model.beta) * (accent.t2 - accent.t1)  # Times are in units of 1 / beta.
    peak = min(length / -math.expm1(-length), _time_to_reach(model.gamma))
    return SEMITONES_PER_NEPER * accent.aa * (_step(peak) - _step(max(peak - length, 0)))


def _step(time: float) -> float:
    return 1 - (1 + time) * math.exp(-time)


@cache
def _time_to_reach(gamma: float) -> float:
    times = np.linspace(0, 20, 20001)
    return float(np.interp(gamma, 1 - (1 + times) * np.exp(-times), times))


def from_vowel(accent: Accent, word: Word | None) -> float | None:
    """T1 minus the start of the word's stressed vowel. A final rise is not timed to that."""
    is_final_rise = accent.anchor is not None and accent.anchor.kind == "phrase-end"
    return None if word is None or word.vowel is None or is_final_rise else accent.t1 - word.vowel[0]


def opening_ap(model: Model, speech_start: float) -> float:
    return math.fsum(phrase.ap for phrase in model.phrases if phrase.t0 < speech_start + _OPENING)


def accent_means(rows: Iterable[Row]) -> Row:
    """Over rows with `aa`, `rise_st`, `t1`, `t2` and `t1_from_vowel`, of which those with a positive accent count."""
    accents = [row for row in rows if (row.get("aa") or 0) > 0 and row.get("accent_status") != "not measurable"]
    if not accents:
        return {}
    means = {name: fmean(row[name] for row in accents) for name in ("aa", "rise_st")}
    means["accent_duration"] = fmean(row["t2"] - row["t1"] for row in accents)
    # One accent on another syllable than the stressed one would move a mean by more than most effects do.
    if timings := [row["t1_from_vowel"] for row in accents if row.get("t1_from_vowel") is not None]:
        means["t1_from_vowel"] = median(timings)
    return means


def overlapped_share(overlaps: Sequence[Span], start: float, end: float) -> float:
    shared = sum(max(0.0, min(end, b) - max(start, a)) for a, b in overlaps)
    return shared and shared / (end - start)


class Voice:
    """The voiced frames of a contour with the model's error in each, for measuring stretches of them."""

    def __init__(self, contour: Contour, model: Model) -> None:
        times, hertz = contour.voiced_times, contour.f0[contour.voiced]
        self._times, self._hertz = times.tolist(), hertz.tolist()
        self._squares = ((np.log(hertz) - model.log_f0(times)) ** 2).tolist()

    def measures(self, start: float, end: float) -> Row:
        """The plain measures of F0. With too little voice to tell of an accent, `accent_status` says so."""
        first, last = bisect_left(self._times, start - 1e-6), bisect_left(self._times, end - 1e-6)
        hertz = self._hertz[first:last]
        voiced = len(hertz) * STEP
        row: Row = {"voiced_share": min(voiced / max(end - start, STEP), 1.0)}
        if voiced < _LEAST_VOICE or row["voiced_share"] < _LEAST_VOICED_SHARE:
            row["accent_status"] = "not measurable"
        if hertz:
            high, low = max(hertz), min(hertz)
            row |= {"f0_mean": sum(hertz) / len(hertz), "f0_max": high, "f0_min": low}
            row |= {"excursion_st": semitones(high, low), "peak_time": self._times[first + hertz.index(high)]}
            row["rmse_st"] = SEMITONES_PER_NEPER * math.sqrt(sum(self._squares[first:last]) / len(hertz))
        return row
