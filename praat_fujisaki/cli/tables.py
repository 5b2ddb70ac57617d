"""`praat-fujisaki tables`: CSV tables from a folder of results, with the corrections made since the fit."""

from __future__ import annotations

import argparse
import sys

from praat_fujisaki.batch.tasks import failure_table
from praat_fujisaki.cli.progress import showing_progress
from praat_fujisaki.corpus.exports import export_folder
from praat_fujisaki.options.runs import add_table_options, choices_from


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", metavar="RESULTS", help="the folder that 'fit' wrote to, or one result")
    add_table_options(parser)


def run(args: argparse.Namespace) -> int:
    with showing_progress() as listener:
        made = export_folder(args.results, args.out, choices_from(args)[1], listener, getattr(args, "language", None))
    for path in made.written:
        print(f"Wrote {path}", flush=True)
    if made.failures:
        print(failure_table(made.failures), file=sys.stderr)
    return 1 if made.failures else 0
