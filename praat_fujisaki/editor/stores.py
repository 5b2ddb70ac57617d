"""Where the recordings that are edited come from, and where the edits go: result files, or the caller."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Protocol

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import FujisakiError, UsageError
from praat_fujisaki.core.result import Result
from praat_fujisaki.corpus.fitting import digest, file_digest
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.result_json import document_text, read_document
from praat_fujisaki.formats.sources import read_source
from praat_fujisaki.results import reviewing
from praat_fujisaki.results.checksums import KINDS, checksum, foreign_files
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.saving import save


class ChangedOnDisk(FujisakiError):
    """Saving would replace what another program has written."""


class Store(Protocol):
    """One recording with its commands. `doubts` and `checked` are known without opening it; `notes` after."""

    name: str
    doubts: tuple[str, ...]
    checked: bool
    notes: tuple[str, ...]

    @property
    def journal(self) -> Path:
        """The file for its unsaved edits."""
        ...

    def stamp(self) -> str:
        """A text that changes whenever what `save` would replace does."""
        ...

    def read(self) -> Result: ...

    def save(self, result: Result, *, checked: bool, edited: bool, overwrite: bool) -> None: ...


@dataclass
class FileStore:
    """The result `name` in `folder`. `source` is its recording, if the user has said where that is now."""

    folder: Path
    name: str
    doubts: tuple[str, ...] = ()
    checked: bool = False
    source: Path | None = None
    notes: tuple[str, ...] = ()

    @property
    def path(self) -> Path:
        return result_path(self.folder, self.name)

    @property
    def journal(self) -> Path:
        return reviewing.journal_path(self.path)

    def stamp(self) -> str:
        return digest([file_digest(result_path(self.folder, self.name, kind)) for kind in KINDS])

    def read(self) -> Result:
        result, document = reopen(self.path), read_document(self.path)
        self.doubts, self.checked = result.doubts, reviewing.is_checked(document)
        if result.recording.audio is None and self._is_made_from_source(document):
            audio = read_source(self.source, result.settings)
            if not isinstance(audio, Contour):
                return replace(result, recording=replace(result.recording, audio=audio, path=self.source))
        if result.recording.audio is None and document["input"]["has_audio"]:
            self.notes = (
                f"{result.recording.path or 'The sound'} is missing or has changed, so F0 is played as a hum.",
            )
        return result

    def save(self, result: Result, *, checked: bool, edited: bool, overwrite: bool) -> None:
        if not overwrite:
            self._protect_unread_files()
        earlier = reviewing.readable_document(self.path)
        provenance = reviewing.reviewed(earlier, checked=checked, edited=edited)
        save(result, self.folder, name=self.name, overwrite=True, provenance=provenance)
        if result.recording.audio is None and "input" in earlier:  # So that the sound is found once it is back.
            write_text(self.path, document_text(read_document(self.path) | {"input": earlier["input"]}))
        self.doubts, self.checked = result.doubts, checked

    def _protect_unread_files(self) -> None:
        """What a user did to the PitchTier or the Manipulation is not among the commands that were opened."""
        paths = {kind: result_path(self.folder, self.name, kind) for kind in ("PitchTier", "Manipulation")}
        present = {kind: checksum(path, kind) for kind, path in paths.items() if path.is_file()}
        if foreign := foreign_files(self.folder, self.name, present, {}):
            raise ChangedOnDisk(f"{foreign[0].name} was changed by another program. To keep it, rename it first.")

    def _is_made_from_source(self, document: dict[str, Any]) -> bool:
        return self.source is not None and self.source.stat().st_size == document["input"].get("bytes")


@dataclass
class CallerStore:
    """A result in memory, such as Praat's objects make. The caller takes the edits from the session."""

    result: Result
    journal: Path
    name: str
    doubts: tuple[str, ...] = ()
    checked: bool = False
    notes: tuple[str, ...] = ()

    def stamp(self) -> str:
        return ""

    def read(self) -> Result:
        return self.result

    def save(self, result: Result, *, checked: bool, edited: bool, overwrite: bool) -> None:
        raise UsageError("These commands have no files. Done takes them back to where they came from.")
