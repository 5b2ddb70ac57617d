"""Read one saved result, with its corrections, into all that the tables and the report need of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError, UsageError, first_few, naming
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Row
from praat_fujisaki.corpus.report.media import Part, write_media
from praat_fujisaki.corpus.tables import Entry, rows_of, speech_span
from praat_fujisaki.formats.any_model import read_draft
from praat_fujisaki.formats.command_tiers import without_commands
from praat_fujisaki.formats.result_json import read_document
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results.reopening import reopen_document
from praat_fujisaki.results.reviewing import fitted_with, journal_path, marks_in
from praat_fujisaki.results.whereabouts import Whereabouts, stored_digest
from praat_fujisaki.study.columns import COLUMNS, Tables, factor_column
from praat_fujisaki.study.contours import Curves, curves_of, equal_parts
from praat_fujisaki.study.labelling import stored_factors
from praat_fujisaki.study.marked import Marking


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
    base_by: str | None = None
    curves: Curves | None = None
    lacking_tiers: tuple[str, ...] = ()

    @property
    def recording(self) -> Row:
        return self.tables["recordings"][0]


@dataclass(frozen=True)
class DescribeTask:
    """`path` is a result's JSON or a lone TextGrid. With `media`, its figures and sounds are written there.

    `speaker` replaces the one that the result records; `folder_name` stands in if it records none. So do `factors`
    and `marking`. The `wanted` tables are made, and with `points` the contours, `per` unit. `found` and `stale` are
    what the folder's owner knows of the result.
    """

    path: Path
    name: str
    speaker: str | None
    folder_name: str
    language: str | None = None
    media: Path | None = None
    players: bool = True
    factors: Mapping[str, str] | None = None
    marking: Marking = Marking()
    wanted: tuple[str, ...] = tuple(COLUMNS)
    per: str | None = None
    points: int = 0
    found: Whereabouts | None = None
    stale: str = ""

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
            entry = replace(entry, speaker=self.speaker or entry.speaker or self.folder_name)
            entry = replace(entry, factors=self.factors or {}, marking=self.marking)
            return Described(rows_of(entry, self.wanted), lacking_tiers=_lacking_tiers(entry))
        document = read_document(self.path)
        result = reopen_document(document, self.path, self.found, with_audio=bool(self.media))
        provenance = document.get("provenance") or {}
        entry = Entry.of(result, self.name, self.speaker or provenance.get("speaker"))
        entry = replace(
            entry,
            speaker=entry.speaker or self.folder_name,
            marks=marks_in(document),
            version=fitted_with(document),
            factors=stored_factors(provenance) if self.factors is None else self.factors,
            marking=self.marking.or_stored(provenance),
        )
        tables, contour = rows_of(entry, self.wanted), result.recording.contour
        tables["recordings"][0]["stale"] = self.stale or None
        return Described(
            tables,
            write_media(result, self.media, stored_digest(document), players=self.players) if self.media else [],
            dict(result.model.dropped),
            result.settings.to_dict(),
            dict(result.method_settings) if self.media else {},  # Only the report tells these two.
            (document.get("versions") or {}) if self.media else {},
            tracked=contour.pitch_range is not None and not contour.corrected,
            speaker_constants=bool(provenance.get("speaker_constants")),
            unsaved=journal_path(self.path).exists(),
            base_by=provenance.get("base_by"),
            curves=curves_in(entry, tables, self.per, self.points) if self.points else None,
            lacking_tiers=_lacking_tiers(entry),
        )


def _lacking_tiers(entry: Entry) -> tuple[str, ...]:
    return entry.marking.lacking(entry.grid, entry.annotation.speaker if entry.annotation else None)


def check_tiers(files: Sequence[Described], marking: Marking) -> list[str]:
    """Warnings about the results that lack a tier of targets or factors. To name one that all lack is an error."""
    lacking = defaultdict(list)
    for file in files:
        for tier in file.lacking_tiers:
            lacking[tier].append(file.recording["file"])
    for tier, names in lacking.items():
        if len(names) == len(files) and tier in (marking.targets, *marking.factor_tiers):
            raise UsageError(
                f"No result has a tier '{tier}'. Check the name. If it was added to the recordings' TextGrids after "
                "the fit, run 'fit' again."
            )
    return [f"There is no tier '{tier}' in {len(names)}: {first_few(names, 5)}." for tier, names in lacking.items()]


def curves_in(entry: Entry, tables: Tables, per: str | None, points: int) -> Curves | None:
    """The contours in the units of `tables`: by default its words, or else the whole utterance."""
    span = speech_span(entry)
    if entry.result is None or span is None:
        return None
    per = per or ("word" if tables["words"] else "utterance")
    if per == "utterance":
        units = equal_parts(*span, [(phrase.t0, phrase.ap) for phrase in entry.model.phrases])
    else:
        label, factors = "target_label" if per == "target" else per, map(factor_column, entry.marking.factor_tiers)
        kept = ("start", "end", "ap", *factors)
        units = [{"unit": row[label]} | {name: row[name] for name in kept} for row in tables[f"{per}s"]]
    return curves_of(entry.model, entry.result.recording.contour, per, units, points)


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
    return Entry(name, settings.speaker or "", draft.finished(), annotation, grid=grid)
