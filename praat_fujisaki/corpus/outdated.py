"""Warnings of what a run has replaced, and of what in its folder is older than the rest."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from praat_fujisaki.core.errors import first_few
from praat_fujisaki.corpus.fitting import FitTask
from praat_fujisaki.formats.result_json import table_in
from praat_fujisaki.results.folder import Stored, written
from praat_fujisaki.results.names import find_results, result_name, result_path
from praat_fujisaki.version import __version__

_NAMED = 5


def replaced_fits(fits: Sequence[tuple[FitTask, Stored]]) -> list[str]:
    """For new fits, each with the result that it replaced: what an update or other settings may have changed."""
    warnings = []
    if versions := [earlier.version for _, earlier in fits if earlier.version and earlier.version != __version__]:
        warnings.append(
            f"Results of version {', '.join(sorted(set(versions)))} were fitted again with {__version__} "
            f"({len(versions)} in all), so their commands may have changed."
        )
    if names := [task.source.name for task, earlier in fits if _had_other_settings(task, earlier)]:
        warnings.append(
            f"Results that were made with other settings have been replaced ({len(names)} in all): "
            f"{first_few(names, _NAMED)}. To keep two analyses, give each a folder of its own."
        )
    return warnings


def other_versions(folder: Path, others: Sequence[Stored]) -> list[str]:
    """For the results that are no part of a run which has fitted something."""
    if old := [stored.name for stored in others if stored.version not in (None, __version__)]:
        return [
            f"{folder} also holds results of another version than {__version__}: {first_few(old, _NAMED)}. "
            "Fit those recordings again before you compare them with the new ones."
        ]
    return []


def stale_exports(folder: Path, fresh: Sequence[Path], news: str) -> list[str]:
    """The tables and the report, unless they are among the `fresh` files, which were written after the `news`."""
    return [
        f"{path} is older than {news}. Add --{command} to write the {command} anew."
        for command, path in export_paths(folder).items()
        if path not in fresh and path.exists()
    ]


def export_paths(folder: Path) -> dict[str, Path]:
    return {"tables": result_path(folder, "commands", "csv"), "report": result_path(folder, "report", "html")}


def outdated_exports(folder: Path) -> list[str]:
    """Those of "tables" and "report" that are missing, or older than some result."""
    paths = find_results(folder)
    grids = [result_path(path.parent, result_name(path), "TextGrid") for path in paths]
    latest = max(map(written, [*paths, *grids]), default=0.0)
    return [command for command, path in export_paths(folder).items() if written(path) <= latest]


def _had_other_settings(task: FitTask, earlier: Stored) -> bool:
    """A speaker's constants shift with every new recording, and an excerpt's edges with its label."""
    stored = table_in(earlier.provenance, "fingerprint").get("settings")
    if task.speaker_constants or task.settings.start is not None:
        return False
    return stored not in (None, task.settings_digest())
