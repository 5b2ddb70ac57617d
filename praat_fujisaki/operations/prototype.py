"""Learn a prototype for the methods lexical and tonal."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.learned import METHODS, Prototype
from praat_fujisaki.core.parameters import REQUIRED, parameter
from praat_fujisaki.formats.prototype import write_prototype
from praat_fujisaki.learning.prototype import learn_from, report
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._folders import results_folder


@dataclass(frozen=True, kw_only=True)
class Parameters:
    results: tuple[Any, ...] = results_folder("a folder of automatic or corrected results that have text")
    out: Path | None = parameter(
        REQUIRED, "the prototype file to write, such as anna.json", names="new file", label="Prototype file"
    )
    method: str = parameter("lexical", "the method that it is for", choices=tuple(METHODS))
    language: str | None = parameter(None, "for stress and function words (default: as in each fit)", unit="CODE")


def run(parameters: Parameters, audience: Audience) -> Outcome[Prototype]:
    """From Python, `out` may be None."""
    prototype, lesson = learn_from(parameters.results, parameters.method, parameters.language)
    text = ""
    if parameters.out is not None:
        write_prototype(prototype, parameters.out)
        text = report(prototype, lesson, parameters.out)
    return Outcome(prototype, text, warnings=lesson.warnings, is_partial=bool(lesson.passed_over))
