"""`praat-fujisaki convert`: write Mixdorff's .PAC and .f0_ascii files, or read them into Praat's formats."""

from __future__ import annotations

import argparse
import sys
import warnings
from pathlib import Path

from praat_fujisaki.cli.messages import warn
from praat_fujisaki.core.errors import FujisakiWarning, InputError, UsageError
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.folders import files_under
from praat_fujisaki.options.commands import chosen_settings
from praat_fujisaki.options.fitting import add_input_options
from praat_fujisaki.results import mixdorff_files
from praat_fujisaki.results.names import find_results, result_name


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "inputs",
        type=Path,
        nargs="+",
        metavar="INPUT",
        help="a .PAC, .f0_ascii, result, sound or pitch file, or a folder",
    )
    add("--out", type=Path, required=True, metavar="DIR", help="the folder for the new files")
    add("--to", choices=("praat", "mixdorff"), help="for a folder that holds both results and Mixdorff's files")
    add("--overwrite", action="store_true", help="replace files that exist")
    add_input_options(parser)


def run(args: argparse.Namespace) -> int:
    chosen = chosen_settings(args)
    Settings.from_dict(chosen)
    jobs = [job for given in args.inputs for job in _jobs(given, args.out, args.to)]
    _require_distinct(jobs)
    failed = 0
    for path, folder in jobs:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", FujisakiWarning)
            try:
                for written in mixdorff_files.convert(path, folder, overwrite=args.overwrite, **chosen):
                    print(f"Wrote {written}")
            except InputError as error:
                print(f"praat-fujisaki: {error}", file=sys.stderr)
                failed += 1
        warn(f"{path}: {warning.message}" for warning in caught if warning.category is FujisakiWarning)
    return 1 if failed else 0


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
