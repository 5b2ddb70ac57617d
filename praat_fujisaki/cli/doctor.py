"""`praat-fujisaki doctor`."""

from __future__ import annotations

import argparse
from pathlib import Path

from praat_fujisaki.plugin import diagnosis, installation


def configure(parser: argparse.ArgumentParser) -> None:
    installation.add_folder_option(parser)
    parser.add_argument("--praat", type=Path, metavar="PROGRAM", help="the Praat to try (default: look for one)")


def run(args: argparse.Namespace) -> int:
    findings = []
    for finding in diagnosis.examine(installation.chosen_folders(args.praat_dir), args.praat):
        print(finding, flush=True)
        findings.append(finding)
    print(diagnosis.verdict(findings))
    return int(any(finding.state == diagnosis.PROBLEM for finding in findings))
