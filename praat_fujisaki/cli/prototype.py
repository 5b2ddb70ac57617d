"""`praat-fujisaki prototype`: learn a prototype from results, and save it."""

from __future__ import annotations

import argparse
from pathlib import Path

from praat_fujisaki.cli.messages import warn
from praat_fujisaki.core.learned import METHODS
from praat_fujisaki.formats.prototype import write_prototype
from praat_fujisaki.learning.prototype import learn_from, report


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("results", nargs="+", metavar="RESULTS", help="a folder of automatic or corrected results that have text")
    add("--out", required=True, metavar="FILE", help="the prototype file to write, such as anna.json")
    add("--method", choices=METHODS, default="lexical", help="the method that it is for (default: lexical)")
    add("--language", metavar="CODE", help="for stress and function words (default: as in each fit)")


def run(args: argparse.Namespace) -> int:
    prototype, lesson = learn_from(args.results, args.method, args.language)
    write_prototype(prototype, args.out)
    warn(lesson.warnings)
    print(report(prototype, lesson, Path(args.out)))
    return 1 if lesson.passed_over else 0
