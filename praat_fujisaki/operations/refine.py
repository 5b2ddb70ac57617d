"""Adjust given commands to a recording.

None is added or removed. A command is left alone if its label ends in "locked", or if it has "locked": true in a
JSON file.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki.core.parameters import REQUIRED, parameter
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Span
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._given_commands import GivenCommands, check, saved
from praat_fujisaki.results import correcting


@dataclass(frozen=True, kw_only=True)
class Parameters(GivenCommands):
    out: Path = parameter(REQUIRED, "the folder for the result files", names="folder")
    amplitudes_only: bool = parameter(False, "leave all times as they are")
    time_range: Span | None = parameter(
        None, "refine only the commands in this time range", unit=("FROM", "TO"), flags=("--range",)
    )


def run(parameters: Parameters, audience: Audience) -> Outcome[Result]:
    warnings = check(parameters)
    given, refined = correcting.refine(
        parameters.input,
        parameters.model,
        parameters.chosen,
        textgrid=parameters.textgrid,
        pitch=parameters.pitch,
        amplitudes_only=parameters.amplitudes_only,
        time_range=parameters.time_range,
    )
    return saved(refined, parameters, warnings, correcting.progress(given, refined))
