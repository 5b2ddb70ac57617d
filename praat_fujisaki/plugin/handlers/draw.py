"""The command "Draw..."."""

from __future__ import annotations

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import naming
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import OF_FITTING, OF_READING
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.command_tiers import has_commands
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.plugin import picture
from praat_fujisaki.plugin.before_tier import before_in
from praat_fujisaki.plugin.delivering import report
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import Group, one_group
from praat_fujisaki.render.drawing.figures import figure_of, figure_of_change, figure_of_model
from praat_fujisaki.render.drawing.scene import Figure
from praat_fujisaki.results import correcting


def handle(request: Request, reply: Reply) -> None:
    start, end = request.number("from_time"), request.number("to_time")
    span = (None, None) if start == end else (start, end if end else None)
    if [item.kind for item in request.objects] == ["TextGrid"]:
        figure = _of_commands(request, *span)
    else:
        group = one_group(request)
        with naming(group.grid):
            grid = None if group.grid is None else read_grid(group.grid.read())
        if group.model_tier == group.source and grid and has_commands(grid):
            figure = _of_commands(request, *span)
        else:
            figure = _of_recording(_result(request, group, grid, reply), group, grid, *span)
        reply.warn(group.notes)
    picture.draw(request, reply, figure)


def _of_commands(request: Request, start: float | None, end: float | None) -> Figure:
    """With no measured F0 to show."""
    request.options()
    selected = request.one("TextGrid")
    with naming(selected):
        grid = read_grid(selected.read())
        model, name, domain = read_model(grid), selected.name, (grid.start, grid.end)
    if before := before_in(grid):
        return figure_of_change(before, model, name, domain, None, start=start, end=end)
    return figure_of_model(model, name, domain, start, end)


def _of_recording(result: Result, group: Group, grid: Grid | None, start: float | None, end: float | None) -> Figure:
    before, recording = None if grid is None else before_in(grid), result.recording
    if before is None or group.grid is None:
        return figure_of(result, start, end)
    # A change names its Sound as it does its TextGrid. That Sound's F0 is only the new model over again.
    measured = group.source.name != group.grid.name
    domain = recording.contour.start, recording.contour.end
    return figure_of_change(
        before, result.model, group.grid.name, domain, recording, measured=measured, start=start, end=end
    )


def _result(request: Request, group: Group, grid: Grid | None, reply: Reply) -> Result:
    """The selected TextGrid's commands as they are; without any, a new fit."""
    options = request.options(OF_READING, OF_FITTING)
    settings = request.settings(options)
    if grid is None or not has_commands(grid):
        result = analysis.fit(group.load(settings, grid), settings)
        reply.info(
            f"No commands were selected, so the figure shows a new fit (language: {settings.language}). "
            '"Fit model..." gives its commands.'
        )
        report(result, reply)
        return result
    chosen = {name: getattr(settings, name) for name in options}
    if group.source.kind == "Manipulation":  # It holds only the channel that was fitted.
        chosen["channel"] = None
    pitch = group.pitch and group.pitch.read()
    result = correcting.apply(group.source.read_source(), grid, chosen, pitch=pitch, name=group.source.name)
    reply.warn(result.warnings)
    return result
