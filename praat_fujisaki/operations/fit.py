"""Find the commands in recordings, pitch files or folders."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import REQUIRED, Parameter, declared, included, parameter
from praat_fujisaki.core.settings import OF_FITTING, OF_READING
from praat_fujisaki.corpus.run import run_corpus
from praat_fujisaki.corpus.run_settings import RunOptions, with_settings_file
from praat_fujisaki.corpus.summary import Run, overview
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._folders import page_among

INTERRUPTED = "Run the same command again to finish what is missing."


def _for_several_speakers(each: Parameter) -> Parameter:
    if each.name != "speaker":
        return each
    return replace(each, annotation=tuple[str, ...] | None, repeatable=True, help=f"{each.help}; may be repeated")


@dataclass(frozen=True, kw_only=True)
class Parameters:
    inputs: tuple[Path, ...] = parameter(
        REQUIRED, "a sound, a video, a Pitch, a PitchTier or a table of F0; or a folder", unit="INPUT", positional=True
    )
    out: Path = parameter(REQUIRED, "the folder for the results", names="folder")
    settings_file: Path | None = parameter(
        None, "a TOML file of settings; flags take precedence", names="file", flags=("--settings",)
    )
    chosen: dict[str, Any] = included(map(_for_several_speakers, OF_READING), OF_FITTING, declared(RunOptions))


def run(parameters: Parameters, audience: Audience) -> Outcome[Run]:
    settings, options = with_settings_file(parameters.settings_file, parameters.chosen)
    done = run_corpus(
        parameters.inputs, parameters.out, settings, options, audience.progress, audience.warn, audience.tell
    )
    page = page_among(done.written)
    is_lone_failure = len(done.failures) == 1 and not done.names and not done.written
    text = "" if is_lone_failure else overview(done)
    return Outcome(done, text, warnings=done.warnings, failures=done.failures, tables=done.tables, page=page)
