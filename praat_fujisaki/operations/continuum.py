"""Make stimuli in equal steps, along one change or in a grid.

Writes NAME_step01.fujisaki.wav, ..., and the table NAME_steps.fujisaki.csv.
"""

from __future__ import annotations

from dataclasses import dataclass

from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._stimuli import OneRecording, Steps
from praat_fujisaki.stimuli.files import write_steps
from praat_fujisaki.stimuli.foreign import if_foreign
from praat_fujisaki.stimuli.rendering import Rendered, render, steps_of


@dataclass(frozen=True, kw_only=True)
class Parameters(Steps, OneRecording):
    pass


def run(parameters: Parameters, audience: Audience) -> Outcome[Rendered]:
    continuum, of_second = parameters.continuum()
    result, of_first = parameters.result()
    name = parameters.name or result.recording.name
    rendered = render(result, steps_of(result, continuum, name, parameters.microprosody), loudness=parameters.loudness)
    paths = write_steps(result, rendered, parameters.out, name, parameters.overwrite) if parameters.out else []
    text = "\n".join(f"{stimulus.name}: {stimulus.holds}" for stimulus in rendered.stimuli)
    warnings = [*of_first, *of_second, *if_foreign(parameters.to, result.recording), *rendered.warnings]
    return Outcome(rendered, text, paths, warnings, tables={f"{name}_steps": list(rendered.rows)})
