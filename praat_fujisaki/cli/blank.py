"""`praat-fujisaki blank`: write a TextGrid with empty command tiers, to fill in by hand."""

from __future__ import annotations

import argparse
from pathlib import Path

from praat_fujisaki.options.commands import add_constants, chosen_settings
from praat_fujisaki.results import correcting


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("input", type=Path, metavar="INPUT", help="an audio, Pitch, PitchTier or .f0_ascii file")
    add("--out", type=Path, required=True, metavar="DIR", help="the folder for NAME.fujisaki.TextGrid")
    add("--textgrid", type=Path, metavar="FILE", help="your own tiers (default: the TextGrid beside INPUT)")
    add("--no-text", action="store_true", help="write the command tiers alone")
    add_constants(parser)


def run(args: argparse.Namespace) -> int:
    path = correcting.write_empty_tiers(args.input, args.out, args.textgrid, **chosen_settings(args))
    print(f"Wrote {path}")
    return 0
