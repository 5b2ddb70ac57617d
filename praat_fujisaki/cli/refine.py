"""`praat-fujisaki refine`: adjust given commands to a recording, adding and removing none."""

from __future__ import annotations

import argparse

from praat_fujisaki.cli import given_commands
from praat_fujisaki.core.numbers import number
from praat_fujisaki.options.commands import chosen_settings
from praat_fujisaki.results import correcting


def configure(parser: argparse.ArgumentParser) -> None:
    given_commands.add_arguments(parser, needs_folder=True)
    add = parser.add_argument_group("what may change").add_argument
    add("--amplitudes-only", action="store_true", help="leave all times as they are")
    add("--range", type=number, nargs=2, metavar=("FROM", "TO"), help="refine only the commands in this time range")
    parser.epilog = 'A command is left alone if its label ends in "locked", or if it has "locked": true in a JSON file.'


def run(args: argparse.Namespace) -> int:
    given_commands.check_arguments(args)
    given, refined = correcting.refine(
        args.input,
        args.model,
        chosen_settings(args),
        textgrid=args.textgrid,
        pitch=args.pitch,
        amplitudes_only=args.amplitudes_only,
        time_range=(args.range[0], args.range[1]) if args.range else None,
    )
    given_commands.deliver(refined, args)
    print(correcting.progress(given, refined))
    return 0
