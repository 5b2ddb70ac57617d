"""The flags behind `Settings`, shared by the commands and by the "more options" field of Praat's forms."""

from __future__ import annotations

import argparse
import shlex
from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any, NoReturn

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.f0_units import F0_UNITS
from praat_fujisaki.core.numbers import number
from praat_fujisaki.core.settings import TIER_ROLES, TIME_UNITS, Settings
from praat_fujisaki.estimators.registry import METHODS


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals or not name.strip():
        raise argparse.ArgumentTypeError(f"'{text}' must have the form NAME=VALUE")
    return name.strip(), value


def add_input_options(parser: argparse.ArgumentParser) -> None:
    """The flags that say how a recording and its TextGrid are read."""
    add = parser.add_argument_group("reading the input", argument_default=argparse.SUPPRESS).add_argument
    add("--language", metavar="CODE", help="en, de, es, pt, ja, zh, ...: for stress, function words and tones")
    add("--pitch-floor", type=number, metavar="HZ", help="lowest F0 to look for (default: found per recording)")
    add("--pitch-ceiling", type=number, metavar="HZ", help="highest F0 to look for (default: found per recording)")
    add("--channel", type=int, metavar="N", help="use this channel only, counting from 1")
    add("--start", type=number, metavar="SECONDS", help="use the recording from this time")
    add("--end", type=number, metavar="SECONDS", help="use the recording up to this time")
    add("--no-text", action="store_true", help="use no TextGrid")
    add(
        "--tier",
        dest="tiers",
        type=_pair,
        action="append",
        metavar="ROLE=TIER",
        help=f"the name or number of a tier; roles: {', '.join(TIER_ROLES)}",
    )
    add("--speaker", metavar="NAME", help="the speaker to fit, in a TextGrid with several")
    add("--function-words", metavar="FILE", help="more function words, one per line")
    add("--tone-table", metavar="FILE", help="for a tone language other than Mandarin: a table of tone, early, late")
    add = parser.add_argument_group("a table of F0 as input", argument_default=argparse.SUPPRESS).add_argument
    add("--time-column", metavar="COLUMN", help="the heading or number of the times (default: from the headings)")
    add("--f0-column", metavar="COLUMN", help="the heading or number of F0 (default: from the headings)")
    add("--voicing-column", metavar="COLUMN", help="true or at least 0.5 where voiced; 'none' to use no such column")
    add("--time-unit", metavar="UNIT", help=" or ".join(TIME_UNITS))
    add("--f0-unit", metavar="UNIT", help=f"{', '.join(F0_UNITS)}; st100 means semitones re 100 Hz")


def add_method_options(parser: argparse.ArgumentParser, *, choice: bool = True) -> None:
    """The flags that steer the estimator; `choice` adds --method itself."""
    add = parser.add_argument_group("the model", argument_default=argparse.SUPPRESS).add_argument
    if choice:
        add("--method", metavar="NAME", help=f"{', '.join(METHODS)} (default: joint)")
    add("--negative-accents", action="store_true", help="allow accent commands below zero")
    add("--detail", type=number, metavar="X", help="above 1: more commands, closer fit; below 1: fewer (default: 1)")
    add("--alpha", type=number, metavar="PER_S", help="fix the phrase constant")
    add("--beta", type=number, metavar="PER_S", help="fix the accent constant")
    add("--gamma", type=number, metavar="X", help="fix the ceiling of the accent response")
    add("--fb", type=number, metavar="HZ", help="fix the base frequency")
    add("--prototype", metavar="FILE", help="for lexical and tonal: a learned file, or a shipped name (de-lexical)")
    add("--trained", metavar="FILE", help="for the kameoka methods: a file from 'praat-fujisaki train'")
    add(
        "--set",
        dest="parameters",
        type=_pair,
        action="append",
        metavar="NAME=VALUE",
        help="change one of the method's own constants",
    )


def settings_from(args: argparse.Namespace, base: Mapping[str, Any] | None = None) -> Settings:
    """Settings from the flags that were given, laid over `base` (a settings file, or a form's fields)."""
    values = dict(base or {})
    for item in fields(Settings):
        if hasattr(args, item.name):
            given = getattr(args, item.name)
            is_table = item.name in ("tiers", "parameters")
            values[item.name] = {**values.get(item.name, {}), **dict(given)} if is_table else given
    return Settings.from_dict(values)


class _FieldParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        flags = sorted(flag for action in self._actions for flag in action.option_strings)
        raise UsageError(f"More options: {message}. This field takes: {', '.join(flags) or 'nothing yet'}.")


def parse_more_options(text: str, *configure: Callable[[argparse.ArgumentParser], None]) -> argparse.Namespace:
    """Read a form's "more options" field with the flags that the `configure` functions add.

    Quotes group words as in a shell, but a backslash is plain text, so that Windows paths survive.
    """
    parser = _FieldParser(add_help=False, allow_abbrev=False)
    for add_flags in configure:
        add_flags(parser)
    words = shlex.shlex(text, posix=True)
    words.whitespace_split, words.escape, words.commenters = True, "", ""
    try:
        arguments = list(words)
    except ValueError:
        raise UsageError(f"More options: a quote is not closed in: {text}") from None
    return parser.parse_args(arguments)
