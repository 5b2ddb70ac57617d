"""The flags that shape a random contour."""

from __future__ import annotations

import argparse
from typing import Any

from praat_fujisaki.core.numbers import number

_NUMBERS = {
    "duration": ("SECONDS", "length of the contour (default: 3)"),
    "fb": ("HZ", "base frequency (default: 100)"),
    "alpha": ("PER_S", "phrase constant (default: 3)"),
    "beta": ("PER_S", "accent constant (default: 20)"),
    "sigma_phrase": ("X", "noise on the phrase command function (default: 0.2)"),
    "sigma_accent": ("X", "noise on the accent command function (default: 0.05)"),
    "sigma_noise": ("X", "noise on ln F0 (default: 0.005)"),
}


def add_model_options(parser: argparse.ArgumentParser) -> None:
    """The flags that Praat's "More options" field takes too."""
    add = parser.add_argument_group("the model", argument_default=argparse.SUPPRESS).add_argument
    for name, (unit, text) in _NUMBERS.items():
        add("--" + name.replace("_", "-"), type=number, metavar=unit, help=text)
    add("--trained", metavar="FILE", help="a file from 'praat-fujisaki train'")


def model_options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in (*_NUMBERS, "trained") if hasattr(args, name)}
