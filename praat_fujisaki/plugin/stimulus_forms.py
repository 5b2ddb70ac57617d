"""What the forms for stimuli and listening tests have in common: their fields, and the selected objects."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.any_model import read_draft
from praat_fujisaki.formats.command_tiers import has_commands
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.plugin.request import Request, Selected
from praat_fujisaki.plugin.selected_commands import time_range
from praat_fujisaki.plugin.selection import Group, groups, one_group
from praat_fujisaki.stimuli.continua import Continuum
from praat_fujisaki.stimuli.originals import Opener, Original, find_originals, marked_if_changed, open_original

_SECOND = "to second TextGrid"


def add_file_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--name")
    parser.add_argument("--overwrite", action="store_true")


def optional_path(request: Request, name: str) -> Path | None:
    return request.path(name) if request.text(name).strip() else None


def choice_in(request: Request) -> dict[str, Any]:
    """Which commands, as keywords of `change` and `continuum`."""
    word = request.text("word").strip() or None
    return {"commands": request.text("commands"), "time_range": time_range(request), "word": word}


def continuum_in(request: Request) -> tuple[Continuum, Request]:
    """The continuum, and the request without the TextGrid that it leads to."""
    vary, steps = request.text("vary"), int(request.number("steps"))
    grids = request.selected("TextGrid")
    if vary != _SECOND:
        ends: dict[str, Any] = {vary.lower(): (request.number("first"), request.number("last"))}
        return Continuum.asked(steps, **(choice_in(request) | ends)), request
    if len(grids) != 2:
        raise request.wrong_selection("a Sound and two TextGrids with commands; the steps lead to the lower one")
    rest = replace(request, objects=tuple(item for item in request.objects if item != grids[1]))
    return Continuum.asked(steps, **choice_in(request), to=_model_in(grids[1])), rest


def one_result(request: Request, chosen: Mapping[str, Any]) -> Result:
    """The selected recording with the commands of the selected TextGrid."""
    if len(request.selected("TextGrid")) != 1:
        raise request.wrong_selection("one Sound together with one TextGrid that holds its commands")
    take = _take(one_group(request, needs_grid=True), chosen)
    if take.given is None:
        raise InputError(
            "this TextGrid holds no commands", 'Choose the one that "Fit model..." made.', request.one("TextGrid")
        )
    return take.given


def takes_in(request: Request, options: Namespace, chosen: Mapping[str, Any]) -> list[Opener]:
    """The recordings in the field "Recordings" or, if that is empty, the selected ones."""
    if place := optional_path(request, "recordings"):
        return find_originals(place, chosen, options.textgrid)
    if not request.selected("Sound", "LongSound"):
        raise request.wrong_selection('Sounds, with or without their TextGrids, or give a folder as "Recordings"')
    return [partial(_take, group, chosen) for group in groups(request)]


def _take(group: Group, chosen: Mapping[str, Any]) -> Original:
    with naming(group.grid):
        grid = group.grid and read_grid(group.grid.read())
        if group.grid is None or not grid or not has_commands(grid):
            settings = Settings.from_dict(chosen)
            return Original(group.load(settings, grid), settings)
        read_draft(grid)  # So that a label that cannot be read is reported with the TextGrid's name.
    with naming(group.source):
        pitch = group.pitch and group.pitch.read()
        take = open_original(group.source.read_source(), chosen, model=grid, pitch=pitch, name=group.source.name)
    result = marked_if_changed(take.result(), group.grid.name)
    if group.pitch is not None:
        note = f"F0 was taken from the selected {group.pitch}, not measured in the sound."
        result = replace(result, warnings=(*result.warnings, note))
    return Original.of(replace(result, warnings=(*result.warnings, *group.notes)))


def _model_in(grid: Selected) -> Model:
    with naming(grid):
        return read_draft(read_grid(grid.read())).finished()
