"""Measure corrected commands as they are, and write their result files.

Without --out, only the error and the commands are printed.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.core.parameters import parameter
from praat_fujisaki.core.result import Result
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._given_commands import GivenCommands, check, saved
from praat_fujisaki.results import correcting


@dataclass(frozen=True, kw_only=True)
class Parameters(GivenCommands):
    wav: Path | None = parameter(None, "write the recording with the model's F0", names="new file")


def run(parameters: Parameters, audience: Audience) -> Outcome[Result]:
    warnings, wav = check(parameters), parameters.wav
    if wav is not None and wav.exists():
        if any(path and path.exists() and path.samefile(wav) for path in parameters.inputs):
            raise InputError("this file is an input, and is never replaced", "Give --wav another name.", wav)
        if not parameters.overwrite:
            raise InputError("this file exists", "Give --wav another name, or add --overwrite.", wav)
    reading: dict[str, Any] = {"textgrid": parameters.textgrid, "pitch": parameters.pitch}
    result = correcting.apply(parameters.input, parameters.model, parameters.chosen, words=False, **reading)
    if wav is None:
        return saved(result, parameters, warnings)
    from praat_fujisaki.render.resynthesis import resynthesize, write_wav

    with naming(parameters.input):
        sound = resynthesize(result)
    outcome = saved(result, parameters, warnings)
    write_wav(sound, wav)
    return replace(outcome, written=[*outcome.written, wav])
