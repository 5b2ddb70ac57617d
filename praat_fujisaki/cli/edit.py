"""`praat-fujisaki edit`: correct commands by hand, in a page in the browser."""

from __future__ import annotations

import argparse
import sys

from praat_fujisaki.batch.tasks import failure_table
from praat_fujisaki.cli.messages import warn
from praat_fujisaki.cli.progress import showing_progress
from praat_fujisaki.editor.folders import EXPORT_FLAGS, edit_folder
from praat_fujisaki.editor.launching import Launch
from praat_fujisaki.options.fitting import add_input_options, add_method_options
from praat_fujisaki.options.runs import add_run_options, choices_from


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("inputs", nargs="*", metavar="INPUT", help="a recording, pitch file or folder (default: every result in DIR)")
    add("--out", required=True, metavar="DIR", help="the folder of results, where the edits are saved")
    add("--no-browser", action="store_true", help="only print the page's address")
    add_input_options(parser)
    add_method_options(parser)
    add_run_options(parser, "--textgrid", "--pitch", "--settings", *EXPORT_FLAGS)
    parser.epilog = "A recording starts from its result in DIR. The settings apply to those that have none yet."


def run(args: argparse.Namespace) -> int:
    settings, options = choices_from(args)
    try:
        with showing_progress() as listener:
            launch = Launch(_announce, browser=not args.no_browser)
            review = edit_folder(args.inputs, args.out, settings, options, launch, listener)
    except KeyboardInterrupt:
        print("praat-fujisaki: interrupted. Unsaved edits come back when you open the editor again.", file=sys.stderr)
        return 130
    warn(review.warnings)
    print(review, flush=True)
    if review.failures:
        print(f"\n{failure_table(review.failures)}", file=sys.stderr)
    return 1 if review.failures else 0


def _announce(address: str) -> None:
    print(address, flush=True)
    print("The editor is at this address. It ends when you click Done or close the page.", file=sys.stderr, flush=True)
