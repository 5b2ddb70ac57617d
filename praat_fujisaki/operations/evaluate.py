"""Score commands against reference commands."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.comparing.detection import TOLERANCES
from praat_fujisaki.comparing.run import write_tables
from praat_fujisaki.comparing.saved import evaluate
from praat_fujisaki.comparing.scores import Comparison
from praat_fujisaki.core.parameters import declared, included, parameter
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._comparing import References, outcome_of
from praat_fujisaki.operations._folders import results_folder


@dataclass(frozen=True, kw_only=True)
class Parameters(References):
    results: Path = results_folder("a result, TextGrid or .PAC file, or a folder of them")
    out: Path | None = parameter(None, "also write the tables here, as CSV", names="folder")
    tolerances: tuple[float, ...] = parameter(
        TOLERANCES, "how far a command may lie from its reference; may be repeated",
        unit="SECONDS", flags=("--tolerance",), repeatable=True, group="detection rates",
    )  # fmt: skip
    spelling: dict[str, Any] = included(declared(RunOptions, "decimal_comma"))


def run(parameters: Parameters, audience: Audience) -> Outcome[Comparison]:
    ending, out = parameters.reference_ending, parameters.out
    comparison = evaluate(
        parameters.results, parameters.reference, tolerances=parameters.tolerances, reference_ending=ending
    )
    if out is not None:
        write_tables(comparison, out, "evaluation", parameters.spelling.get("decimal_comma", False))
    return outcome_of(comparison, f"Tables: {out}" if out else "")
