"""`praat-fujisaki fit`: files and folders to results."""

from __future__ import annotations

import argparse
import sys

from praat_fujisaki.batch.tasks import failure_table
from praat_fujisaki.cli.messages import warn
from praat_fujisaki.cli.progress import showing_progress
from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.corpus.run import run_corpus
from praat_fujisaki.corpus.summary import overview
from praat_fujisaki.options.fitting import add_input_options, add_method_options
from praat_fujisaki.options.runs import add_run_options, choices_from


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "inputs",
        nargs="+",
        metavar="INPUT",
        help="a sound, a video, a Pitch, a PitchTier or a table of F0; or a folder",
    )
    parser.add_argument("--out", required=True, metavar="DIR", help="the folder for the results")
    add_input_options(parser)
    add_method_options(parser)
    add_run_options(parser)


def run(args: argparse.Namespace) -> int:
    settings, options = choices_from(args)
    told = []

    def announce(warning: str) -> None:
        warn([warning])
        told.append(warning)

    try:
        with showing_progress() as listener:
            outcome = run_corpus(args.inputs, args.out, settings, options, listener, announce)
    except KeyboardInterrupt:
        print("praat-fujisaki: interrupted. Run the same command again to finish what is missing.", file=sys.stderr)
        return 130
    warn(warning for warning in outcome.warnings if warning not in told)
    if len(outcome.failures) == 1 and not outcome.names and not outcome.written:
        raise FujisakiError(str(outcome.failures[0]))
    print(overview(outcome), flush=True)
    if outcome.failures:
        print(f"\n{failure_table(outcome.failures)}", file=sys.stderr)
    return 1 if outcome.failures else 0
