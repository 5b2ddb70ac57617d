"""`praat-fujisaki sample`: draw random contours with known commands."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from praat_fujisaki.cli.options import number
from praat_fujisaki.errors import UsageError

_NUMBERS = {
    "duration": ("SECONDS", "length of the contour (default: 3)"),
    "fb": ("HZ", "base frequency (default: 100)"),
    "alpha": ("PER_S", "phrase constant (default: 3)"),
    "beta": ("PER_S", "accent constant (default: 20)"),
    "sigma_phrase": ("X", "noise on the phrase command function (default: 0.2)"),
    "sigma_accent": ("X", "noise on the accent command function (default: 0.05)"),
    "sigma_noise": ("X", "noise on ln F0 (default: 0.005)"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--out", required=True, type=Path, metavar="DIR", help="for sample-SEED.PitchTier and its commands")
    add("--seed", type=int, default=1, metavar="N", help="the same seed gives the same contour (default: 1)")
    add("--count", type=int, default=1, metavar="N", help="draw so many, with seeds counting up (default: 1)")
    add("--overwrite", action="store_true", help="replace other contours of the same name, and edited commands")
    add_model_options(parser)


def add_model_options(parser: argparse.ArgumentParser) -> None:
    """The flags that Praat's "More options" field takes too."""
    add = parser.add_argument_group("the model", argument_default=argparse.SUPPRESS).add_argument
    for name, (unit, text) in _NUMBERS.items():
        add("--" + name.replace("_", "-"), type=number, metavar=unit, help=text)
    add("--trained", metavar="FILE", help="a file from 'praat-fujisaki train'")


def model_options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in (*_NUMBERS, "trained") if hasattr(args, name)}


def run(args: argparse.Namespace) -> int:
    from praat_fujisaki import sampling

    if args.count < 1:
        raise UsageError(f"--count {args.count} must be 1 or more.")
    for seed in range(args.seed, args.seed + args.count):
        result = sampling.sample(seed, **model_options(args))
        print(f"{sampling.save_sample(result, args.out, overwrite=args.overwrite)}: {sampling.describe(result)}")
    return 0
