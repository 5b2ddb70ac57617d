"""`praat-fujisaki draw`: the figure of saved results."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from praat_fujisaki.cli.messages import warn
from praat_fujisaki.core.errors import FujisakiError, InputError, UsageError
from praat_fujisaki.core.numbers import number
from praat_fujisaki.render.drawing.files import FORMATS, write_figure
from praat_fujisaki.results.names import find_results, result_name, result_path
from praat_fujisaki.results.reopening import reopen


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("results", nargs="+", type=Path, metavar="RESULT", help="NAME.fujisaki.json or .TextGrid, or a folder of them")
    add("--out", type=Path, metavar="PATH", help="FILE.png, .pdf or .svg, or a folder (default: beside each result)")
    add("--format", choices=FORMATS, help="where --out names no file (default: png)")
    add("--start", type=number, metavar="SECONDS", help="draw from this time")
    add("--end", type=number, metavar="SECONDS", help="draw up to this time")
    add("--width", type=number, metavar="INCHES", help="default: 6.5 to 14, to suit the length")
    add("--height", type=number, metavar="INCHES", help="default: to suit the panels")
    add("--dpi", type=number, default=200, metavar="N", help="the resolution of a PNG file (default: 200)")


def run(args: argparse.Namespace) -> int:
    failed = False
    for source, target in _jobs(args):
        try:
            result = reopen(source)
            sizes = {name: getattr(args, name) for name in ("start", "end", "width", "height", "dpi")}
            warn(f"{target}: {note}" for note in write_figure(result, target, **sizes))
            print(target)
        except FujisakiError as error:
            if isinstance(error, UsageError) and len(args.results) == 1 and not args.results[0].is_dir():
                raise
            place = "" if isinstance(error, InputError) else f"{source}: "
            print(f"praat-fujisaki: {place}{error}", file=sys.stderr)
            failed = True
    return int(failed)


def _jobs(args: argparse.Namespace) -> list[tuple[Path, Path]]:
    """Each result with its figure's path. Subfolders are mirrored."""
    found = [(source, given if given.is_dir() else given.parent) for given in args.results for source in _in(given)]
    if args.out is not None and args.out.suffix[1:].isalpha() and not args.out.is_dir():
        if len(found) > 1:
            raise UsageError(f"There are {len(found)} results, so --out must name a folder, not {args.out}.")
        if args.format and args.out.suffix.lower() != f".{args.format}":
            raise UsageError(f"--format {args.format} contradicts --out {args.out}. Leave --format out.")
        return [(found[0][0], args.out)]
    jobs: dict[Path, Path] = {}
    for source, root in found:
        folder = source.parent if args.out is None else args.out / source.parent.relative_to(root)
        name = result_name(source)
        target = result_path(folder, name, args.format or "png")
        if jobs.setdefault(target, source).parent != source.parent:
            raise UsageError(f"{jobs[target]} and {source} would both be drawn as {target}. Draw them one at a time.")
    return [(source, target) for target, source in jobs.items()]


def _in(given: Path) -> list[Path]:
    if not given.is_dir():
        return [given]
    if found := find_results(given):
        return found
    raise InputError("this folder holds no result", "Give the folder that 'praat-fujisaki fit' wrote to.", given)
