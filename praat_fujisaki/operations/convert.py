"""Write Mixdorff's .PAC and .f0_ascii files, or read them into Praat's formats."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import FujisakiWarning, InputError, UsageError
from praat_fujisaki.core.parameters import REQUIRED, included, parameter
from praat_fujisaki.core.settings import OF_READING, Settings
from praat_fujisaki.formats.folders import files_under
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.results import mixdorff_files
from praat_fujisaki.results.names import find_results, result_name


@dataclass(frozen=True, kw_only=True)
class Parameters:
    inputs: tuple[Path, ...] = parameter(
        REQUIRED, "a .PAC, .f0_ascii, result, sound or pitch file, or a folder", unit="INPUT", positional=True
    )
    out: Path = parameter(REQUIRED, "the folder for the new files", names="folder")
    to: str | None = parameter(
        None, "for a folder that holds both results and Mixdorff's files", choices=("praat", "mixdorff")
    )
    overwrite: bool = parameter(False, "replace files that exist")
    chosen: dict[str, Any] = included(OF_READING)


def run(parameters: Parameters, audience: Audience) -> Outcome[None]:
    Settings(**parameters.chosen)
    jobs = [job for given in parameters.inputs for job in _jobs(given, parameters.out, parameters.to)]
    _require_distinct(jobs)
    written, notes, errors = [], [], []
    for path, folder in jobs:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", FujisakiWarning)
            try:
                written += mixdorff_files.convert(path, folder, overwrite=parameters.overwrite, **parameters.chosen)
            except InputError as error:
                errors.append(str(error))
        notes += [f"{path}: {warning.message}" for warning in caught if warning.category is FujisakiWarning]
    return Outcome(None, written=written, warnings=notes, errors=errors)


def _is_mixdorffs(path: Path) -> bool:
    return path.suffix.lower() in mixdorff_files.MIXDORFF_SUFFIXES


def _jobs(given: Path, out: Path, direction: str | None) -> list[tuple[Path, Path]]:
    """Each file to convert, with the folder for it; subfolders are mirrored."""
    if not given.is_dir():
        if direction is not None and _is_mixdorffs(given) != (direction == "praat"):
            raise UsageError(f"{given} cannot be converted --to {direction}. Leave --to out.")
        return [(given, out)]
    theirs = [path for path in files_under(given) if _is_mixdorffs(path)]
    ours = find_results(given)
    if theirs and ours and direction is None:
        raise UsageError(f"{given} holds both results and Mixdorff's files. Add --to praat or --to mixdorff.")
    found = {"praat": theirs, "mixdorff": ours, None: theirs or ours}[direction]
    if not found:
        raise InputError(
            "there is nothing to convert here", "Give a folder of results, .PAC or .f0_ascii files.", given
        )
    return [(path, out / path.parent.relative_to(given)) for path in found]


def _require_distinct(jobs: list[tuple[Path, Path]]) -> None:
    """No two inputs may write to one file, and none to another input."""
    inputs = {str(path.resolve()).casefold() for path, _ in jobs}
    writers: dict[str, Path] = {}
    for path, folder in jobs:
        suffixes = {".pac": [".fujisaki.TextGrid", ".fujisaki.json"], ".f0_ascii": [".Pitch"]}
        for suffix in suffixes.get(path.suffix.lower(), [".f0_ascii", ".PAC"]):
            target = folder / (result_name(path) + suffix)
            key = str(target.resolve()).casefold()
            if key in inputs:
                raise UsageError(f"Converting {path} would replace the input {target}. Choose another --out.")
            if writers.setdefault(key, path) != path:
                raise UsageError(f"{writers[key]} and {path} would both write {target}. Convert them one by one.")
