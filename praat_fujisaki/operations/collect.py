"""Tabulate the results of a listening test."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.core.types import Row
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.listening.answers import Session
from praat_fujisaki.listening.browser import PAGE_FILE
from praat_fujisaki.listening.collecting import SCORES_FOLDER, collect, overview, write_scores
from praat_fujisaki.listening.folder import EXPERIMENT_FILE
from praat_fujisaki.listening.listeners import FLAGS
from praat_fujisaki.listening.plot import figure_of_scores
from praat_fujisaki.operations import Audience, Outcome


@dataclass(frozen=True, kw_only=True)
class Parameters:
    test: Path = parameter(REQUIRED, "the folder that 'experiment' built", unit="TEST", names="folder", positional=True)
    results: tuple[Path, ...] = parameter(
        (),
        "the listeners' files, JATOS's exports, or folders (default: those in TEST)",
        unit="RESULTS",
        positional=True,
    )
    out: Path | None = parameter(
        None, f"the folder for tables and figure (default: TEST/{SCORES_FOLDER})", names="folder"
    )
    exclude: tuple[str, ...] = parameter(
        (), f"do not count these listeners: names, or the flags {', '.join(FLAGS)}", unit="NAME"
    )
    spelling: dict[str, Any] = included(declared(RunOptions, "decimal_comma"))
    sessions: Sequence[Session] = ()  # The answers that are selected in Praat.


def run(parameters: Parameters, audience: Audience) -> Outcome[list[Row]]:
    test = parameters.test
    if test.name in (EXPERIMENT_FILE, PAGE_FILE) and test.is_file():
        test = test.parent
    collected = collect(test, parameters.results, parameters.sessions, parameters.exclude)
    scores = collected.scores
    paths = write_scores(scores, parameters.out or test / SCORES_FOLDER, **parameters.spelling)
    return Outcome(
        scores.summary,
        overview(scores),
        paths,
        collected.warnings,
        errors=[f"Left out: {failure}" for failure in collected.failures],
        tables={test.name: scores.summary},
        figure=figure_of_scores(scores),
    )
