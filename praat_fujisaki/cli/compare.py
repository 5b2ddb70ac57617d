"""`praat-fujisaki compare`: several methods on the same recordings."""

from __future__ import annotations

import argparse
import sys

from praat_fujisaki.batch.tasks import failure_table
from praat_fujisaki.cli.messages import warn
from praat_fujisaki.cli.progress import showing_progress
from praat_fujisaki.comparing.run import compare_files
from praat_fujisaki.comparing.scores import Comparison, overview
from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.options.comparing import (
    add_comparison_options,
    add_folder_options,
    options_from,
)
from praat_fujisaki.options.fitting import settings_from


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("inputs", nargs="+", metavar="INPUT", help="a recording or pitch file, or a folder of them")
    parser.add_argument("--out", metavar="DIR", help="write the tables, the figures and each method's results here")
    add_comparison_options(parser)
    add_folder_options(parser)


def run(args: argparse.Namespace) -> int:
    with showing_progress() as listener:
        comparison = compare_files(args.inputs, settings_from(args), options_from(args), listener)
    return show(comparison, args.out and f"Tables, figures and results: {args.out}")


def show(comparison: Comparison, written: str | None) -> int:
    """Print the tables, then what went wrong; returns the exit status."""
    warn(comparison.warnings)
    if len(comparison.failures) == 1 and not comparison.scores:
        raise FujisakiError(str(comparison.failures[0]))
    if comparison.scores:
        print("\n\n".join(filter(None, [overview(comparison), written])), flush=True)
    if comparison.failures:
        print(f"\n{failure_table(comparison.failures)}", file=sys.stderr)
    return 1 if comparison.failures else 0
