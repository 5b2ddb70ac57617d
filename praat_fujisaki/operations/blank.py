"""Write a TextGrid with empty command tiers, to fill in by hand."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.core.settings import OF_CONSTANTS, Settings
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.results import correcting


@dataclass(frozen=True, kw_only=True)
class Parameters:
    input: Path = parameter(REQUIRED, "an audio, Pitch, PitchTier or .f0_ascii file", unit="INPUT", positional=True)
    out: Path = parameter(REQUIRED, "the folder for NAME.fujisaki.TextGrid", names="folder")
    textgrid: Path | None = parameter(None, "your own tiers (default: the TextGrid beside INPUT)", names="file")
    chosen: dict[str, Any] = included(declared(Settings, "no_text"), OF_CONSTANTS)


def run(parameters: Parameters, audience: Audience) -> Outcome[Path]:
    path = correcting.write_empty_tiers(parameters.input, parameters.out, parameters.textgrid, **parameters.chosen)
    return Outcome(path, written=[path])
