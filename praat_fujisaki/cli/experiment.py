"""`praat-fujisaki experiment`: build a listening test that Praat runs."""

from __future__ import annotations

import argparse
import sys
from functools import partial
from pathlib import Path

from tqdm import tqdm

from praat_fujisaki.cli.given_stimuli import continuum_given, take_given
from praat_fujisaki.cli.messages import warn
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.listening.design import DIFFERENT, IDENTIFICATION, SAME, SAME_DIFFERENT
from praat_fujisaki.listening.folder import build
from praat_fujisaki.listening.trials import COMPARISONS, Pairs, Steps
from praat_fujisaki.options import stimuli as flags
from praat_fujisaki.stimuli.originals import Opener, find_originals


def configure(parser: argparse.ArgumentParser) -> None:
    tasks = parser.add_subparsers(dest="task", metavar="TASK", required=True)
    pairs = tasks.add_parser(
        SAME_DIFFERENT, help="pairs in both orders, with identical catch pairs", allow_abbrev=False
    )
    steps = tasks.add_parser(IDENTIFICATION, help="the steps of a continuum, with your labels", allow_abbrev=False)
    for task in (pairs, steps):
        task.add_argument("inputs", type=Path, nargs="+", metavar="INPUT", help="recordings, saved results or folders")
        task.add_argument("--out", type=Path, required=True, metavar="DIR", help="a new or empty folder for the test")
        flags.add_companions(task)
        flags.add_microprosody(task)
    add = pairs.add_argument_group("what is compared").add_argument
    add("--compare", choices=COMPARISONS, help="original with model (default), methods, or with and without negatives")
    add("--methods", nargs="+", default=[], metavar="NAME", help="two or more; 'manual' is the commands you give")
    for add_flags in (flags.add_presentation, flags.add_fitting):
        add_flags(pairs)
    for add_flags in (flags.add_continuum, flags.add_choice, flags.add_presentation, flags.add_reading):
        add_flags(steps)


def run(args: argparse.Namespace) -> int:
    task: Pairs | Steps
    if args.task == SAME_DIFFERENT:
        methods = tuple(" ".join(args.methods).replace(",", " ").lower().split())
        task = Pairs(args.compare or ("methods" if methods else "original"), methods, args.microprosody)
        shown = flags.presentation_given(args, labels=(SAME, DIFFERENT))
    else:
        shown = flags.presentation_given(args, labels=())
        task = Steps(continuum_given(args), args.microprosody)
    openers = _openers(args)
    with tqdm(total=len(openers), unit="recording", disable=None, leave=False) as bar:
        built = build(openers, task, shown, args.out, lambda done, _: bar.update(done - bar.n))
    warn(built.warnings)
    for failure in built.failures:
        print(f"praat-fujisaki: left out: {failure}", file=sys.stderr)
    print(built.summary)
    return 1 if built.failures else 0


def _openers(args: argparse.Namespace) -> list[Opener]:
    if args.model is None and args.pitch is None:
        return find_originals(args.inputs, flags.settings_given(args), args.textgrid)
    if len(args.inputs) > 1:
        raise UsageError("--model and --pitch belong to one recording. For several, give their saved results.")
    return [partial(take_given, args.inputs[0], args)]
