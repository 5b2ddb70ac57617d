"""`praat-fujisaki collect`: score the listeners' answers to a listening test."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from praat_fujisaki.cli.messages import warn
from praat_fujisaki.listening.collecting import SCORES_FOLDER, collect, overview, write_scores


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("test", type=Path, metavar="TEST", help="the folder that 'experiment' built")
    add("results", type=Path, nargs="*", metavar="RESULTS", help="ResultsMFC files or folders (default: those in TEST)")
    add("--out", type=Path, metavar="DIR", help=f"the folder for tables and figure (default: TEST/{SCORES_FOLDER})")
    add("--decimal-comma", action="store_true", help="write 0,5 and separate with semicolons, for Excel in Europe")


def run(args: argparse.Namespace) -> int:
    collected = collect(args.test, args.results)
    warn(collected.warnings)
    for failure in collected.failures:
        print(f"praat-fujisaki: left out: {failure}", file=sys.stderr)
    paths = write_scores(collected.scores, args.out or args.test / SCORES_FOLDER, decimal_comma=args.decimal_comma)
    print(overview(collected.scores), "", *(f"Wrote {path}" for path in paths), sep="\n")
    return 1 if collected.failures else 0
