"""Where the recordings that are edited come from, and where the edits go: result files, or the caller."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Protocol

from praat_fujisaki.core.errors import FujisakiError, UsageError
from praat_fujisaki.core.result import Result
from praat_fujisaki.formats.result_json import read_header, table_in
from praat_fujisaki.results import reviewing
from praat_fujisaki.results.backups import back_up
from praat_fujisaki.results.checksums import KINDS, checksum, foreign_files
from praat_fujisaki.results.digests import digest, file_digest
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.reviewing import Marks
from praat_fujisaki.results.saving import save_review

_Seen = tuple[int, ...]  # A file's size, time and number; empty if it is missing.


class ChangedOnDisk(FujisakiError):
    """Saving would replace what another program has written."""


class Store(Protocol):
    """One recording with its commands. `doubts` and `marks` are known without opening it; `notes` after."""

    name: str
    doubts: tuple[str, ...]
    marks: Marks
    notes: tuple[str, ...]

    @property
    def journal(self) -> Path:
        """The file for its unsaved edits."""
        ...

    @property
    def stimuli(self) -> Path | None:
        """The folder for its stimuli; None if it has no files."""
        ...

    def refresh(self) -> bool:
        """Bring `doubts` and `marks` up to date, and tell whether another program has written the result."""
        ...

    def is_outdated(self) -> bool:
        """Whether another program has touched a file that `read` read."""
        ...

    def stamp(self) -> str:
        """A text that changes whenever what `save` would replace does."""
        ...

    def has_stamp(self, stamp: str) -> bool: ...

    def read(self) -> Result: ...

    def save(self, result: Result, marks: Marks, *, edited: bool, overwrite: bool) -> None: ...


@dataclass
class FileStore:
    """The result `name` in `folder`."""

    folder: Path
    name: str
    doubts: tuple[str, ...] = ()
    marks: Marks = Marks()
    rmse_st: float | None = None
    notes: tuple[str, ...] = ()
    _listed: _Seen | None = None
    _read: dict[Path, _Seen] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.refresh()

    @property
    def path(self) -> Path:
        return result_path(self.folder, self.name)

    @property
    def journal(self) -> Path:
        return reviewing.journal_path(self.path)

    @property
    def stimuli(self) -> Path:
        return self.folder / "stimuli"

    def refresh(self) -> bool:
        if (seen := _seen(self.path)) == self._listed:
            return False
        header = read_header(self.path)
        self.doubts = tuple(map(str, header.get("doubts", ()))) if header else ("This result cannot be read.",)
        self.marks, self._listed = reviewing.marks_in(header), seen
        error = table_in(header, "statistics").get("rmse_st")
        self.rmse_st = error if isinstance(error, float) else None
        return True

    def is_outdated(self) -> bool:
        return any(_seen(path) != seen for path, seen in self._read.items())

    def stamp(self) -> str:
        """Where the inputs lie is left out, since a run repairs that in passing."""
        header = read_header(self.path)
        others = [file_digest(result_path(self.folder, self.name, kind)) for kind in KINDS if kind != "json"]
        return digest([others, header.get("checksums"), header.get("settings"), asdict(reviewing.marks_in(header))])

    def has_stamp(self, stamp: str) -> bool:
        """The recovery files of 0.2.0 have a stamp of the whole files."""
        files = [result_path(self.folder, self.name, kind) for kind in KINDS]
        return stamp == self.stamp() or stamp == digest([file_digest(path) for path in files])

    def read(self) -> Result:
        own = self._own_files()
        result, header = reopen(self.path), read_header(self.path)
        recording = result.recording
        inputs = filter(None, (recording.path, recording.textgrid_path))
        self._read, self._listed = {path: _seen(path) for path in inputs} | own, own[self.path]
        self.doubts, self.marks, self.notes = result.doubts, reviewing.marks_in(header), ()
        if result.settings.fb is not None and "fb_locked" not in table_in(header, "provenance"):
            self.marks = replace(self.marks, fb_locked=True)  # The fit held it, and nobody has said otherwise.
        if recording.audio is None and table_in(header, "input").get("has_audio"):
            self.notes = (f"{recording.path or 'The sound'} is missing or has changed, so F0 is played as a hum.",)
        return result

    def save(self, result: Result, marks: Marks, *, edited: bool, overwrite: bool) -> None:
        """With `overwrite`, what another program wrote is kept as a backup."""
        if not overwrite:
            self._protect_unread_files()
        elif self.path.exists():
            back_up(self.folder, self.name)
        sound = result.recording.path
        if sound is not None and _seen(sound) != self._read.get(sound):  # It may be another take by now.
            result = replace(result, recording=replace(result.recording, audio=None))
        save_review(result, self.folder, self.name, marks, edited=edited)
        self._read |= self._own_files()
        self.doubts, self.marks, self._listed = result.doubts, marks, self._read[self.path]

    def _own_files(self) -> dict[Path, _Seen]:
        return {path: _seen(path) for path in (self.path, result_path(self.folder, self.name, "TextGrid"))}

    def _protect_unread_files(self) -> None:
        """What a user did to the PitchTier or the Manipulation is not among the commands that were opened."""
        paths = {kind: result_path(self.folder, self.name, kind) for kind in ("PitchTier", "Manipulation")}
        present = {kind: checksum(path, kind) for kind, path in paths.items() if path.is_file()}
        if foreign := foreign_files(self.folder, self.name, present, {}):
            raise ChangedOnDisk(f"{foreign[0].name} was changed by another program. To keep it, rename it first.")


@dataclass
class CallerStore:
    """A result in memory, such as Praat's objects make. The caller takes the edits from the session."""

    result: Result
    journal: Path
    name: str
    doubts: tuple[str, ...] = ()
    marks: Marks = Marks()
    notes: tuple[str, ...] = ()
    stimuli: None = None

    def __post_init__(self) -> None:
        self.marks = Marks(fb_locked=self.result.settings.fb is not None)

    def refresh(self) -> bool:
        return False

    def is_outdated(self) -> bool:
        return False

    def stamp(self) -> str:
        return ""

    def has_stamp(self, stamp: str) -> bool:
        return True

    def read(self) -> Result:
        return self.result

    def save(self, result: Result, marks: Marks, *, edited: bool, overwrite: bool) -> None:
        raise UsageError("These commands have no files. Done takes them back to where they came from.")


def _seen(path: Path) -> _Seen:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_size, status.st_mtime_ns, status.st_ino
