"""`praat-fujisaki compare`: several methods on the same recordings."""

from __future__ import annotations

import argparse
import sys
from dataclasses import fields
from typing import Any

from praat_fujisaki.cli.options import add_input_options, add_method_options, settings_from, warn
from praat_fujisaki.cli.progress import showing_progress
from praat_fujisaki.cli.run_options import add_run_options
from praat_fujisaki.comparing.run import FIGURES, Options, compare_files
from praat_fujisaki.comparing.scores import Comparison, overview
from praat_fujisaki.corpus.summary import failure_table
from praat_fujisaki.errors import FujisakiError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("inputs", nargs="+", metavar="INPUT", help="a recording or pitch file, or a folder of them")
    parser.add_argument("--out", metavar="DIR", help="write the tables, the figures and each method's results here")
    add_comparison_options(parser)
    add_folder_options(parser)


def add_comparison_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the comparison", argument_default=argparse.SUPPRESS).add_argument
    add(
        "--methods",
        "--method",
        action="append",
        metavar="A,B,...",
        help="the methods to run (default: all that the text allows)",
    )
    add_reference_options(parser)
    add_input_options(parser)
    add_method_options(parser, choice=False)


def add_reference_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("detection rates", argument_default=argparse.SUPPRESS).add_argument
    add("--reference", metavar="PATH", help="the true commands: a result, TextGrid or .PAC file, or a folder of them")
    add("--reference-ending", metavar="TEXT", help="how the references' names end, such as .expert.json")


def add_folder_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--figure", choices=FIGURES, default=argparse.SUPPRESS, help="the figures' format (default: png)"
    )
    add_run_options(parser, "--textgrid", "--pitch", "--jobs", "--overwrite", "--decimal-comma")


def options_from(args: argparse.Namespace, **form: Any) -> Options:
    """The flags that were given, laid over the fields of a form."""
    given = {item.name: getattr(args, item.name) for item in fields(Options) if hasattr(args, item.name)}
    return Options(**(form | given), insist="methods" in given)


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
