"""What the forms for stimuli and listening tests have in common: their fields, and the selected objects."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import OF_READING, Settings
from praat_fujisaki.formats.any_model import read_draft
from praat_fujisaki.formats.command_tiers import has_commands
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.operations._stimuli import OneRecording
from praat_fujisaki.plugin.request import Request, Selected
from praat_fujisaki.plugin.selected_commands import time_range
from praat_fujisaki.plugin.selection import Group, groups, one_group
from praat_fujisaki.stimuli.originals import Opener, Original, judged_by_name, open_original

Asked = TypeVar("Asked", bound=OneRecording)

_SECOND = "to second TextGrid"


def variation_in(request: Request) -> tuple[dict[str, Any], Request]:
    """The parameters behind a continuum's fields, and the request without the TextGrid that it leads to."""
    vary, grids = request.text("vary"), request.selected("TextGrid")
    values: dict[str, Any] = {"time_range": time_range(request)}
    if request.fields.get("new_command", "no") != "no":
        values["add"] = request.text("new_command")
    if vary != _SECOND:
        return values | {vary.lower(): (request.number("first"), request.number("last"))}, request
    if len(grids) != 2:
        raise request.wrong_selection("a Sound and two TextGrids with commands; the steps lead to the lower one")
    rest = replace(request, objects=tuple(item for item in request.objects if item != grids[1]))
    return values | {"to": _model_in(grids[1])}, rest


def with_selected_result(request: Request, parameters: Asked) -> Asked:
    """The selected recording and commands as `input`, read with the settings that are then taken out."""
    of_reading = {each.name for each in OF_READING}
    rest = {name: value for name, value in parameters.chosen.items() if name not in of_reading}
    return replace(parameters, input=one_result(request, parameters.chosen), chosen=rest)


def one_result(request: Request, chosen: Mapping[str, Any]) -> Result:
    """The selected recording with the commands of the selected TextGrid."""
    if len(request.selected("TextGrid")) != 1:
        raise request.wrong_selection("one Sound together with one TextGrid that holds its commands")
    take = _original(one_group(request, needs_grid=True), chosen)
    if take.given is None:
        raise InputError(
            "this TextGrid holds no commands", 'Choose the one that "Fit model..." made.', request.one("TextGrid")
        )
    return take.given


def selected_originals(request: Request, chosen: Mapping[str, Any]) -> list[Opener]:
    if not request.selected("Sound", "LongSound"):
        raise request.wrong_selection('Sounds, with or without their TextGrids, or give a folder as "Recordings"')
    return [partial(_original, group, chosen) for group in groups(request)]


def _original(group: Group, chosen: Mapping[str, Any]) -> Original:
    with naming(group.grid):
        grid = group.grid and read_grid(group.grid.read())
        if group.grid is None or not grid or not has_commands(grid):
            settings = Settings.from_dict(chosen)
            return Original(group.load(settings, grid), settings)
        read_draft(grid)  # So that a label that cannot be read is reported with the TextGrid's name.
    with naming(group.source):
        pitch = group.pitch and group.pitch.read()
        take = open_original(group.source.read_source(), chosen, model=grid, pitch=pitch, name=group.source.name)
    result = judged_by_name(take.result(), group.grid.name)
    if group.pitch is not None:
        note = f"F0 was taken from the selected {group.pitch}, not measured in the sound."
        result = replace(result, warnings=(*result.warnings, note))
    return Original.of(replace(result, warnings=(*result.warnings, *group.notes)))


def _model_in(grid: Selected) -> Model:
    with naming(grid):
        return read_draft(read_grid(grid.read())).finished()
