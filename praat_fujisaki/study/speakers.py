"""Who speaks in each recording: from its folder, a pattern in its name, or a table."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Callable, Sequence
from pathlib import Path, PurePosixPath

from praat_fujisaki.batch.discovery import Input, located
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.study.file_table import speaker_finder

_PLACEHOLDER = re.compile(r"(\{speaker(?::\d+)?\}|\*|\?)")


def speakers_of(inputs: Sequence[Input], source: str | None) -> list[str | None]:
    """Each input's speaker, or None where the pattern or table does not tell."""
    if source in (None, "folder"):
        return list(_from_folders(inputs))
    assert source is not None
    find = speaker_finder(Path(source), inputs) if os.path.isfile(source) else _from_pattern(source)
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
