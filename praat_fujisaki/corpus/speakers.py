"""Who speaks in each recording: from its folder, a pattern in its name, or a table."""

from __future__ import annotations

import csv
import io
import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path, PurePosixPath

from praat_fujisaki.batch.discovery import Input, folded, located
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.formats.sources import kind_of

_PLACEHOLDER = re.compile(r"(\{speaker(?::\d+)?\}|\*|\?)")
_FILE_HEADINGS = ("file", "filename", "recording", "name", "path")
_SPEAKER_HEADINGS = ("speaker", "speakerid", "talker", "participant", "subject")


def speakers_of(inputs: Sequence[Input], source: str | None) -> list[str | None]:
    """Each input's speaker, or None where the pattern or table does not tell."""
    if source in (None, "folder"):
        return list(_from_folders(inputs))
    assert source is not None
    find = _from_table(Path(source)) if os.path.isfile(source) else _from_pattern(source)
    speakers = [find(item) for item in inputs]
    if inputs and not any(speakers):
        raise UsageError(
            f"--speaker-from '{source}' gives a speaker for none of the recordings, such as '{inputs[0].name}'. "
            "Check it against their names."
        )
    return [speaker and unicodedata.normalize("NFC", speaker) for speaker in speakers]


def no_speaker(path: Path, source: str | None) -> Failure:
    cause = f"--speaker-from '{source}' gives no speaker for it"
    return Failure(str(path), cause, "Add it to the table, or change the pattern.")


def _from_folders(inputs: Sequence[Input]) -> list[str]:
    """The folder that holds each file, with as much of its path as tells it from the others."""
    folders = [located(item.path).parent.parts for item in inputs]
    shared = len(os.path.commonprefix(folders))
    return [unicodedata.normalize("NFC", "/".join(parts[shared:] or parts[-1:])) for parts in folders]


def _from_pattern(pattern: str) -> Callable[[Input], str | None]:
    text = unicodedata.normalize("NFC", pattern)
    if "{speaker" in text:
        text = "^" + "".join(map(_as_regex, _PLACEHOLDER.split(text.replace("\\", "/")))) + "$"
    try:
        regex = re.compile(text, re.IGNORECASE)
    except re.error:
        regex = re.compile("")
    if not regex.groups:
        raise UsageError(
            f"--speaker-from '{pattern}' is neither the word 'folder', nor a table that exists, "
            "nor a pattern such as '{speaker}_*'."
        )
    with_folders = "/" in pattern or ("{speaker" in pattern and "\\" in pattern)

    def find(item: Input) -> str | None:
        folder = PurePosixPath(item.name).parent if with_folders else PurePosixPath()
        for name in (item.path.stem, item.path.name):
            if match := regex.search(unicodedata.normalize("NFC", str(folder / name))):
                return match[regex.groupindex.get("speaker", 1)]
        return None

    return find


def _as_regex(part: str) -> str:
    if placeholder := re.fullmatch(r"\{speaker(?::(\d+))?\}", part):
        return f"([^/]{{{placeholder[1]}}})" if placeholder[1] else "([^/]+?)"
    return {"*": ".*?", "?": "[^/]"}.get(part, re.escape(part))


def _from_table(path: Path) -> Callable[[Input], str | None]:
    table: dict[tuple[str, ...], str] = {}
    for line, file, speaker in _table_rows(path):
        if table.setdefault(_parts(file), speaker) != speaker:
            raise InputError(
                f"'{file}' is listed with two speakers, '{table[_parts(file)]}' and '{speaker}'",
                "Keep one row, or give each file's folder too, as in anna/story.",
                path,
                line,
            )

    by_name = defaultdict(list)
    for parts in table:
        by_name[parts[-1:]].append(parts)

    def find(item: Input) -> str | None:
        """The row whose path ends most like the recording's; it may come from another machine."""
        own = _parts(os.path.abspath(item.path))
        agreeing: dict[int, set[str]] = defaultdict(set)
        for parts in by_name[own[-1:]]:
            shared = len(os.path.commonprefix([own[::-1], parts[::-1]]))
            if shared >= min(len(parts), len(_parts(item.name))):
                agreeing[shared].add(table[parts])
        best = agreeing[max(agreeing, default=0)]
        return best.pop() if len(best) == 1 else None

    return find


def _parts(file: str) -> tuple[str, ...]:
    """A file's folders and its name less the extension, however the table spells them."""
    path = PurePosixPath(file.replace("\\", "/"))
    return PurePosixPath(folded(str(path.with_suffix("") if kind_of(Path(path.name)) else path))).parts


def _table_rows(path: Path) -> list[tuple[int, str, str]]:
    """(line, file, speaker), from the columns of those names or, without a header, from the only two."""
    if path.name.lower().endswith(".fujisaki.csv"):
        raise UsageError(f"{path}: new tables would replace this one. Save it under another name, and give that.")
    text = read_text(path)[0]
    readings = [_cells(text, separator) for separator in "\t;,| "]
    for rows in readings:
        for index, (_, cells) in enumerate(rows):
            headings = [re.sub(r"[\W_]", "", cell.lower()) for cell in cells]
            file, speaker = (
                next((headings.index(name) for name in names if name in headings), None)
                for names in (_FILE_HEADINGS, _SPEAKER_HEADINGS)
            )
            if file is not None and speaker is not None:
                full = [
                    (line, row) for line, row in rows[index + 1 :] if len(row) > max(file, speaker) and row != cells
                ]
                return [(line, row[file], row[speaker]) for line, row in full if row[file] and row[speaker]]
    for rows in readings:
        filled = [(line, [cell for cell in cells if cell]) for line, cells in rows]
        if max((len(cells) for _, cells in filled), default=0) == 2:
            return [(line, cells[0], cells[1]) for line, cells in filled if len(cells) == 2]
    raise InputError("this table has no columns 'file' and 'speaker'", "Give it a header with those names.", path)


def _cells(text: str, separator: str) -> list[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    try:
        return [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
    except csv.Error:
        return []
