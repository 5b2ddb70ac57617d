"""One change as the front ends make it: the new result, its stimulus, and a report of what was touched."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import naming
from praat_fujisaki.core.model import Model, Phrase
from praat_fujisaki.core.result import Result, measure
from praat_fujisaki.stimuli.changing import Change, place_of, subject_of
from praat_fujisaki.stimuli.choosing import Command, word_of
from praat_fujisaki.stimuli.rendering import CHANGED, Rendered, Stimulus, render

_LISTED = 30
_LEAST_HEARD = 0.25
_UNHEARD = "The change lies where the recording has no voice, so little of it will be heard. Move it, or check the F0."


class Changed(NamedTuple):
    """`rendered` is None if there is no sound. If the durations changed, the result belongs to the new sound."""

    result: Result
    rendered: Rendered | None
    report: str
    is_retimed: bool = False


def apply_change(
    result: Result, change: Change, name: str, microprosody: bool, loudness: float | None = None
) -> Changed:
    before, words, contour = subject_of(result)
    with naming(place_of(result)):
        model = change.of(before, words, contour)
    statistics = measure(model, result.recording.contour)
    record = {"change": str(change), "commands_from": result.method}
    changed = replace(result, model=model, method=CHANGED, statistics=statistics, method_settings=record, doubts=())
    lines = []
    for command in _added(before, model) if change.add else change.chosen(before, words):
        word = word_of(command, words)
        if isinstance(command, Phrase):
            line = f"  phrase at {command.t0:.3f} s, Ap={command.ap:.3f}"
        else:
            line = f"  accent from {command.t1:.3f} to {command.t2:.3f} s, Aa={command.aa:.3f}"
        lines.append(line + (f", on '{word.text}'" if word else ""))
    if len(lines) > _LISTED:
        lines[_LISTED:] = [f"  and {len(lines) - _LISTED} more"]
    heading = f"{result.recording.name}: {change}."
    if lines:
        heading += " New:" if change.add else " Before the change, they were:"
    stimuli = [Stimulus(name, model, str(change), microprosody)]
    rendered = None if result.recording.audio is None else render(result, stimuli, loudness=loudness)
    if rendered is not None and _is_unheard(before, model, result.recording.contour):
        rendered = replace(rendered, warnings=[*rendered.warnings, _UNHEARD])
    return Changed(changed, rendered, "\n".join([heading, *lines]))


def _is_unheard(before: Model, after: Model, contour: Contour) -> bool:
    difference = np.abs(after.log_f0(contour.times) - before.log_f0(contour.times))
    return bool(difference[contour.voiced].max() < _LEAST_HEARD * difference.max())


def _added(before: Model, after: Model) -> list[Command]:
    old: list[Command] = [*before.phrases, *before.accents]
    new: list[Command] = [*after.phrases, *after.accents]
    known = [replace(command, certainty=None) for command in old]
    return [command for command in new if command not in known]
