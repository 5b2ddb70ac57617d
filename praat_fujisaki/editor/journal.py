"""Unsaved edits on disk, so that they outlive the page and the process.

The first line of the file is a whole state, and each later line a patch: an edit costs as little in an hour of
speech as in a sentence. A line that a crash cut short is passed over.

An editor holds a lock on its file, which the system lifts when the process ends. A second editor on the same result
leaves that file alone, and writes one of its own.
"""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from praat_fujisaki.core.errors import FujisakiError, InputError
from praat_fujisaki.editor.state import State, difference, patched
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.results.backups import JOURNAL_ENDINGS

_FORMAT_VERSION = 2


def journals_at(path: Path) -> list[Path]:
    """The files of unsaved edits that any editor has written to the result whose first is `path`."""
    return [place for place in _places(path) if place.is_file()]


class Journal:
    def __init__(self, path: Path) -> None:
        self._places = _places(path)
        self._own: Path | None = None
        self._lock: BaseFileLock | None = None
        self._written: State | None = None

    def others(self) -> list[Path]:
        """The files that are not this editor's."""
        return [path for path in journals_at(self._places[0]) if path != self._own]

    def recover(self, saved: State) -> tuple[State, str] | None:
        """The edits that an editor left when it ended, and the stamp of the files that they were made to."""
        path = self._claim(self.others())
        if path is None:
            return None
        state = start = replace(saved, commands={})
        stamp = ""
        with suppress(ValueError, KeyError, TypeError, FujisakiError):
            for line in path.read_bytes().splitlines():
                patch = json.loads(line)
                state, stamp = patched(state, patch), patch.get("stamp", stamp)
        return None if state is start else (state, stamp)

    def record(self, state: State, saved: State, stamp: str) -> None:
        path = self._own or self._claim([place for place in self._places if not place.exists()])
        if path is None:
            raise InputError("too many editors have unsaved edits to this recording", "Close the others.")
        before, self._written = self._written, None  # If writing fails, the next record starts the file anew.
        if before is not None and path.exists():
            with path.open("a", encoding="ascii") as file:
                file.write(json.dumps(difference(before, state)) + "\n")
        else:
            whole = difference(replace(saved, commands={}), state)
            write_text(path, json.dumps({"format_version": _FORMAT_VERSION, "stamp": stamp, **whole}) + "\n")
        self._written = state

    def discard(self) -> None:
        if self._own is not None:
            self._own.unlink(missing_ok=True)
        self.close()
        self._own = self._written = None

    def close(self) -> None:
        """Leave the file for the next editor to recover."""
        if self._lock is not None:
            self._lock.release()
            with suppress(OSError):
                Path(self._lock.lock_file).unlink()
        self._lock = None

    def _claim(self, paths: list[Path]) -> Path | None:
        """The first that no running editor holds."""
        for path in paths:
            lock = FileLock(path.with_name(f"{path.name}.lock"), thread_local=False)
            try:
                lock.acquire(blocking=False)
            except Timeout:
                continue
            except (OSError, NotImplementedError):
                pass  # The folder is read-only, or its drive has no locks. The edits matter more than the lock.
            self._own, self._lock = path, lock
            return path
        return None


def _places(path: Path) -> list[Path]:
    return [path.with_name(path.name + ending) for ending in JOURNAL_ENDINGS]
