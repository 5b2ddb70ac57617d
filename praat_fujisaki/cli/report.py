"""`praat-fujisaki report`: the HTML report of a folder of results."""

from __future__ import annotations

import argparse

from praat_fujisaki.cli.tables import run as run
from praat_fujisaki.options.runs import add_report_options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", metavar="RESULTS", help="the folder that 'fit' wrote to, or one result")
    add_report_options(parser)
