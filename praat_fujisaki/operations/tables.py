"""Write CSV tables from a folder of results."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import declared, included, parameter
from praat_fujisaki.corpus.exports import Export, export_folder
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._folders import results_folder


@dataclass(frozen=True, kw_only=True)
class Parameters:
    results: Path = results_folder("the folder that 'fit' wrote to, or one result")
    out: Path | None = parameter(None, "where to write the tables (default: beside the results)", names="folder")
    language: str | None = parameter(None, "for TextGrids that lie without their JSON", unit="CODE")
    options: dict[str, Any] = included(
        declared(
            RunOptions, "speaker_from", "design", "factor_tiers", "targets", "per", "points", "decimal_comma", "jobs"
        )
    )


def run(parameters: Parameters, audience: Audience) -> Outcome[Export]:
    options = RunOptions(tables=True, **parameters.options)
    made = export_folder(parameters.results, parameters.out, options, audience.progress, parameters.language)
    return Outcome(made, written=made.written, warnings=made.warnings, failures=made.failures, tables=made.tables)
