"""`praat-fujisaki train`: learn the generative model's durations and transitions, and save them."""

from __future__ import annotations

import argparse
from pathlib import Path

from praat_fujisaki.cli.messages import warn


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("results", nargs="+", metavar="RESULTS", help="folders or files of results, corrected TextGrids or .PAC files")
    add("--out", required=True, type=Path, metavar="FILE", help="the file to write, such as trained.json")


def run(args: argparse.Namespace) -> int:
    from praat_fujisaki.learning import generative

    examples = generative.gather(args.results)
    statistics = generative.train_on(examples, args.out)
    warn(examples.warnings)
    print(generative.report(statistics, args.out))
    return 1 if examples.passed_over else 0
