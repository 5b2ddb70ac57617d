"""The flags that `change`, `continuum` and `experiment` share, with each other and with their forms in Praat."""

from __future__ import annotations

import argparse
from dataclasses import fields
from pathlib import Path
from typing import Any

from praat_fujisaki.core.numbers import number
from praat_fujisaki.listening.mfc import Presentation
from praat_fujisaki.options.commands import chosen_settings
from praat_fujisaki.options.fitting import add_input_options, add_method_options
from praat_fujisaki.stimuli.changing import QUANTITIES
from praat_fujisaki.stimuli.choosing import KINDS

_HELP = {
    "scale": ("FACTOR", "multiply the amplitudes"),
    "shift": ("SECONDS", "move the commands; below 0 is earlier"),
    "fb": ("HZ", "set the base frequency"),
    "alpha": ("PER_S", "set the phrase constant"),
    "beta": ("PER_S", "set the accent constant"),
}


def add_source(parser: argparse.ArgumentParser) -> None:
    """The flags for one recording with its commands, and for the files to write."""
    add = parser.add_argument
    add("input", type=Path, metavar="INPUT", help="a saved result (NAME.fujisaki.json), or a recording")
    add("--out", type=Path, required=True, metavar="DIR", help="the folder for the new files")
    add("--name", help="what the names of the new files begin with")
    add("--overwrite", action="store_true", help="replace files of the same names")
    add_companions(parser)
    add_microprosody(parser)


def add_companions(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--model", type=Path, metavar="FILE", help="the recording's commands: JSON, TextGrid or .PAC (default: fit it)")
    add("--textgrid", type=Path, metavar="FILE", help="the text (default: the tiers in --model, else beside INPUT)")
    add("--pitch", type=Path, metavar="FILE", help="a corrected Pitch or PitchTier for the recording")


def add_microprosody(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--microprosody", action="store_true", help="keep what the model leaves unexplained")


def add_reading(parser: argparse.ArgumentParser) -> None:
    """Reading and fitting, less --fb, --alpha and --beta, which here name a change."""
    add_input_options(parser)
    add = parser.add_argument_group("fitting a recording without commands", argument_default=argparse.SUPPRESS)
    add.add_argument("--method", metavar="NAME", help="as for fit (default: joint)")
    add.add_argument("--negative-accents", action="store_true", help="allow accent commands below zero")


def add_fitting(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    add_method_options(parser)


def add_change(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the change").add_argument
    for name, (unit, text) in _HELP.items():
        add(f"--{name}", dest=f"new_{name}", type=number, metavar=unit, help=text)
    add("--remove", action="store_true", help="remove the commands")


def add_continuum(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the continuum: its number of steps, and one change").add_argument
    add("--steps", type=int, default=7, metavar="N", help="both ends included (default: 7)")
    for name, (unit, text) in _HELP.items():
        add(f"--{name}", dest=f"new_{name}", type=number, nargs=2, metavar=(f"FIRST_{unit}", "LAST"), help=text)
    add("--remove", action="store_true", help="fade the commands out, as --scale 1 0")
    add("--to", type=Path, metavar="FILE", help="lead to this second model, whose commands must match")


def add_choice(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("which commands (default: all)").add_argument
    add("--commands", choices=KINDS, default="all", help="one kind only; positive and negative mean accents")
    add("--range", type=number, nargs=2, metavar=("FROM", "TO"), help="only those in this time range")
    add("--word", help="only those on this word; WORD#2 is its second occurrence")


def add_presentation(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("presentation", argument_default=argparse.SUPPRESS).add_argument
    add("--labels", nargs="+", metavar="TEXT", help="the response buttons; for pairs, the words for same and different")
    add("--repetitions", type=int, metavar="N", help="how often each trial comes (default: 4)")
    add("--gap", type=number, metavar="SECONDS", help="the silence within a pair (default: 0.5)")
    add("--break-every", type=int, metavar="N", help="offer a break after so many trials; 0 for none (default: 50)")
    add("--replays", type=int, metavar="N", help="how often a trial may be played again (default: 0)")
    add("--instructions", metavar="TEXT", help=r"the first screen; \n starts a new line")
    add("--question", metavar="TEXT", help="the text above the buttons")
    add("--break-text", metavar="TEXT", help="the screen during a break")
    add("--end-text", metavar="TEXT", help="the last screen")


def settings_given(args: argparse.Namespace) -> dict[str, Any]:
    chosen = chosen_settings(args)
    return chosen | ({"parameters": dict(chosen["parameters"])} if "parameters" in chosen else {})


def quantities_given(args: argparse.Namespace) -> dict[str, Any]:
    """The change, as keywords of `change` or `continuum`."""
    given = {name: value for name in QUANTITIES if (value := getattr(args, f"new_{name}")) is not None}
    return given | ({"remove": True} if args.remove else {})


def presentation_given(args: argparse.Namespace, **usual: Any) -> Presentation:
    given = {item.name: getattr(args, item.name) for item in fields(Presentation) if hasattr(args, item.name)}
    return Presentation(**(usual | given))
