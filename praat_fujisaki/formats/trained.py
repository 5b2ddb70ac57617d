"""The JSON file in which `praat-fujisaki train` keeps command statistics."""

from __future__ import annotations

import json
import math
from dataclasses import asdict
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.learned import CommandStatistics, Durations
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.nested import read_json

FORMAT_VERSION = 1

_KIND = "command statistics"
_STATES = ("before_phrase", "before_accent", "accent")
_REMEDY = "Give a file made by 'praat-fujisaki train' or by Praat's 'Train generative model'."
_MOST_CHANCES = 1000


def write_trained(statistics: CommandStatistics, path: Path) -> None:
    values = {"format_version": FORMAT_VERSION, "kind": _KIND, "source": statistics.source} | asdict(statistics)
    lines = [f"  {json.dumps(name)}: {json.dumps(value)}" for name, value in values.items()]
    write_text(path, "{\n" + ",\n".join(lines) + "\n}\n")


def read_trained(path: Path) -> CommandStatistics:
    try:
        values = read_json(path)
    except json.JSONDecodeError as error:
        raise InputError(f"this is not valid JSON ({error.msg})", _REMEDY, path, error.lineno) from None
    if not isinstance(values, dict) or values.get("kind") != _KIND:
        raise InputError("this file holds no trained command statistics", _REMEDY, path)
    version = values.get("format_version")
    if type(version) is not int or version < 1:
        raise InputError("its format_version is missing or not a whole number from 1", _REMEDY, path)
    if version > FORMAT_VERSION:
        cause = f"it has format version {version}, but this program reads up to {FORMAT_VERSION}"
        raise InputError(cause, "Update praat-fujisaki.", path)
    try:
        return _statistics(values)
    except ValueError as error:
        raise InputError(str(error), "Correct it, or train again.", path) from None


def _statistics(values: dict[str, Any]) -> CommandStatistics:
    before_phrase, before_accent, accent = (_durations(values.get(name), name) for name in _STATES)
    if not len(before_phrase.chances) == len(before_accent.chances) == len(accent.chances):
        raise ValueError("the three lists of chances must be equally long")
    return CommandStatistics(
        before_phrase,
        before_accent,
        accent,
        _number(values.get("phrase_chance"), "phrase_chance", 1e-9, 1),
        _numbers(values.get("phrase_magnitudes"), "phrase_magnitudes", -100, 100),
        _numbers(values.get("accent_magnitudes"), "accent_magnitudes", -100, 100),
        str(values.get("source", "an unknown source")),
    )


def _durations(entry: Any, name: str) -> Durations:
    if not isinstance(entry, dict):
        raise ValueError(f"'{name}' must hold 'chances' and 'persistence'")
    chances = _numbers(entry.get("chances"), f"{name}.chances", 0, 1)
    if not math.isclose(sum(chances), 1, abs_tol=1e-3):
        raise ValueError(f"'{name}.chances' must add up to 1, not to {sum(chances):g}")
    return Durations(chances, _number(entry.get("persistence"), f"{name}.persistence", 0, 0.9999))


def _numbers(entry: Any, name: str, low: float, high: float) -> tuple[float, ...]:
    if not isinstance(entry, list) or not 1 <= len(entry) <= _MOST_CHANCES:
        raise ValueError(f"'{name}' must be a list of 1 to {_MOST_CHANCES} numbers")
    return tuple(_number(value, name, low, high) for value in entry)


def _number(value: Any, name: str, low: float, high: float) -> float:
    if type(value) not in (int, float) or not low <= value <= high:
        found = "nothing" if value is None else json.dumps(value)[:40]
        raise ValueError(f"'{name}' needs a number from {low:g} to {high:g}, but has {found}")
    return float(value)
