"""The choices that concern a run as a whole, and the TOML file that can hold them with the settings of a fit."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError, UsageError, unknown_name
from praat_fujisaki.core.parameters import check_fields, declared, parameter
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.formats.nested import parse_toml

FORMAT_VERSION = 1
_TABLES = ("tiers", "parameters")


def _of_the_run(default: Any, help: str, **more: Any) -> Any:
    return parameter(default, help, group="the run", **more)


@dataclass(frozen=True, kw_only=True)
class RunOptions:
    """None of them but the speakers' constants and the files that they name changes a fit."""

    textgrid: str | None = _of_the_run(
        None,
        "the TextGrid or .eaf of a single input, or a folder of them (default: beside each input)",
        names="file",
        label="TextGrid folder",
    )
    pitch: str | None = _of_the_run(None, "a corrected Pitch or PitchTier for a single sound", names="file")
    jobs: int | None = _of_the_run(None, "how many files to work on at once (default: all cores)", least=1)
    scheduler: str | None = _of_the_run(None, "use a Dask cluster with shared storage", unit="ADDRESS")
    overwrite: bool = _of_the_run(False, "fit every file again, and discard edits to its result")
    manipulation: bool = _of_the_run(False, "also write a Manipulation that plays the model")
    speaker_from: str | None = _of_the_run(
        None,
        "who speaks: 'folder' (the default), a pattern such as '{speaker}_*', or a table of file, speaker",
        unit="SOURCE",
        names="file or text",
    )
    design: str | None = _of_the_run(
        None,
        "the study's factors: a pattern such as '{speaker}_{item}_{condition}', or a table with a column 'file'",
        unit="PATTERN|TABLE",
        names="file or text",
    )
    factor_tiers: str | None = _of_the_run(
        None, "tiers whose labels are the levels of more factors, with commas between their names", unit="TIERS"
    )
    targets: str | None = _of_the_run(
        None, "the tier that marks target words or regions", unit="TIER", label="Tier of targets"
    )
    speaker_constants: bool = _of_the_run(
        False, "estimate alpha, beta and Fb per speaker, then fit again with them fixed"
    )
    base_by: str | None = _of_the_run(
        None, "with --speaker-constants, one Fb per speaker and level of this factor of the design", unit="FACTOR"
    )
    tables: bool = _of_the_run(False, "also write CSV tables of commands, words, contours and more")
    per: str | None = _of_the_run(
        None,
        "the unit by which the table of contours normalises time (default: word, if there are words)",
        choices=("word", "syllable", "target", "utterance"),
    )
    points: int = _of_the_run(10, "how many points each such unit gets", least=1, most=200)
    decimal_comma: bool = _of_the_run(
        False, "write tables with semicolons and decimal commas, for Excel in most of Europe"
    )
    report: bool = _of_the_run(False, "also write an HTML report")
    no_players: bool = _of_the_run(False, "leave the sound out of the report, which makes it quicker and smaller")
    speakers: tuple[str, ...] = ()  # Where the setting `speaker` was given several names.

    def __post_init__(self) -> None:
        check_fields(self)
        if self.base_by and not self.speaker_constants:
            raise UsageError("--base-by divides the speakers' constants, so it needs --speaker-constants too.")


RUN_OPTIONS = tuple(each.name for each in declared(RunOptions))


def split(values: Mapping[str, Any]) -> tuple[Settings, RunOptions]:
    """Sort names and values into the settings of each fit and the options of the run; a misspelt name is an error."""
    known = [*Settings().to_dict(), *RUN_OPTIONS]
    for name in values:
        if name not in known:
            raise unknown_name("setting", name, known)
    of_fits = {name: value for name, value in values.items() if name not in RUN_OPTIONS}
    options = RunOptions(**{name: value for name, value in values.items() if name in RUN_OPTIONS})
    if isinstance(of_fits.get("speaker"), list | tuple):
        speakers = tuple(dict.fromkeys(of_fits["speaker"]))
        of_fits["speaker"] = speakers[0] if speakers else None
        options = replace(options, speakers=speakers if len(speakers) > 1 else ())
    return Settings.from_dict(of_fits), options


def laid_over(base: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """`base` with `values` in its place, entry by entry in the tables of tiers and parameters."""
    tables = {name: {**base[name], **dict(values[name])} for name in _TABLES if name in base and name in values}
    return {**base, **values, **tables}


def with_settings_file(path: Place | None, chosen: Mapping[str, Any]) -> tuple[Settings, RunOptions]:
    """What the user chose, laid over what the file holds."""
    return split(laid_over({} if path is None else read_settings_file(Path(path)), chosen))


def read_settings_file(path: Path) -> dict[str, Any]:
    """The checked names and values in a TOML file. Its paths count from its own folder."""
    try:
        values = _checked(_parsed(read_text(path)[0]))
    except InputError as error:
        raise UsageError(str(error)) from None
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None
    for each in (*declared(Settings), *declared(RunOptions)):
        if each.names and isinstance(values.get(each.name), str):
            beside = path.parent / os.path.expanduser(values[each.name])
            if each.names != "file or text" or os.path.isfile(beside):
                values[each.name] = os.path.abspath(beside)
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


def _parsed(text: str) -> dict[str, Any]:
    try:
        return parse_toml(text)
    except ValueError as error:
        raise UsageError(
            f'this is not valid TOML: {error}. Write lines such as language = "de" and alpha = 2.5, '
            "and put a Windows path in 'single quotes'."
        ) from None
