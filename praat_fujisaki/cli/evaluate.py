"""`praat-fujisaki evaluate`: error, command rates and detection rates of results that exist."""

from __future__ import annotations

import argparse
from pathlib import Path

from praat_fujisaki.cli.compare import show
from praat_fujisaki.comparing.detection import TOLERANCES
from praat_fujisaki.comparing.run import write_tables
from praat_fujisaki.comparing.saved import evaluate
from praat_fujisaki.options.comparing import add_reference_options, add_tolerance_option
from praat_fujisaki.options.runs import add_run_options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", metavar="RESULTS", help="a result, TextGrid or .PAC file, or a folder of them")
    parser.add_argument("--out", metavar="DIR", help="also write the tables here, as CSV")
    add_reference_options(parser)
    add_tolerance_option(parser)
    add_run_options(parser, "--decimal-comma")


def run(args: argparse.Namespace) -> int:
    comparison = evaluate(
        args.results,
        getattr(args, "reference", None),
        tolerances=args.tolerance or TOLERANCES,
        reference_ending=getattr(args, "reference_ending", None),
    )
    if args.out:
        write_tables(comparison, Path(args.out), "evaluation", hasattr(args, "decimal_comma"))
    return show(comparison, args.out and f"Tables: {args.out}")
