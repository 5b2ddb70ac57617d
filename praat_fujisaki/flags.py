"""Declared parameters as flags: on the command line, and in the field "More options" of Praat's forms."""

from __future__ import annotations

import argparse
import shlex
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.numbers import number
from praat_fujisaki.core.parameters import Parameter, declared
from praat_fujisaki.core.settings import Settings

_PLAIN_UNITS: dict[Any, str] = {int: "N", float: "X"}


def add_flags(parser: argparse.ArgumentParser, parameters: Iterable[Parameter]) -> None:
    """Only what the user gives reaches the namespace, so that a form or a settings file can fill in the rest."""
    groups: dict[str, Any] = {"": parser}
    for each in parameters:
        if each.group not in groups:
            groups[each.group] = parser.add_argument_group(each.group)
        keywords = {"default": argparse.SUPPRESS, "help": help_of(each).replace("%", "%%"), **_how_read(each)}
        if each.positional:
            groups[each.group].add_argument(each.name, **keywords)
        else:
            flags = each.flags or (each.flag,)
            groups[each.group].add_argument(*flags, dest=each.name, required=each.is_required, **keywords)


def values_in(namespace: argparse.Namespace, parameters: Iterable[Parameter]) -> dict[str, Any]:
    """What was given, by the parameters' names."""
    given = [(each, getattr(namespace, each.name)) for each in parameters if hasattr(namespace, each.name)]
    return {each.name: dict(value) if each.kind is Mapping else value for each, value in given}


def more_options(text: str, parameters: Iterable[Parameter]) -> dict[str, Any]:
    """Read a form's last field. Quotes group words as in a shell, but a backslash is text, as in a Windows path."""
    flagged = [replace(each, default=None) for each in parameters if not each.positional]  # None is required here.
    if not text.strip():
        return {}
    parser = _FieldParser(add_help=False, allow_abbrev=False)
    add_flags(parser, flagged)
    words = shlex.shlex(text, posix=True)
    words.whitespace_split, words.escape, words.commenters = True, "", ""
    try:
        arguments = list(words)
    except ValueError:
        raise UsageError(f"More options: a quote is not closed in: {text}") from None
    return values_in(parser.parse_args(arguments), flagged)


def help_of(parameter: Parameter) -> str:
    """With its default; the method and the language also list those that there are."""
    text, default = parameter.help, parameter.default
    if parameter in declared(Settings, "method"):
        from praat_fujisaki.estimators.registry import METHODS

        text += f": {', '.join(METHODS)}"
    if parameter in declared(Settings, "language"):
        from praat_fujisaki import languages

        return f"{text}: {languages.codes(languages.listed(), 'and')} have data of their own"
    if parameter.is_required or default is False or default in (None, "", (), {}):
        return text
    values = default if isinstance(default, tuple) else [default]
    return f"{text} (default: {', '.join(f'{each:g}' if isinstance(each, float) else str(each) for each in values)})"


def _how_read(parameter: Parameter) -> dict[str, Any]:
    if parameter.kind is bool:
        return {"action": "store_true"}
    readers: dict[Any, Any] = {int: int, float: number, Path: Path, Mapping: _pair}
    keywords: dict[str, Any] = {"type": readers.get(parameter.kind, str)}
    keywords |= {"choices": parameter.choices} if parameter.choices else {"metavar": _unit(parameter)}
    if parameter.repeatable or parameter.kind is Mapping:
        keywords["action"] = "append"
    elif parameter.count is None:
        keywords["nargs"] = "*" if parameter.positional and not parameter.is_required else "+"
    elif parameter.count > 1:
        keywords["nargs"] = parameter.count
    elif parameter.positional and not parameter.is_required:
        keywords["nargs"] = "?"
    return keywords


def _unit(parameter: Parameter) -> str | tuple[str, ...]:
    if parameter.unit:
        return parameter.unit
    if parameter.names:
        return "DIR" if "folder" in parameter.names else "FILE"
    return _PLAIN_UNITS.get(parameter.kind, parameter.name.upper())


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals or not name.strip():
        raise argparse.ArgumentTypeError(f"'{text}' must have the form NAME=VALUE")
    return name.strip(), value


class _FieldParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        flags = sorted(flag for action in self._actions for flag in action.option_strings)
        raise UsageError(f"More options: {message}. This field takes: {', '.join(flags) or 'nothing yet'}.")
