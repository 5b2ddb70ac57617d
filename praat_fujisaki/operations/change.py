"""Add, resize, shift or remove commands, and resynthesise.

Writes NAME_changed.fujisaki.wav, a table of what it holds, and the changed result files.
"""

from __future__ import annotations

from dataclasses import dataclass

from praat_fujisaki.core.parameters import declared, parameter
from praat_fujisaki.core.utterance import path_of
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._stimuli import OneRecording, Which
from praat_fujisaki.stimuli import files
from praat_fujisaki.stimuli.changed_result import Changed, apply_change
from praat_fujisaki.stimuli.changing import Change
from praat_fujisaki.stimuli.choosing import Choice
from praat_fujisaki.stimuli.originals import CHANGED_SUFFIX

THE_CHANGE = "the change"


@dataclass(frozen=True, kw_only=True)
class Parameters(Which, OneRecording):
    height: float | None = parameter(None, "set how far each command raises F0", unit="SEMITONES", group=THE_CHANGE)
    amplitude: float | None = parameter(None, "set Ap or Aa", group=THE_CHANGE)
    scale: float | None = parameter(None, "multiply the amplitudes", unit="FACTOR", group=THE_CHANGE)
    shift: float | None = parameter(None, "move the commands; below 0 is earlier", unit="SECONDS", group=THE_CHANGE)
    transpose: float | None = parameter(None, "raise the base frequency", unit="SEMITONES", group=THE_CHANGE)
    fb: float | None = parameter(None, "set the base frequency", unit="HZ", group=THE_CHANGE)
    alpha: float | None = parameter(None, "set the phrase constant", unit="PER_S", group=THE_CHANGE)
    beta: float | None = parameter(None, "set the accent constant", unit="PER_S", group=THE_CHANGE)
    remove: bool = parameter(False, "remove the commands", group=THE_CHANGE)

    def change(self) -> Change:
        asked = {each.name: getattr(self, each.name) for each in declared(Parameters, THE_CHANGE)}
        return Change(add=self.add, choice=Choice(self.commands, self.time_range, self.word), **asked)


def run(parameters: Parameters, audience: Audience) -> Outcome[Changed]:
    change = parameters.change()
    result, warnings = parameters.result()
    name, out = parameters.name or result.recording.name + CHANGED_SUFFIX, parameters.out
    changed = apply_change(result, change, name, parameters.microprosody, parameters.loudness)
    if changed.rendered is not None:
        warnings += changed.rendered.warnings
    if out is None:
        return Outcome(changed, changed.report, warnings=warnings)
    inputs = [path_of(parameters.input), parameters.model, parameters.textgrid, parameters.pitch]
    changed, paths = files.write_changed(changed, out, name, inputs, parameters.overwrite, warnings.extend)
    return Outcome(changed, changed.report, paths, warnings)
