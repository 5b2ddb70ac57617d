"""Warnings of what in a folder of results is older than the rest: another release's fits, the tables, the report."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from praat_fujisaki.core.errors import first_few
from praat_fujisaki.corpus.resuming import Earlier
from praat_fujisaki.corpus.summary import Run
from praat_fujisaki.results.names import result_path, results_by_name
from praat_fujisaki.version import __version__

_OLDEST = 20  # Of the results that are no part of a run, only so many are read: a folder may hold thousands.
_NAMED = 5


def other_versions(run: Run, earlier: Earlier) -> list[str]:
    """What an update has changed in this run, and which results of another release remain beside the new ones."""
    if not run.fitted:
        return []
    warnings = []
    if renewed := [version for name in run.fitted if (version := earlier.other_version(name))]:
        warnings.append(
            f"Results of version {', '.join(sorted(set(renewed)))} were fitted again with {__version__} "
            f"({len(renewed)} in all), so their commands may have changed."
        )
    paths = results_by_name(run.folder)
    others = sorted(paths.keys() - set(run.names), key=lambda name: _written(paths[name]))
    if old := sorted(name for name in others[:_OLDEST] if earlier.other_version(name)):
        warnings.append(
            f"{run.folder} also holds results of another version than {__version__}: {first_few(old, _NAMED)}. "
            "Fit those recordings again before you compare them with the new ones."
        )
    return warnings


def stale_exports(folder: Path, written: Sequence[Path], news: str) -> list[str]:
    """The tables and the report, unless they were `written` after the `news`."""
    exports = {"tables": result_path(folder, "commands", "csv"), "report": result_path(folder, "report", "html")}
    return [
        f"{path} is older than {news}. Add --{command} to write the {command} anew."
        for command, path in exports.items()
        if path not in written and path.exists()
    ]


def _written(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except OSError:  # Another run is replacing it.
        return float("inf")
