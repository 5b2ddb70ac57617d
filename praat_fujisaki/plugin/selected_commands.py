"""The selected TextGrid's commands together with their recording, as the editing commands need them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.core.draft import Draft
from praat_fujisaki.core.errors import InputError, UsageError, naming
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.parameters import Parameter
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import OF_CONSTANTS, OF_READING, settings_among
from praat_fujisaki.core.types import Span
from praat_fujisaki.formats.command_tiers import read_commands
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.plugin.before_tier import before_in
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import Group, one_group
from praat_fujisaki.results import correcting

OVERWRITE = (Parameter(False, "replace the file", name="overwrite", annotation=bool),)


@dataclass(frozen=True)
class Given:
    """`name` is the TextGrid's, and `chosen` holds the settings in "More options"."""

    group: Group
    name: str
    grid: Grid
    draft: Draft
    options: dict[str, Any]
    chosen: dict[str, Any]

    def apply(self, **settings: Any) -> Result:
        with self._inputs() as (source, keywords):
            return correcting.apply(source, self.grid, self.chosen | settings, words=False, **keywords)

    def refine(self, amplitudes_only: bool, time_range: Span | None) -> tuple[Result, Result]:
        with self._inputs() as (source, keywords):
            keywords |= {"amplitudes_only": amplitudes_only, "time_range": time_range}
            return correcting.refine(source, self.grid, self.chosen, **keywords)

    def notes(self, result: Result) -> list[str]:
        """The warnings, and what a user might not expect of this selection."""
        notes = [*result.warnings, *self.group.notes]
        if self.group.pitch is not None:
            notes.append(f"F0 was taken from the selected {self.group.pitch}, not measured in the sound.")
        if before_in(self.grid):
            notes.append(f'TextGrid {self.name} comes from "Change commands...", so it is no analysis of a recording.')
        return notes

    @contextmanager
    def _inputs(self) -> Iterator[tuple[Any, dict[str, Any]]]:
        group = self.group
        try:
            yield group.source.read_source(), {"pitch": group.pitch and group.pitch.read(), "name": group.source.name}
        except InputError as error:
            names = {"the TextGrid": str(group.grid), group.source.name: str(group.source)}
            error.source = names.get(error.source or group.source.name, error.source)
            raise


def given_commands(request: Request, own: Iterable[Parameter] = ()) -> Given:
    """Read the selection and "More options"; a label that cannot be read is reported before any other work."""
    options = request.options(OF_READING, OF_CONSTANTS, own)
    if "in_editor" in request.fields and not request.selected("Sound", "LongSound"):
        raise UsageError('This editor has no sound. Select the Sound and the TextGrid, and choose "View & Edit".')
    group = one_group(request, needs_grid=True)
    selected = request.one("TextGrid")
    with naming(selected):
        grid = read_grid(selected.read())
        draft = read_commands(grid)
    return Given(group, selected.name, grid, draft, options, settings_among(options))


def time_range(request: Request) -> Span | None:
    """The form's time range or the editor's selection; two equal times mean everything, as elsewhere in Praat."""
    start, end = request.number("from_time"), request.number("to_time")
    if end < start:
        raise UsageError(f"The time range must end after it starts, but is {start:g} to {end:g} s.")
    return (start, end) if start < end else None


def renamed(result: Result, name: str) -> Result:
    """The result under the name that its objects should get."""
    return replace(result, recording=replace(result.recording, name=name))


def free_path(path: Path, allowed: bool) -> Path:
    if path.exists() and not allowed:
        raise InputError("this file exists", 'Choose another name, or put --overwrite in "More options".', path)
    return path


def with_suffix(path: Path, suffix: str) -> Path:
    """These formats are known by their extension alone, so it is added if the user left it out."""
    return path if path.suffix.lower() == suffix.lower() else path.with_name(path.name + suffix)
