"""`praat-fujisaki doctor`."""

from __future__ import annotations

import argparse
from pathlib import Path

from praat_fujisaki.plugin import diagnosis, installation


def configure(parser: argparse.ArgumentParser) -> None:
    installation.add_folder_option(parser)
    parser.add_argument("--praat", type=Path, metavar="PROGRAM", help="the Praat to try (default: look for one)")


def run(args: argparse.Namespace) -> int:
    problems = 0
    for finding in diagnosis.examine(installation.chosen_folders(args.praat_dir), args.praat):
        print(f"{finding.state:8}{finding.text}", flush=True)
        if finding.remedy:
            print(f"{'':8}{finding.remedy}")
        problems += finding.state == diagnosis.PROBLEM
    print(f"{problems} problem{'s' * (problems > 1)} found." if problems else "No problem found.")
    return int(problems > 0)
