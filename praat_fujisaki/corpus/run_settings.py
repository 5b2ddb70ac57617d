"""The choices that concern a run as a whole, and the TOML file that can hold them with the settings of a fit."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError, UsageError, unknown_name
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.encodings import read_text

FORMAT_VERSION = 1
_PATHS = ("textgrid", "pitch", "function_words", "tone_table", "prototype", "trained")
_TABLES = ("tiers", "parameters")


@dataclass(frozen=True, kw_only=True)
class RunOptions:
    """docs/corpus.md describes each. None of them but the speakers' constants and the two paths changes a fit."""

    textgrid: str | None = None
    pitch: str | None = None
    jobs: int | None = None
    scheduler: str | None = None
    overwrite: bool = False
    manipulation: bool = False
    speaker_from: str | None = None
    design: str | None = None
    speaker_constants: bool = False
    base_by: str | None = None
    tables: bool = False
    decimal_comma: bool = False
    report: bool = False
    no_players: bool = False

    def __post_init__(self) -> None:
        for item in fields(self):
            value = getattr(self, item.name)
            if item.default is False and not isinstance(value, bool):
                raise UsageError(f"{item.name}={value!r} must be true or false.")
            if item.name == "jobs":
                if value is not None and (type(value) is not int or value < 1):
                    raise UsageError(f"jobs={value!r} must be 1 or more. Leave it out to use all cores.")
            elif item.default is None and value is not None:
                if not isinstance(value, str | os.PathLike):
                    raise UsageError(f"{item.name}={value!r} must be text.")
                object.__setattr__(self, item.name, os.fspath(value))
        if self.base_by and not self.speaker_constants:
            raise UsageError("--base-by divides the speakers' constants, so it needs --speaker-constants too.")


RUN_OPTIONS = tuple(item.name for item in fields(RunOptions))


def split(values: Mapping[str, Any]) -> tuple[Settings, RunOptions]:
    """Sort names and values into the settings of each fit and the options of the run; a misspelt name is an error."""
    known = [*Settings().to_dict(), *RUN_OPTIONS]
    for name in values:
        if name not in known:
            raise unknown_name("setting", name, known)
    settings = Settings.from_dict({name: value for name, value in values.items() if name not in RUN_OPTIONS})
    return settings, RunOptions(**{name: value for name, value in values.items() if name in RUN_OPTIONS})


def laid_over(base: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """`base` with `values` in its place, entry by entry in the tables of tiers and parameters."""
    tables = {name: {**base[name], **dict(values[name])} for name in _TABLES if name in base and name in values}
    return {**base, **values, **tables}


def read_settings_file(path: Path) -> dict[str, Any]:
    """The checked names and values in a TOML file. Its paths count from its own folder."""
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib

    try:
        text = read_text(path)[0].replace("\r\n", "\n").replace("\r", "\n")
        values = _checked(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        raise UsageError(
            f'{path}: this is not valid TOML: {error}. Write lines such as language = "de" and alpha = 2.5, '
            "and put a Windows path in 'single quotes'."
        ) from None
    except InputError as error:
        raise UsageError(str(error)) from None
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None
    for name in (*_PATHS, "speaker_from", "design"):
        if isinstance(values.get(name), str):
            beside = path.parent / os.path.expanduser(values[name])
            if name in _PATHS or os.path.isfile(beside):
                values[name] = os.path.abspath(beside)
    return values


def _checked(document: Mapping[str, Any]) -> dict[str, Any]:
    values = {name.replace("-", "_"): value for name, value in document.items()}
    if len(values) < len(document):
        raise UsageError("a setting is given twice, once with - and once with _. Remove one.")
    version = values.pop("format_version", FORMAT_VERSION)
    if not isinstance(version, int) or version > FORMAT_VERSION:
        raise UsageError(
            f"its format_version is {version!r}, but this release reads up to {FORMAT_VERSION}. Update praat-fujisaki."
        )
    split(values)
    return values
