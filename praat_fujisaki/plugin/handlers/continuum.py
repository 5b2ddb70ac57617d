"""The command "Make continuum..."."""

from dataclasses import replace
from itertools import chain, count

from praat_fujisaki.operations import Audience, continuum
from praat_fujisaki.plugin import picture
from praat_fujisaki.plugin.delivering import deliver_tables
from praat_fujisaki.plugin.menu_objects import is_listed
from praat_fujisaki.plugin.operating import parameters_of
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.stimulus_forms import variation_in, with_selected_result
from praat_fujisaki.render.drawing.figures import figure_of_steps


def handle(request: Request, reply: Reply) -> None:
    variation, request = variation_in(request)
    parameters = with_selected_result(request, parameters_of(request, continuum.Parameters, input=None, **variation))
    result = parameters.input
    outcome = continuum.run(
        replace(parameters, name=parameters.name or _name(request, result.recording.name)), Audience()
    )
    rendered = outcome.value
    if "picture" in request.fields:
        steps = [(stimulus.holds, stimulus.model) for stimulus in rendered.stimuli]
        picture.draw(request, reply, figure_of_steps(result.recording, steps))
    for stimulus, sound in zip(rendered.stimuli, rendered.sounds, strict=True):
        reply.add(sound, stimulus.name)
    deliver_tables(outcome.tables, reply, select=not request.from_menu)  # Sounds with a Table have no buttons.
    reply.info(outcome.told())
    reply.warn([*result.warnings, *outcome.warnings])


def _name(request: Request, recording: str) -> str:
    """From the menu, further continua are NAME_2, NAME_3, ..."""
    names = chain([recording], (f"{recording}_{number}" for number in count(2)))
    return next(name for name in names if not is_listed(request, f"{name}_step"))
