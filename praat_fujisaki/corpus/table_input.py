"""Read one saved result, with its corrections, into all that the tables and the report need of it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Row
from praat_fujisaki.corpus.report.media import Part, write_media
from praat_fujisaki.corpus.tables import Entry, Tables, rows_of
from praat_fujisaki.formats.any_model import read_draft
from praat_fujisaki.formats.command_tiers import without_commands
from praat_fujisaki.formats.result_json import read_document
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.reviewing import fitted_with, is_checked, journal_path


@dataclass(frozen=True)
class Described:
    """A result's rows, the parts of its figure, and how it was made. A lone TextGrid tells only the rows."""

    tables: Tables
    parts: list[Part] = field(default_factory=list)
    dropped: Mapping[str, int] = field(default_factory=dict)
    settings: Mapping[str, Any] = field(default_factory=dict)
    method_settings: Mapping[str, Any] = field(default_factory=dict)
    versions: Mapping[str, str] = field(default_factory=dict)
    tracked: bool = False
    speaker_constants: bool = False
    unsaved: bool = False

    @property
    def recording(self) -> Row:
        return self.tables["recordings"][0]


@dataclass(frozen=True)
class DescribeTask:
    """`path` is a result's JSON or a lone TextGrid. With `media`, its figures and sounds are written there.

    `speaker` replaces the one that the result records; `folder_name` stands in if it records none.
    """

    path: Path
    name: str
    speaker: str | None
    folder_name: str
    language: str | None = None
    media: Path | None = None
    players: bool = True

    @property
    def size(self) -> int:
        return self.path.stat().st_size if self.path.is_file() else 0

    def prepare(self) -> None:
        pass

    def run(self) -> Described:
        if self.path.suffix.lower() != ".json":
            with naming(self.path):
                entry = entry_of_grid(
                    read_grid(self.path), self.name, {"language": self.language} if self.language else {}
                )
            return Described(rows_of(replace(entry, speaker=self.speaker or entry.speaker or self.folder_name)))
        result, document = reopen(self.path), read_document(self.path)
        provenance = document.get("provenance") or {}
        entry = Entry.of(result, self.name, self.speaker or provenance.get("speaker"))
        entry = replace(entry, checked=is_checked(document), version=fitted_with(document))
        contour = result.recording.contour
        return Described(
            rows_of(replace(entry, speaker=entry.speaker or self.folder_name)),
            write_media(result, self.media, players=self.players) if self.media else [],
            dict(result.model.dropped),
            result.settings.to_dict(),
            dict(result.method_settings),
            document.get("versions") or {},
            tracked=contour.pitch_range is not None and not contour.corrected,
            speaker_constants=bool(provenance.get("speaker_constants")),
            unsaved=journal_path(self.path).exists(),
        )


def entry_of_grid(grid: Grid, name: str, chosen: Mapping[str, Any]) -> Entry:
    """The commands and words of a TextGrid with command tiers; `chosen` are settings for reading its text."""
    from praat_fujisaki.text.annotate import TextChoice, understand

    draft = read_draft(grid)
    settings = Settings.from_dict({**draft.reading, **chosen})
    try:
        annotation = understand(without_commands(grid), settings, grid.start, grid.end)
    except TextChoice:
        raise
    except InputError:  # Commands without any text are a table too.
        annotation = None
    return Entry(name, settings.speaker or "", draft.finished(), annotation)
