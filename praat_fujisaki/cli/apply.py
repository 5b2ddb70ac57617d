"""`praat-fujisaki apply`: measure given commands as they are, and write their result files."""

from __future__ import annotations

import argparse
from pathlib import Path

from praat_fujisaki.cli import given_commands
from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.options.commands import chosen_settings
from praat_fujisaki.results import correcting


def configure(parser: argparse.ArgumentParser) -> None:
    given_commands.add_arguments(parser, needs_folder=False)
    parser.add_argument("--wav", type=Path, metavar="FILE", help="write the recording with the model's F0")
    parser.epilog = "Without --out, only the error and the commands are printed."


def run(args: argparse.Namespace) -> int:
    given_commands.check_arguments(args)
    if args.wav is not None and args.wav.exists():
        if any(path and path.exists() and path.samefile(args.wav) for path in _inputs(args)):
            raise InputError("this file is an input, and is never replaced", "Give --wav another name.", args.wav)
        if not args.overwrite:
            raise InputError("this file exists", "Give --wav another name, or add --overwrite.", args.wav)
    chosen = chosen_settings(args)
    result = correcting.apply(args.input, args.model, chosen, textgrid=args.textgrid, pitch=args.pitch, words=False)
    sound = None
    if args.wav is not None:
        from praat_fujisaki.render import resynthesis

        with naming(args.input):
            sound = resynthesis.resynthesize(result)
    given_commands.deliver(result, args)
    if sound is not None:
        resynthesis.write_wav(sound, args.wav)
        print(f"Wrote {args.wav}")
    return 0


def _inputs(args: argparse.Namespace) -> list[Path | None]:
    return [args.input, args.model, args.textgrid, args.pitch]
