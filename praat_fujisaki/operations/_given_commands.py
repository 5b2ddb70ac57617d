"""What `apply` and `refine` share: one recording with commands that a person gives."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.parameters import REQUIRED, included, parameter
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import OF_CONSTANTS, OF_READING
from praat_fujisaki.core.utterance import path_of
from praat_fujisaki.operations import Outcome
from praat_fujisaki.results.checksums import is_edited
from praat_fujisaki.results.names import result_name
from praat_fujisaki.results.saving import protect_inputs, save
from praat_fujisaki.results.summary import command_listing, misfits, summary
from praat_fujisaki.stimuli.foreign import if_foreign


@dataclass(frozen=True, kw_only=True)
class GivenCommands:
    input: Path = parameter(REQUIRED, "an audio, Pitch, PitchTier or .f0_ascii file", unit="INPUT", positional=True)
    model: Path = parameter(REQUIRED, "a result JSON, a TextGrid with commands or a .PAC", names="file")
    out: Path | None = parameter(None, "the folder for the result files", names="folder")
    name: str | None = parameter(None, "call the result files NAME.fujisaki.* (default: the name of INPUT)")
    textgrid: Path | None = parameter(None, "the text (default: the tiers in --model, else beside INPUT)", names="file")
    pitch: Path | None = parameter(None, "a corrected Pitch or PitchTier for the sound", names="file")
    manipulation: bool = parameter(False, "also write a Manipulation that plays the model")
    overwrite: bool = parameter(False, "replace an earlier result even if it was edited")
    chosen: dict[str, Any] = included(OF_READING, OF_CONSTANTS)

    @property
    def inputs(self) -> list[Path | None]:
        return [self.input, self.model, self.textgrid, self.pitch]


def check(given: GivenCommands) -> list[str]:
    """Refuse what cannot work before any work is done. Gives warnings."""
    if given.input.is_dir():
        raise UsageError(f"{given.input} is a folder, but commands belong to one recording. Give that file as INPUT.")
    if given.out is None and (given.manipulation or given.name):
        raise UsageError("--manipulation and --name go with --out DIR.")
    if given.out is not None:
        protect_inputs(given.out, given.name or given.input.stem, given.inputs)
    return if_edited(given.model)


def if_edited(model: Any) -> list[str]:
    """A warning if commands are taken from a result's JSON, while its TextGrid holds corrections."""
    path = path_of(model)
    if path is None or path.suffix.lower() != ".json" or not is_edited(path.parent, result_name(path)):
        return []
    return [f"The result {path} was edited. To use the corrections made in its TextGrid, give that file instead."]


def saved(result: Result, given: GivenCommands, warnings: list[str], more: str = "") -> Outcome[Result]:
    """Write the result files, if a folder was given, and list the commands."""
    warnings, paths = [*warnings, *if_foreign(given.model, result.recording), *result.warnings], []
    if given.out is not None:
        if given.manipulation and result.recording.audio is None:
            warnings.append(f"{given.input} holds no sound, so there is no Manipulation.")
        paths = save(
            result,
            given.out,
            name=given.name,
            manipulation=given.manipulation,
            overwrite=given.overwrite,
            warn=warnings.extend,
        )
    text = "\n\n".join(filter(None, [summary(result), misfits(result), command_listing(result.model), more]))
    return Outcome(result, text, paths, warnings)
