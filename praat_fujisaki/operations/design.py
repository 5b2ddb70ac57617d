"""Show a study's factors, levels and empty cells, without fitting anything.

For recordings, it shows what `fit` would understand. For results, it shows the stored design; a --design that is given
replaces that one.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.progress import Listener
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Row
from praat_fujisaki.corpus import exports, planning
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.corpus.summary import Run
from praat_fujisaki.operations import Audience, Form, Outcome
from praat_fujisaki.results.names import find_results
from praat_fujisaki.study.columns import factor_column, factors_in
from praat_fujisaki.study.design import overview

FORM = Form(
    "Check design",
    ("folder", "design", "items"),
    comment="Recordings or results. A design looks like {speaker}_{item}_{focus}.",
)
FUNCTION = "design"


@dataclass(frozen=True, kw_only=True)
class Parameters:
    folder: Path = parameter(
        REQUIRED, "a folder of recordings, or of results",
        unit="FOLDER", names="folder", positional=True, label="Study folder",
    )  # fmt: skip
    chosen: dict[str, Any] = included(declared(Settings, "items", "speaker_channels"))
    options: dict[str, Any] = included(declared(RunOptions, "design", "speaker_from", "factor_tiers", "textgrid"))


def run(parameters: Parameters, audience: Audience) -> Outcome[list[Row]]:
    """
    Returns
    -------
    list of dict
        For each utterance, its `file`, `speaker` and factors. One that the design does not fit is a warning.

    Raises
    ------
    UsageError
        If the design fits no name, or would change what the speakers' constants rest on.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> _ = fujisaki.save(fujisaki.sample(1), "results", name="anna_loud")
    >>> fujisaki.design("results", design="{speaker}_{voice}")
    [{'file': 'anna_loud', 'speaker': 'anna', 'voice': 'loud'}]
    """
    options, folder = RunOptions(**parameters.options), parameters.folder
    # Results in a subfolder of their own may lie among the recordings.
    if folder.is_dir() and find_results(folder) and not (parameters.chosen or planning.has_recordings(folder)):
        rows, failures, warnings = _of_results(folder, options, audience.progress)
    elif options.factor_tiers:
        raise UsageError("Factors on tiers are read from the results. Fit first, or leave out --factor-tiers here.")
    else:
        done = Run(folder)
        jobs = planning.jobs_for([folder], Settings(**parameters.chosen), options, done)
        rows = [{"file": job.source.name, "speaker": job.labels.speaker, **_headed(job.labels.factors)} for job in jobs]
        failures, warnings = done.failures, done.warnings
    columns = list(dict.fromkeys(name for row in rows for name in row))
    rows = [{name: row.get(name) for name in columns} for row in rows]
    text = overview([{name.removeprefix("design_"): row[name] for name in columns[1:] if row[name]} for row in rows])
    return Outcome(rows, text, warnings=warnings, failures=failures, tables={"design": rows} if rows else {})


def _headed(factors: Row) -> Row:
    return {factor_column(name): level for name, level in factors.items()}


def _of_results(
    folder: Path, options: RunOptions, listener: Listener | None
) -> tuple[list[Row], list[Failure], list[str]]:
    made = exports.export_folder(folder, None, replace(options, tables=False), listener)
    columns = ("file", "speaker", *factors_in(made.tables))
    return [{name: row[name] for name in columns} for row in made.tables["recordings"]], made.failures, made.warnings
