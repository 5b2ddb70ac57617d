"""What `compare` and `evaluate` share."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from praat_fujisaki.comparing.scores import Comparison, overview
from praat_fujisaki.core.parameters import parameter
from praat_fujisaki.operations import Outcome


@dataclass(frozen=True, kw_only=True)
class References:
    reference: Any = parameter(
        None, "the true commands: a result, TextGrid or .PAC file, or a folder of them",
        unit="PATH", names="folder", group="detection rates", label="Reference folder",
    )  # fmt: skip
    reference_ending: str | None = parameter(
        None, "how the references' names end, such as .expert.json", unit="TEXT", group="detection rates"
    )


def outcome_of(comparison: Comparison, where: str) -> Outcome[Comparison]:
    """`where` tells of the files that were written."""
    text = "\n\n".join(filter(None, [overview(comparison), where])) if comparison.scores else ""
    return Outcome(comparison, text, warnings=comparison.warnings, failures=comparison.failures)
