"""What `apply` and `refine` share, with each other and with their forms in Praat."""

from __future__ import annotations

import argparse
from pathlib import Path

from praat_fujisaki.cli.messages import warn
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.result import Result
from praat_fujisaki.options.commands import add_constants
from praat_fujisaki.options.fitting import add_input_options
from praat_fujisaki.results.checksums import is_edited
from praat_fujisaki.results.names import result_name
from praat_fujisaki.results.saving import protect_inputs, save
from praat_fujisaki.results.summary import command_listing, misfits, summary


def add_arguments(parser: argparse.ArgumentParser, *, needs_folder: bool) -> None:
    add = parser.add_argument
    add("input", type=Path, metavar="INPUT", help="an audio, Pitch, PitchTier or .f0_ascii file")
    add("--model", type=Path, required=True, metavar="FILE", help="a result JSON, a TextGrid with commands or a .PAC")
    add("--out", type=Path, required=needs_folder, metavar="DIR", help="the folder for the result files")
    add("--name", help="call the result files NAME.fujisaki.* (default: the name of INPUT)")
    add("--textgrid", type=Path, metavar="FILE", help="the text (default: the tiers in --model, else beside INPUT)")
    add("--pitch", type=Path, metavar="FILE", help="a corrected Pitch or PitchTier for the sound")
    add("--manipulation", action="store_true", help="also write a Manipulation that plays the model")
    add("--overwrite", action="store_true", help="replace an earlier result even if it was edited")
    add_input_options(parser)
    add_constants(parser)


def check_arguments(args: argparse.Namespace) -> None:
    """Refuse what cannot work before any work is done."""
    if args.input.is_dir():
        raise UsageError(f"{args.input} is a folder, but commands belong to one recording. Give that file as INPUT.")
    if args.out is None and (args.manipulation or args.name):
        raise UsageError("--manipulation and --name go with --out DIR.")
    if args.out is not None:
        protect_inputs(args.out, args.name or args.input.stem, [args.input, args.model, args.textgrid, args.pitch])
    if args.model.suffix.lower() == ".json" and is_edited(args.model.parent, result_name(args.model)):
        warn([f"The result {args.model} was edited. To use corrections made in its TextGrid, give that as --model."])


def deliver(result: Result, args: argparse.Namespace) -> None:
    """Write the result files, if a folder was given, and print the commands."""
    warn(result.warnings)
    paths = []
    if args.out is not None:
        if args.manipulation and result.recording.audio is None:
            warn([f"{args.input} holds no sound, so there is no Manipulation."])
        paths = save(result, args.out, name=args.name, manipulation=args.manipulation, overwrite=args.overwrite)
    print(*filter(None, [summary(result), misfits(result), command_listing(result.model)]), sep="\n\n")
    if paths:
        print("", *(f"Wrote {path}" for path in paths), sep="\n")
