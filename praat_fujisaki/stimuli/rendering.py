"""The stimuli of one recording as sounds, and the table of what each holds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import parselmouth

from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.time_map import TimeMap
from praat_fujisaki.core.types import Floats
from praat_fujisaki.render import resynthesis
from praat_fujisaki.stimuli.changing import place_of, subject_of
from praat_fujisaki.stimuli.continua import Continuum, Level
from praat_fujisaki.stimuli.measuring import heard, levelled

SUFFIX = ".fujisaki.wav"  # A fit of a folder passes over such files, so stimuli never enter a corpus unnoticed.
CHANGED = "changed"
COLUMNS = (
    *("file", "recording", "holds", "step", "quantity", "value", "microprosody", "method"),
    *("fb", "alpha", "beta", "gamma", "phrases", "accents"),
    *("f0_min_hz", "f0_mean_hz", "f0_max_hz", "distance_st", "start_s", "duration_s", "gain_db"),
    *("level_db", "f0_error_st", "on_target"),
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
    levels: tuple[Level, ...] = ()


@dataclass(frozen=True)
class Rendered:
    """One sound and one row for each stimulus."""

    stimuli: Sequence[Stimulus]
    sounds: Sequence[parselmouth.Sound]
    rows: Sequence[dict[str, Any]]
    warnings: Sequence[str]

    @property
    def columns(self) -> list[str]:
        return columns_of(self.rows)


def columns_of(rows: Sequence[dict[str, Any]]) -> list[str]:
    """`COLUMNS`, and then a step and a value for each factor of a grid."""
    return list(dict.fromkeys([*COLUMNS, *(name for row in rows for name in row)]))


def steps_of(result: Result, wanted: Continuum, name: str, microprosody: bool) -> list[Stimulus]:
    """The steps of a continuum, named NAME_step01, NAME_step02, ..."""
    with naming(place_of(result)):
        steps = wanted.of(*subject_of(result))
    digits = max(2, len(str(len(steps))))
    return [
        Stimulus(f"{name}_step{number:0{digits}}", model, holds, microprosody, None, number, levels)
        for number, (model, levels, holds) in enumerate(steps, 1)
    ]


def render(
    result: Result, stimuli: Sequence[Stimulus], *, loudness: float | None = None, timing: TimeMap | None = None
) -> Rendered:
    """Resynthesise from one set of pulses, and measure what came out.

    `timing` gives new durations; the stimuli's commands then lie on the new time axis.
    """
    voice, contour = resynthesis.Voice(result.recording, reaches_creak=True), result.recording.contour
    times = contour.times if timing is None else timing(contour.times)
    warnings, sounds, rows = [], [], []
    for stimulus in stimuli:
        hertz = resynthesis.target(result, stimulus.model, microprosody=stimulus.microprosody, times=times)
        warnings += _check_reach(result, stimulus, hertz)
        with naming(place_of(result)):
            sound = voice.speaking(hertz) if timing is None else voice.retimed(hertz, timing)
        error, fault = heard(sound, times, hertz, contour.voiced)
        if fault:
            warnings.append(f"{stimulus.name} misses its target: {fault}. Listen to it, and check the recording's F0.")
        extent = {"start_s": round(sound.xmin, 6), "duration_s": round(sound.xmax - sound.xmin, 6)}
        sounds.append(sound)
        rows.append(_row(result, stimulus, hertz) | extent | {"f0_error_st": error, "on_target": not fault})
    if any(each.microprosody and each.model is not result.model for each in stimuli):
        warnings += _check_microprosody(result)
    levels, notes = levelled(sounds, loudness)
    return Rendered(stimuli, sounds, [row | level for row, level in zip(rows, levels, strict=True)], warnings + notes)


def _distance(result: Result, hertz: Floats, other: Floats) -> float:
    """The RMS difference of two contours over the voiced frames, in semitones."""
    voiced = result.recording.contour.voiced
    return float(np.sqrt(np.mean(np.log(hertz[voiced] / other[voiced]) ** 2)) * SEMITONES_PER_NEPER)


def _check_reach(result: Result, stimulus: Stimulus, hertz: Floats) -> list[str]:
    """A few frames out of overlap-add's range earn a warning; with many, the file would not hold what its row says."""
    contour = result.recording.contour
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
        **{name: getattr(stimulus, name) for name in ("holds", "step", "microprosody")},
        **_level_columns(stimulus.levels),
        "method": stimulus.method or result.method,
        **{name: round(getattr(model, name), 4) for name in ("fb", "alpha", "beta", "gamma")},
        "phrases": "; ".join(phrases),
        "accents": "; ".join(accents),
        "f0_min_hz": round(float(voiced.min()), 1),
        "f0_mean_hz": round(float(voiced.mean()), 1),
        "f0_max_hz": round(float(voiced.max()), 1),
        "distance_st": round(_distance(result, hertz, contour.f0), 3),
    }


def _level_columns(levels: Sequence[Level]) -> dict[str, Any]:
    columns: dict[str, Any] = {"quantity": " by ".join(level.factor for level in levels) or None, "value": None}
    if len(levels) == 1:
        return columns | {"value": levels[0].value}
    for factor, step, value in levels:
        columns |= {f"{factor}_step": step, f"{factor}_value": value}
    return columns


def _values(**values: float | None) -> str:
    return " ".join(f"{name}={round(value, 5) + 0.0:.10g}" for name, value in values.items() if value is not None)
