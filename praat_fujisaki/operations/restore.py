"""Bring back corrections, marks and notes that --overwrite has discarded.

Without names, every result that has a backup is restored, unless you have worked on it again since.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.parameters import parameter
from praat_fujisaki.corpus.outdated import export_paths
from praat_fujisaki.operations import Audience, Form, Outcome
from praat_fujisaki.operations._folders import results_folder
from praat_fujisaki.results import restoring

FORM = Form(
    "Restore results",
    ("results", "names", "list_only"),
    comment="Brings back work that a new fit has replaced. No names = all.",
)
FUNCTION = "restore"


@dataclass(frozen=True, kw_only=True)
class Parameters:
    results: Path = results_folder()
    names: tuple[str, ...] = parameter(
        (), "the results to bring back, such as anna/story; new work on them becomes a backup in turn",
        unit="NAME", positional=True,
    )  # fmt: skip
    number: int | None = parameter(None, "which of a result's backups (default: the latest)", least=1)
    list_only: bool = parameter(False, "only list the backups", flags=("--list",))


def run(parameters: Parameters, audience: Audience) -> Outcome[list[str]]:
    """
    Returns
    -------
    list of str
        The names of the results that were brought back; with `list_only`, of those that have a backup.

    Raises
    ------
    InputError
        If there is no such backup.
    """
    folder = parameters.results
    if parameters.list_only:
        return Outcome(list(restoring.backups_in(folder)), restoring.listing(folder))
    if parameters.number is not None and not parameters.names:
        raise UsageError("--number counts the backups of one result. Give its name too.")
    done = restoring.restore(folder, parameters.names, parameters.number)
    old = [(command, path) for command, path in export_paths(folder).items() if done.names and path.exists()]
    warnings = [f"{path} is older than the restored results. Run '{command}' again." for command, path in old]
    text = "\n".join(f"Restored {name}" for name in done.names) or "Nothing was restored."
    return Outcome(done.names, text, warnings=[*done.warnings, *warnings])
