"""The command `inspect`."""

from __future__ import annotations

import argparse
import json
from pathlib import Path

from praat_fujisaki.cli.messages import warn
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.options.fitting import add_input_options, settings_from
from praat_fujisaki.results.inspection import Inspection, inspect_file
from praat_fujisaki.text.anchors import with_anchors


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="a TextGrid or .eaf, a sound, a pitch file, a result JSON or a .PAC")
    add("--json", action="store_true", help="print JSON, with every label of a TextGrid")
    add("--textgrid", type=Path, metavar="FILE", help="the TextGrid of a sound (default: the one beside it)")
    add("--anchors", type=Path, metavar="NEW", help="write a copy of the TextGrid with a tier of anchors to correct")
    add_input_options(parser)


def run(args: argparse.Namespace) -> int:
    found = inspect_file(args.file, settings_from(args), args.textgrid)
    if args.json:
        print(json.dumps(found.values | {"warnings": found.warnings}), flush=True)
    else:
        print("\n".join(found.lines), flush=True)
    warn(found.warnings)
    if args.anchors:
        _write_anchors(found, args.file, args.anchors)
    return 0


def _write_anchors(found: Inspection, source: Path, path: Path) -> None:
    if found.grid is None or found.annotation is None:
        raise found.problem or InputError("anchors need a TextGrid", "Give one with --textgrid FILE.", source)
    if path.exists():  # It may be the input, or anchors that the user has corrected.
        raise InputError("this file exists already", "Give --anchors a new name.", path)
    write_grid(with_anchors(found.grid, found.annotation), path)
