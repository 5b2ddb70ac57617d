"""How a folder's tables and report were last written, so that they can be brought up to date in the same way."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.result_json import table_in
from praat_fujisaki.results import named_files
from praat_fujisaki.results.digests import file_digest

_FILE = ".fujisaki-exports"
_OPTIONS = {"tables": ("per", "points", "decimal_comma", "speaker_from"), "report": ("no_players", "speaker_from")}


def record(folder: Path, options: RunOptions, language: str | None, written: Sequence[Path]) -> None:
    records = _read(folder)
    for command in (command for command in _OPTIONS if getattr(options, command)):
        own = [path for path in written if (path.suffix == ".html") == (command == "report")]
        records[command] = {
            "options": {name: getattr(options, name) for name in _OPTIONS[command]},
            "speaker_table": named_files.entry(options.speaker_from, folder),
            "language": language,
            "files": {path.name: file_digest(path) for path in own},
        }
    with suppress(OSError, FujisakiError):  # Without it, they are only said to be out of date.
        write_text(folder / _FILE, json.dumps(records, sort_keys=True))


def is_as_written(folder: Path, command: str) -> bool:
    """Whether the files of "tables" or "report" are known, and nobody has changed one, as in a spreadsheet."""
    digests = table_in(table_in(_read(folder), command), "files")
    present = {name: found for name in digests if (found := file_digest(folder / name))}
    return bool(present) and all(digests[name] == found for name, found in present.items())


def as_last_time(folder: Path, command: str, options: RunOptions) -> tuple[RunOptions, str | None]:
    """Options for that command alone, with the earlier ones wherever `options` has a default; and the language."""
    last, plain = table_in(_read(folder), command), RunOptions()
    values = dict(table_in(last, "options"))
    if table := named_files.place_of(table_in(last, "speaker_table"), folder):
        values["speaker_from"] = str(table)
    open_ = [name for name in _OPTIONS[command] if name in values and getattr(options, name) == getattr(plain, name)]
    options = replace(options, tables=command == "tables", report=command == "report")
    return replace(options, **{name: values[name] for name in open_}), last.get("language")


def _read(folder: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError):
        if isinstance(records := json.loads((folder / _FILE).read_bytes()), Mapping):
            return dict(records)
    return {}
