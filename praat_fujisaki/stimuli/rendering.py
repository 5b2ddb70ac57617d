"""The stimuli of one recording as sounds, and the table of what each holds."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import parselmouth

from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Floats
from praat_fujisaki.render import resynthesis
from praat_fujisaki.stimuli.changing import model_and_words, place_of
from praat_fujisaki.stimuli.continua import Continuum

SUFFIX = ".fujisaki.wav"  # A fit of a folder passes over such files, so stimuli never enter a corpus unnoticed.
CHANGED = "changed"
COLUMNS = (
    *("file", "recording", "holds", "step", "quantity", "value", "microprosody", "method"),
    *("fb", "alpha", "beta", "gamma", "phrases", "accents"),
    *("f0_min_hz", "f0_mean_hz", "f0_max_hz", "distance_st", "start_s", "duration_s", "gain_db"),
)
_POOR_FIT_ST = 1.5
_MOST_OUT_OF_REACH = 0.1


@dataclass(frozen=True)
class Stimulus:
    """`name` is the file's stem, `holds` says what it is in words, and `method` where its commands came from."""

    name: str
    model: Model
    holds: str
    microprosody: bool = False
    method: str | None = None
    step: int | None = None
    quantity: str | None = None
    value: float | None = None


@dataclass(frozen=True)
class Rendered:
    """One sound and one row of `COLUMNS` for each stimulus."""

    stimuli: Sequence[Stimulus]
    sounds: Sequence[parselmouth.Sound]
    rows: Sequence[dict[str, Any]]
    warnings: Sequence[str]


def steps_of(result: Result, wanted: Continuum, name: str, microprosody: bool) -> list[Stimulus]:
    """The steps of a continuum, named NAME_step01, NAME_step02, ..."""
    with naming(place_of(result)):
        steps = wanted.of(*model_and_words(result))
    digits = max(2, len(str(len(steps))))
    return [
        Stimulus(f"{name}_step{number:0{digits}}", model, holds, microprosody, None, number, wanted.quantity, value)
        for number, (model, value, holds) in enumerate(steps, 1)
    ]


def render(result: Result, stimuli: Sequence[Stimulus], rate: float | None = None) -> Rendered:
    """Resynthesise from one set of pulses, at `rate` if given. If one sound would clip, all are turned down alike."""
    voice = resynthesis.Voice(result.recording)
    targets = [resynthesis.target(result, each.model, microprosody=each.microprosody) for each in stimuli]
    warnings = check(result, stimuli)
    sounds = [voice.speaking(hertz) for hertz in targets]
    if rate is not None:
        sounds = [sound if round(sound.sampling_frequency) == round(rate) else sound.resample(rate) for sound in sounds]
    gain = min(map(resynthesis.safe_gain, sounds))
    for sound in sounds:
        sound.values *= gain
    common = {"start_s": round(sounds[0].xmin, 6), "duration_s": round(sounds[0].xmax - sounds[0].xmin, 6)}
    common["gain_db"] = round(20 * math.log10(gain), 2)
    rows = [_row(result, *pair) | common for pair in zip(stimuli, targets, strict=True)]
    return Rendered(stimuli, sounds, rows, warnings)


def check(result: Result, stimuli: Sequence[Stimulus]) -> list[str]:
    """Refuse stimuli that cannot be made, and warn of those that may not be what was meant."""
    warnings = [text for stimulus in stimuli for text in _check_reach(result, stimulus)]
    if any(each.microprosody and each.model is not result.model for each in stimuli):
        warnings += _check_microprosody(result)
    return warnings


def _distance(result: Result, hertz: Floats, other: Floats) -> float:
    """The RMS difference of two contours over the voiced frames, in semitones."""
    voiced = result.recording.contour.voiced
    return float(np.sqrt(np.mean(np.log(hertz[voiced] / other[voiced]) ** 2)) * SEMITONES_PER_NEPER)


def _check_reach(result: Result, stimulus: Stimulus) -> list[str]:
    """A few frames out of overlap-add's range earn a warning; with many, the file would not hold what its row says."""
    contour = result.recording.contour
    hertz = resynthesis.target(result, stimulus.model, microprosody=stimulus.microprosody)
    voiced = hertz[contour.voiced]
    if np.mean((voiced < resynthesis.LOWEST_HZ) | (voiced > resynthesis.HIGHEST_HZ)) > _MOST_OUT_OF_REACH:
        raise InputError(
            f"with {stimulus.holds}, F0 runs from {voiced.min():.4g} to {voiced.max():.4g} Hz, but overlap-add works "
            f"from {resynthesis.LOWEST_HZ:g} to {resynthesis.HIGHEST_HZ:g} Hz",
            "Choose a smaller change.",
            place_of(result),
        )
    problem = resynthesis.out_of_reach(contour, hertz)
    return [f"{stimulus.name}: {problem}"] if problem else []


def _check_microprosody(result: Result) -> list[str]:
    if result.method == CHANGED:
        fault = "were changed before, and keeping the microprosody undoes that earlier change"
    elif result.statistics.rmse_st > _POOR_FIT_ST:
        fault = f"miss the recording by {result.statistics.rmse_st:.1f} semitones, and all of that is kept"
    else:
        return []
    return [
        f"The commands of '{result.recording.name}' {fault}. Microprosody is whatever the commands leave "
        "unexplained, so start from commands that fit the recording."
    ]


def _row(result: Result, stimulus: Stimulus, hertz: Floats) -> dict[str, Any]:
    model, contour = stimulus.model, result.recording.contour
    voiced = np.clip(hertz[contour.voiced], resynthesis.LOWEST_HZ, resynthesis.HIGHEST_HZ)
    phrases = [_values(T0=p.t0, Ap=p.ap, alpha=p.alpha) for p in model.phrases]
    accents = [_values(T1=a.t1, T2=a.t2, Aa=a.aa, beta=a.beta) for a in model.accents]
    return {
        "file": stimulus.name + SUFFIX,
        "recording": result.recording.name,
        **{name: getattr(stimulus, name) for name in ("holds", "step", "quantity", "value", "microprosody")},
        "method": stimulus.method or result.method,
        **{name: round(getattr(model, name), 4) for name in ("fb", "alpha", "beta", "gamma")},
        "phrases": "; ".join(phrases),
        "accents": "; ".join(accents),
        "f0_min_hz": round(float(voiced.min()), 1),
        "f0_mean_hz": round(float(voiced.mean()), 1),
        "f0_max_hz": round(float(voiced.max()), 1),
        "distance_st": round(_distance(result, hertz, contour.f0), 3),
    }


def _values(**values: float | None) -> str:
    return " ".join(f"{name}={round(value, 5) + 0.0:.10g}" for name, value in values.items() if value is not None)
