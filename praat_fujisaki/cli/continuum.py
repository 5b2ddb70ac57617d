"""`praat-fujisaki continuum`: stimuli in equal steps over one change, or between two models."""

from __future__ import annotations

import argparse

from praat_fujisaki.cli.given_stimuli import continuum_given, result_given
from praat_fujisaki.cli.messages import warn
from praat_fujisaki.options import stimuli as flags
from praat_fujisaki.stimuli.files import write_steps
from praat_fujisaki.stimuli.rendering import render, steps_of


def configure(parser: argparse.ArgumentParser) -> None:
    for add in (flags.add_source, flags.add_continuum, flags.add_choice, flags.add_reading):
        add(parser)
    parser.epilog = "Writes NAME_step01.fujisaki.wav, ..., and the table NAME_steps.fujisaki.csv."


def run(args: argparse.Namespace) -> int:
    wanted = continuum_given(args)
    result = result_given(args)
    name = args.name or result.recording.name
    rendered = render(result, steps_of(result, wanted, name, args.microprosody))
    warn(rendered.warnings)
    paths = write_steps(result, rendered, args.out, name, args.overwrite)
    for stimulus, path in zip(rendered.stimuli, paths, strict=False):
        print(f"Wrote {path}: {stimulus.holds}")
    print(f"Wrote {paths[-1]}")
    return 0
