"""A table of labels under headings for their start, end and text, as MFA, Whisper, Praat and ELAN export it."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.timed_text.cues import LABELS, PHONES, WORDS, Cue, Source
from praat_fujisaki.formats.timed_text.times import divided, in_seconds, seconds

_UNIT = r"(?:time)?(?:s|secs?|seconds|ms|msec|milliseconds|ssmsec|hhmmssms)?"
_HEADINGS = {
    "start": re.compile(rf"(?:word)?(?:begin|start|onset|tmin|xmin|from){_UNIT}"),
    "end": re.compile(rf"(?:word)?(?:end|stop|offset|tmax|xmax|to){_UNIT}"),
    "duration": re.compile(rf"dur(?:ation)?{_UNIT}"),
    "text": re.compile(r"labels?|words?|text|token|transcript(?:ion)?|annotation|utterance|sentence|content|phone"),
    "tier": re.compile(r"type|tier(?:name)?"),
    "speaker": re.compile(r"speaker(?:id|name)?|participant"),
    "file": re.compile(r"file(?:name)?|recording"),
}
_TITLE_LINES = 10
_SEPARATORS = "\t;,| "


class _Header(NamedTuple):
    line: int
    separator: str
    columns: dict[str, int]
    is_milliseconds: bool


def looks_like(head: str) -> bool:
    return _header(head) is not None


def read(source: Source) -> list[Cue]:
    header = _header(source.text)
    assert header is not None
    body = source.text.split("\n", header.line)[header.line :]
    quoting = csv.QUOTE_NONE if header.separator == "\t" and '"\t"' not in source.text else csv.QUOTE_MINIMAL
    reader = csv.reader(io.StringIO("".join(body)), delimiter=header.separator, quoting=quoting)  # type: ignore[arg-type]
    by_file: dict[str, list[Cue]] = {}
    try:
        for cells in reader:
            row = {name: cells[index] if index < len(cells) else "" for name, index in header.columns.items()}
            if row["text"].strip() and not cells[0].startswith("# ") and not _columns(cells):
                by_file.setdefault(row.get("file", ""), []).append(_cue(row, header.line + reader.line_num))
    except csv.Error:
        raise InputError("a quote in this table is never closed", "Close or remove it.") from None
    cues = own_part(by_file, source)
    return divided(cues, 1000) if header.is_milliseconds else in_seconds(cues, source)


def own_part(by_file: dict[str, list[Cue]], source: Source) -> list[Cue]:
    """Of a file that labels several recordings, the part that bears the name of this one."""
    if len(by_file) <= 1:
        return next(iter(by_file.values()), [])
    wanted = (source.recording or source.path).stem.casefold()
    for name, cues in by_file.items():
        bare = re.split(r"[/\\]", name.strip().casefold())[-1]
        if wanted in (bare, bare.rpartition(".")[0]):
            return cues
    cause = f"it labels {len(by_file)} recordings, such as '{next(iter(by_file))}', and none is named '{wanted}'"
    raise InputError(cause, "Name the recording as this file does, or keep only its lines.")


def _cue(row: dict[str, str], line: int) -> Cue:
    for name in ("start", "end", "duration"):
        cell = row.get(name, "").strip()
        if math.isnan(seconds(cell)) and cell.lower() not in ("", "na", "nan", "none", "null"):
            raise InputError(f"'{cell[:30]}' is not a time", "Write seconds, or remove that row.", line=line)
    start = seconds(row["start"])
    end = seconds(row["end"]) if "end" in row else start + seconds(row["duration"])
    tier = row.get("tier", "").strip() or LABELS
    tier = tier.lower() if tier.lower() in (WORDS, PHONES) else tier
    return Cue(start, end, row["text"], tier, "" if " - " in tier else row.get("speaker", "").strip())


def _header(text: str) -> _Header | None:
    for number, line in enumerate(text[:10_000].split("\n")[:_TITLE_LINES], 1):
        for separator in _SEPARATORS:
            cells = line.split(separator)
            if columns := _columns(cells):
                unit = re.search(r"(?<![.a-z])(ms|msec|milliseconds)\b", cells[columns["start"]].lower())
                return _Header(number, separator, columns, unit is not None)
    return None


def _columns(cells: Sequence[str]) -> dict[str, int]:
    """The place of each known heading; empty if this is no header."""
    if not any(cell.strip(' "')[:1].isalpha() for cell in cells[:2]):
        return {}
    names = [re.sub(r"[^a-z0-9]", "", cell.lower()) for cell in cells]
    places = {
        role: [i for i, name in enumerate(names) if heading.fullmatch(name)] for role, heading in _HEADINGS.items()
    }
    columns = {role: found[0] for role, found in places.items() if found}
    return columns if {"start", "text"} <= columns.keys() and {"end", "duration"} & columns.keys() else {}
