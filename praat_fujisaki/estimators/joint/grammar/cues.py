"""What makes a word or a syllable sound accented: measures of its length, loudness and pitch, and their weights.

Pitch and loudness are relative to the recording, so that neither tells of the speaker.
benchmarks/learn_priors.py learns the weights in learned.json.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import cache
from importlib import resources
from typing import Any

import numpy as np

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint.grammar.speech import blurred

_LEAST_SPREAD = 1.0  # semitones added to the spread of F0, so that a monotone's ripples stay small
_SEEN = 0.15  # F0 is interpolated where the smoothed weight is under this.
_USUAL_LENGTH, _LONG = 0.25, 0.7  # seconds; a word that is longer still is no more often accented.
_PAUSE = 0.2


@cache
def learned() -> dict[str, Any]:
    return json.loads(resources.files(__package__).joinpath("learned.json").read_text(encoding="utf-8"))


def log_odds(measures: Sequence[dict[str, float]], weights: dict[str, float]) -> list[float]:
    """Of being accented, for each unit."""
    return [sum(weight * own[name] for name, weight in weights.items()) for own in measures]


def measure(contour: Contour, units: Sequence[Word]) -> list[dict[str, float]]:
    """The cues of each word or syllable. Pitch is in units of its spread, and loudness in units of 10 dB."""
    if not units:
        return []
    pitch = _pitch(contour)
    level = 2 * np.log10(blurred(contour.energy) + 0.02)
    floor = np.sort(pitch[contour.voiced])[contour.voiced.sum() // 20]

    def part(values: Floats, start: float, end: float) -> list[float]:
        first = min(contour.frame_at(start), values.size - 1)
        return values[first : max(contour.frame_at(end), first + 1)].tolist()

    def mean(values: list[float]) -> float:
        return sum(values) / len(values)

    peaks = [max(part(pitch, unit.start + 0.03, unit.end + 0.02)) for unit in units]
    louds = [max(part(level, unit.start, unit.end)) for unit in units]
    lengths = [max(unit.end - unit.start, 0.02) for unit in units]
    usual_loudness = mean(louds)
    measures, resumed = [], units[0].start
    for index, unit in enumerate(units):
        start, end = unit.vowel or (unit.start, unit.end)
        middle = (start + end) / 2
        before, after = max(index - 1, 0), min(index + 1, len(units) - 1)
        whole, vowel = part(pitch, unit.start, unit.end), mean(part(pitch, start, end))
        is_first = index == before or unit.start - units[before].end > _PAUSE
        resumed = unit.start if is_first else resumed
        is_last = index == after or units[after].start - unit.end > _PAUSE
        measures.append(
            {
                "constant": 1.0,
                "content word": float(unit.is_content),
                "after a content word": float(index > 0 and units[before].is_content),
                "after a pause": float(is_first),
                "time since a pause": min(unit.start - resumed, 1.0),
                "before a pause": float(is_last),
                "height before a pause": min(vowel - floor, 1.5) if is_last else 0.0,
                "duration": float(np.log(min(lengths[index], _LONG) / _USUAL_LENGTH)),
                "duration against neighbours": float(np.log(lengths[index] ** 2 / lengths[before] / lengths[after])),
                "loudness": louds[index] - usual_loudness,
                "loudness against neighbours": louds[index] - (louds[before] + louds[after]) / 2,
                "pitch range": max(whole) - min(whole),
                "pitch peak": max(part(pitch, start, end + 0.1)),
                "peak against the one before": peaks[index] - peaks[before],
                "peak against the one after": peaks[index] - peaks[after],
                "height over the valleys": vowel - min(part(pitch, start - 0.6, end + 0.6)),
                "step down": mean(part(pitch, start - 0.35, start - 0.05)) - mean(part(pitch, end + 0.05, end + 0.5)),
                "fall through the vowel": max(part(pitch, start - 0.15, middle)) - min(part(pitch, middle, end + 0.15)),
                "pitch before": mean(part(pitch, unit.start - 0.1, unit.start)),
                "rise in the vowel": mean(part(pitch, end, end + 0.05)) - mean(part(pitch, start, start + 0.03)),
                "fall after the vowel": vowel - mean(part(pitch, end + 0.05, end + 0.3)),
            }
        )
    return measures


def _pitch(contour: Contour) -> Floats:
    """Smooth F0 without gaps, from the loud frames, around its mean and in units of its spread."""
    weight = contour.weight * np.minimum(contour.energy / 0.3 + 1e-3, 1.0)
    semitones = contour.log_f0 * SEMITONES_PER_NEPER
    semitones -= np.average(semitones, weights=weight)
    total = blurred(weight)
    seen = np.flatnonzero(total >= min(_SEEN, total.max()))
    pitch = np.interp(np.arange(total.size), seen, blurred(weight * semitones)[seen] / total[seen])
    return pitch / (np.sqrt(np.average(pitch**2, weights=weight)) + _LEAST_SPREAD)
