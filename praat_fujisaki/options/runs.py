"""The flags of a run over many files, shared by `fit`, `tables`, `report` and their forms in Praat."""

from __future__ import annotations

import argparse
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from praat_fujisaki.core.settings import Settings
from praat_fujisaki.corpus.run_settings import RUN_OPTIONS, RunOptions, read_settings_file, split
from praat_fujisaki.options.fitting import settings_from

# flag: (metavar, or None for a switch; help)
_FLAGS = {
    "--textgrid": ("FILE", "the TextGrid or .eaf of a single input, or a folder of them (default: beside each input)"),
    "--pitch": ("FILE", "a corrected Pitch or PitchTier for a single sound"),
    "--settings": ("FILE", "a TOML file of settings; flags take precedence"),
    "--jobs": ("N", "how many files to work on at once (default: all cores)"),
    "--scheduler": ("ADDRESS", "use a Dask cluster with shared storage"),
    "--overwrite": (None, "fit every file again, and discard edits to its result"),
    "--manipulation": (None, "also write a Manipulation that plays the model"),
    "--speaker-from": (
        "SOURCE",
        "'folder' (the default), a pattern such as '{speaker}_*', or a table of file, speaker",
    ),
    "--design": (
        "PATTERN|TABLE",
        "the study's factors: a pattern such as '{speaker}_{item}_{condition}', or a table with a column 'file'",
    ),
    "--speaker-constants": (None, "estimate alpha, beta and Fb per speaker, then fit again with them fixed"),
    "--base-by": ("FACTOR", "with --speaker-constants, one Fb per speaker and level of this factor of the design"),
    "--tables": (None, "also write CSV tables of commands, recordings, words, syllables and speakers"),
    "--decimal-comma": (None, "write tables with semicolons and decimal commas, for Excel in most of Europe"),
    "--report": (None, "also write an HTML report"),
    "--no-players": (None, "leave the sound out of the report, which makes it quicker and smaller"),
}


def add_run_options(parser: argparse.ArgumentParser, *flags: str) -> None:
    """The given flags, or all of them."""
    add = parser.add_argument_group("the run", argument_default=argparse.SUPPRESS).add_argument
    for flag in flags or _FLAGS:
        metavar, text = _FLAGS[flag]
        if metavar is None:
            add(flag, action="store_true", help=text)
        else:
            add(flag, metavar=metavar, type=int if flag == "--jobs" else str, help=text)


def choices_from(args: argparse.Namespace, form: Mapping[str, Any] | None = None) -> tuple[Settings, RunOptions]:
    """Flags take precedence over the settings file, and that over the fields of a `form`."""
    base = dict(form or {}) | (read_settings_file(Path(args.settings)) if hasattr(args, "settings") else {})
    settings, options = split(base | {name: getattr(args, name) for name in RUN_OPTIONS if hasattr(args, name)})
    return settings_from(args, settings.to_dict()), options


def add_table_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", help="where to write the tables (default: beside the results)")
    parser.add_argument(
        "--language", metavar="CODE", default=argparse.SUPPRESS, help="for TextGrids that lie without their JSON"
    )
    add_run_options(parser, "--speaker-from", "--decimal-comma", "--jobs")
    parser.set_defaults(tables=True)


def add_report_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", help="where to write the report (default: beside the results)")
    add_run_options(parser, "--speaker-from", "--no-players", "--jobs")
    parser.set_defaults(report=True)
