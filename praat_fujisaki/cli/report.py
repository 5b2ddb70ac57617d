"""`praat-fujisaki report`: the HTML report of a folder of results."""

from __future__ import annotations

import argparse

from praat_fujisaki.cli.run_options import add_run_options
from praat_fujisaki.cli.tables import run as run


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", metavar="RESULTS", help="the folder that 'fit' wrote to, or one result")
    add_options(parser)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", help="where to write the report (default: beside the results)")
    add_run_options(parser, "--speaker-from", "--no-players", "--jobs")
    parser.set_defaults(report=True)
