"""Notice commands that were made for another recording than the one they are laid on."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Model
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.utterance import path_of
from praat_fujisaki.formats.result_json import contour_in, read_document
from praat_fujisaki.results.names import result_name, result_path

_USE_TRANSFER = "To put one reading's intonation on another, syllable by syllable, use transfer."
_CLOSE_ST = 0.5
_MOST_SHARED = 0.5  # Two trackings of one sound agree so closely in far more frames, and two readings in fewer.
_POOR_FIT_ST = 2.0


def fitted_to(commands: Any) -> tuple[str, Contour] | None:
    """The name and F0 of the recording that the commands came from, if they tell."""
    if isinstance(commands, Result):
        return commands.recording.name, commands.recording.contour
    if path := path_of(commands):
        with suppress(FujisakiError, KeyError, TypeError, ValueError):
            document = read_document(_json_of(path))
            return str(document["input"]["name"]), contour_in(document)
    return None


def as_foreign(result: Result, name: str) -> Result:
    model = on_its_own_words(result.model, result.recording)
    return replace(result, model=model, warnings=(*result.warnings, _made_for(name)))


def if_foreign(commands: Any, recording: Recording) -> list[str]:
    """A warning, if they were made for another recording."""
    origin = fitted_to(commands)
    return [] if origin is None or is_same_voice(origin[1], recording.contour) else [_made_for(origin[0])]


def _made_for(name: str) -> str:
    return f"The commands were made for another recording ('{name}'), and lie at its clock times. {_USE_TRANSFER}"


def doubted(result: Result) -> Result:
    """For commands that do not tell where they came from, a poor fit is the only sign."""
    if result.statistics.rmse_st <= _POOR_FIT_ST:
        return result
    warning = (
        f"These commands miss the recording by {result.statistics.rmse_st:.1f} semitones. If they were made for "
        f"another one, they are laid at their clock times, and bring its words. {_USE_TRANSFER}"
    )
    return replace(result, warnings=(*result.warnings, warning))


def on_its_own_words(model: Model, recording: Recording) -> Model:
    """The commands anchored anew, since the old anchors name words and times of the other recording."""
    if recording.annotation is not None:
        from praat_fujisaki.estimators.joint.anchoring import anchored

        return anchored(model, recording.annotation, recording.contour)
    phrases = tuple(replace(phrase, anchor=None) for phrase in model.phrases)
    return replace(model, phrases=phrases, accents=tuple(replace(accent, anchor=None) for accent in model.accents))


def _json_of(path: Path) -> Path:
    return result_path(path.parent, result_name(path)) if ".fujisaki." in path.name.lower() else path


def is_same_voice(first: Contour, second: Contour) -> bool:
    """Whether they agree, octaves aside, in most of the frames that both have voiced."""
    frames = np.round((first.voiced_times - second.first) / STEP).astype(int)
    inside = (frames >= 0) & (frames < second.f0.size)
    ours, theirs = first.f0[first.voiced][inside], second.f0[frames[inside]]
    off = SEMITONES_PER_NEPER * np.abs(np.log(ours[theirs > 0] / theirs[theirs > 0]))
    return off.size > 0 and bool(np.mean(np.abs((off + 6) % 12 - 6) < _CLOSE_ST) > _MOST_SHARED)
