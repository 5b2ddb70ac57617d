"""`praat-fujisaki tables`: CSV tables from a folder of results, with the corrections made since the fit."""

from __future__ import annotations

import argparse
import sys

from praat_fujisaki.cli.progress import showing_progress
from praat_fujisaki.cli.run_options import add_run_options, choices_from
from praat_fujisaki.corpus.exports import export_folder
from praat_fujisaki.corpus.summary import failure_table


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", metavar="RESULTS", help="the folder that 'fit' wrote to, or one result")
    add_options(parser)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", help="where to write the tables (default: beside the results)")
    parser.add_argument(
        "--language", metavar="CODE", default=argparse.SUPPRESS, help="for TextGrids that lie without their JSON"
    )
    add_run_options(parser, "--speaker-from", "--decimal-comma", "--jobs")
    parser.set_defaults(tables=True)


def run(args: argparse.Namespace) -> int:
    with showing_progress() as listener:
        made = export_folder(args.results, args.out, choices_from(args)[1], listener, getattr(args, "language", None))
    for path in made.written:
        print(f"Wrote {path}", flush=True)
    if made.failures:
        print(failure_table(made.failures), file=sys.stderr)
    return 1 if made.failures else 0
