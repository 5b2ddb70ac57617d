"""Run several methods and tabulate error and command rates."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.comparing.run import FIGURES, Options, compare_files
from praat_fujisaki.comparing.scores import Comparison
from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.core.settings import CONSTANTS, OF_READING, OPTIONS, Settings
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._comparing import References, outcome_of


@dataclass(frozen=True, kw_only=True)
class Methods(References):
    """All that a comparison of Praat's selected objects needs."""

    methods: tuple[str, ...] | None = parameter(
        None, "the methods to run (default: all that the text allows)",
        unit="A,B,...", flags=("--methods", "--method"), repeatable=True,
    )  # fmt: skip
    chosen: dict[str, Any] = included(OF_READING, declared(Settings, "parameters", OPTIONS, CONSTANTS))
    ticked: str | None = None  # In Praat's form. Unlike those in `methods`, they are passed over if they lack text.

    def options(self, **more: Any) -> Options:
        given = {each.name: getattr(self, each.name) for each in declared(References)}
        return Options(methods=self.methods or self.ticked, insist=bool(self.methods), **given, **more)


@dataclass(frozen=True, kw_only=True)
class Parameters(Methods):
    inputs: tuple[Path, ...] = parameter(
        REQUIRED, "a recording or pitch file, or a folder of them", unit="INPUT", positional=True
    )
    out: Path | None = parameter(
        None, "write the tables, the figures and each method's results here", names="folder", label="Results folder"
    )
    figure: str = parameter("png", "the figures' format", choices=FIGURES)
    of_the_run: dict[str, Any] = included(
        declared(RunOptions, "textgrid", "pitch", "jobs", "overwrite", "decimal_comma")
    )


def run(parameters: Parameters, audience: Audience) -> Outcome[Comparison]:
    options = parameters.options(out=parameters.out, figure=parameters.figure, **parameters.of_the_run)
    comparison = compare_files(parameters.inputs, Settings(**parameters.chosen), options, audience.progress)
    return outcome_of(comparison, f"Tables, figures and results: {parameters.out}" if parameters.out else "")
