"""One change as the front ends make it: the new result, its stimulus, and a report of what was touched."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from praat_fujisaki.core.errors import naming
from praat_fujisaki.core.model import Phrase
from praat_fujisaki.core.result import Result, measure
from praat_fujisaki.stimuli.changing import Change, model_and_words, place_of
from praat_fujisaki.stimuli.choosing import word_of
from praat_fujisaki.stimuli.rendering import CHANGED, Rendered, Stimulus, render

_LISTED = 30


class Changed(NamedTuple):
    """`rendered` is None if there is no sound."""

    result: Result
    rendered: Rendered | None
    report: str


def apply_change(result: Result, change: Change, name: str, microprosody: bool) -> Changed:
    before, words = model_and_words(result)
    with naming(place_of(result)):
        model = change.of(before, words)
    statistics = measure(model, result.recording.contour)
    record = {"change": str(change), "commands_from": result.method}
    changed = replace(result, model=model, method=CHANGED, statistics=statistics, method_settings=record, doubts=())
    lines = []
    for command in change.chosen(before, words):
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
        heading += " Before the change, they were:"
    stimuli = [Stimulus(name, model, str(change), microprosody)]
    rendered = None if result.recording.audio is None else render(result, stimuli)
    return Changed(changed, rendered, "\n".join([heading, *lines]))
