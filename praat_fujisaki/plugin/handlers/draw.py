"""The command "Draw..."."""

from __future__ import annotations

from dataclasses import fields

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import naming
from praat_fujisaki.core.result import Result
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.command_tiers import has_commands
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.options.fitting import add_input_options, add_method_options
from praat_fujisaki.plugin import picture
from praat_fujisaki.plugin.delivering import report
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import one_group
from praat_fujisaki.render.drawing.layout import figure_of, figure_of_model
from praat_fujisaki.results import correcting

_EXACT = 0.02  # semitones; no measured contour comes this close to a model


def handle(request: Request, reply: Reply) -> None:
    start, end = request.number("from_time"), request.number("to_time")
    span = (None, None) if start == end else (start, end if end else None)
    if [item.kind for item in request.objects] == ["TextGrid"]:
        request.options()
        with naming(request.objects[0]):
            grid = read_grid(request.objects[0].read())
            figure = figure_of_model(read_model(grid), request.objects[0].name, (grid.start, grid.end), *span)
    else:
        figure = figure_of(_result(request, reply), *span)
    picture.draw(request, reply, figure)


def _result(request: Request, reply: Reply) -> Result:
    """The selected TextGrid's commands as they are; without any, a new fit."""
    group = one_group(request)
    options = request.options(add_input_options, add_method_options)
    settings = request.settings(options)
    grid = None if group.grid is None else read_grid(group.grid.read())
    if grid is None or not has_commands(grid):
        result = analysis.fit(group.load(settings, grid), settings)
        reply.info('No commands were selected, so the figure shows a new fit. "Fit model..." gives its commands.')
        report(result, reply)
        return result
    chosen = {item.name: getattr(settings, item.name) for item in fields(settings) if hasattr(options, item.name)}
    if group.source.kind == "Manipulation":  # It holds only the channel that was fitted.
        chosen["channel"] = None
    pitch = group.pitch and group.pitch.read()
    result = correcting.apply(group.source.read_source(), grid, chosen, pitch=pitch, name=group.source.name)
    reply.warn(result.warnings)
    if request.selected("PitchTier") and result.statistics.rmse_st < _EXACT:
        reply.warn(["The selected PitchTier is the model itself. To see the measured F0, select the Sound instead."])
    return result
