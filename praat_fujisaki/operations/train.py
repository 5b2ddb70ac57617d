"""Learn command statistics for the kameoka methods."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import REQUIRED, parameter
from praat_fujisaki.learning import generative
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._folders import results_folder


@dataclass(frozen=True, kw_only=True)
class Parameters:
    results: tuple[Any, ...] = results_folder("folders or files of results, corrected TextGrids or .PAC files")
    out: Path = parameter(REQUIRED, "the file to write, such as trained.json", names="new file", label="Trained file")


def run(parameters: Parameters, audience: Audience) -> Outcome[Path]:
    examples = generative.gather(parameters.results)
    text = generative.report(generative.train_on(examples, parameters.out), parameters.out)
    return Outcome(parameters.out, text, warnings=examples.warnings, is_partial=bool(examples.passed_over))
