"""`praat-fujisaki sample`: draw random contours with known commands."""

from __future__ import annotations

import argparse
from pathlib import Path

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.options.sampling import add_model_options, model_options


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--out", required=True, type=Path, metavar="DIR", help="for sample-SEED.PitchTier and its commands")
    add("--seed", type=int, default=1, metavar="N", help="the same seed gives the same contour (default: 1)")
    add("--count", type=int, default=1, metavar="N", help="draw so many, with seeds counting up (default: 1)")
    add("--overwrite", action="store_true", help="replace other contours of the same name, and edited commands")
    add_model_options(parser)


def run(args: argparse.Namespace) -> int:
    from praat_fujisaki.learning import sampling

    if args.count < 1:
        raise UsageError(f"--count {args.count} must be 1 or more.")
    for seed in range(args.seed, args.seed + args.count):
        result = sampling.sample(seed, **model_options(args))
        print(f"{sampling.save_sample(result, args.out, overwrite=args.overwrite)}: {sampling.describe(result)}")
    return 0
