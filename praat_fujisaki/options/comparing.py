"""The flags of `compare` and `evaluate`."""

from __future__ import annotations

import argparse
from dataclasses import fields
from typing import Any

from praat_fujisaki.comparing.run import FIGURES, Options
from praat_fujisaki.core.numbers import number
from praat_fujisaki.estimators.registry import METHODS
from praat_fujisaki.options.fitting import add_input_options, add_method_options
from praat_fujisaki.options.runs import add_run_options

# A released form never gains a field, so later methods get no box: they are named with --methods in "More options".
METHODS_WITH_A_BOX = (
    *("joint", "mixdorff", "mixdorff-plus", "lexical", "tonal"),
    *("torres", "narusawa", "kameoka", "kameoka-nonneg"),
)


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


def notes_on_other_methods(args: argparse.Namespace, ticked: str) -> list[str]:
    """How to reach the methods that a form has no box for, unless the user has named the methods already."""
    others = [name for name in METHODS if name not in METHODS_WITH_A_BOX]
    if not others or hasattr(args, "methods"):
        return []
    names = ",".join([*ticked.split(), *others])
    return [f"The form has no box for {', '.join(others)}. To compare all, write in More options: --methods {names}"]


def add_tolerance_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--tolerance",
        type=number,
        action="append",
        metavar="SECONDS",
        help="how far a command may lie from its reference; may be repeated (default: 0.1, 0.2 and 0.3)",
    )
