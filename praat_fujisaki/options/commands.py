"""The flags for commands that are given, not fitted."""

from __future__ import annotations

import argparse
from dataclasses import fields
from typing import Any

from praat_fujisaki.core.numbers import number
from praat_fujisaki.core.settings import Settings


def add_constants(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("constants", argument_default=argparse.SUPPRESS).add_argument
    add("--fb", type=number, metavar="HZ", help="fix the base frequency")
    add("--alpha", type=number, metavar="PER_S", help="fix the phrase constant")
    add("--beta", type=number, metavar="PER_S", help="fix the accent constant")
    add("--gamma", type=number, metavar="X", help="fix the ceiling of the accent response")


def chosen_settings(args: argparse.Namespace) -> dict[str, Any]:
    """Only the settings that were given, so that the others can follow the original fit."""
    chosen = {item.name: getattr(args, item.name) for item in fields(Settings) if hasattr(args, item.name)}
    return chosen | ({"tiers": dict(chosen["tiers"])} if "tiers" in chosen else {})
