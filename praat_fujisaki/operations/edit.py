"""Correct commands by hand in the browser: drag, listen, refine.

A recording starts from its result in DIR. The settings apply to those that have none yet, and to Fit again.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.core.settings import OF_FITTING, OF_READING
from praat_fujisaki.corpus.run_settings import RunOptions, with_settings_file
from praat_fujisaki.editor.folders import Review, edit_folder
from praat_fujisaki.editor.launching import Launch
from praat_fujisaki.operations import Audience, Outcome, fit
from praat_fujisaki.operations._folders import page_among

INTERRUPTED = "Unsaved edits come back when you open the editor again."
OF_EXPORTS = declared(RunOptions, "tables", "report", "decimal_comma", "no_players", "speaker_from", "jobs")


@dataclass(frozen=True, kw_only=True)
class Parameters:
    inputs: tuple[Path, ...] = parameter(
        (), "a recording, pitch file or folder (default: every result in DIR)", unit="INPUT", positional=True
    )
    out: Path = parameter(REQUIRED, "the folder of results, where the edits are saved", names="folder")
    no_browser: bool = parameter(False, "only print the page's address")
    chosen: dict[str, Any] = included(
        declared(fit.Parameters, "settings_file"),
        OF_READING,
        OF_FITTING,
        declared(RunOptions, "textgrid", "pitch"),
        OF_EXPORTS,
    )


def run(parameters: Parameters, audience: Audience) -> Outcome[Review]:
    chosen = dict(parameters.chosen)
    settings, options = with_settings_file(chosen.pop("settings_file", None), chosen)
    launch = Launch(audience.address, browser=not parameters.no_browser)
    review = edit_folder(parameters.inputs, parameters.out, settings, options, launch, audience.progress, chosen)
    return outcome_of(review)


def outcome_of(review: Review) -> Outcome[Review]:
    page = page_among(review.written)
    return Outcome(
        review, str(review), warnings=review.warnings, failures=review.failures, tables=review.tables, page=page
    )
