"""Unsaved edits on disk, so that they outlive the page and the process.

The first line of the file is a whole state, and each later line a patch: an edit costs as little in an hour of
speech as in a sentence. A line that a crash cut short is passed over.
"""

from __future__ import annotations

import json
from contextlib import suppress
from pathlib import Path

from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.editor.state import State, difference, patched
from praat_fujisaki.formats.atomic import write_text

_FORMAT_VERSION = 1


class Journal:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._written: State | None = None

    def recover(self) -> tuple[State, str] | None:
        """The edits that were left, and the stamp of the files that they were made to."""
        if not self._path.is_file():
            return None
        state, stamp = None, ""
        with suppress(ValueError, KeyError, TypeError, FujisakiError):
            for line in self._path.read_bytes().splitlines():
                patch = json.loads(line)
                state, stamp = patched(state, patch), patch.get("stamp", stamp)
        return None if state is None else (state, stamp)

    def record(self, state: State, stamp: str) -> None:
        before, self._written = self._written, None  # If writing fails, the next record starts the file anew.
        if before is not None and self._path.exists():
            with self._path.open("a", encoding="ascii") as file:
                file.write(json.dumps(difference(before, state)) + "\n")
        else:
            first = {"format_version": _FORMAT_VERSION, "stamp": stamp, **difference(None, state)}
            write_text(self._path, json.dumps(first) + "\n")
        self._written = state

    def discard(self) -> None:
        self._written = None
        self._path.unlink(missing_ok=True)
