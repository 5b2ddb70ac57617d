"""The command "Make continuum..."."""

from __future__ import annotations

from itertools import chain, count

from praat_fujisaki.formats.table import write_praat_table
from praat_fujisaki.options.fitting import add_input_options
from praat_fujisaki.options.stimuli import settings_given
from praat_fujisaki.plugin import picture
from praat_fujisaki.plugin.menu_objects import is_listed
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.stimulus_forms import add_file_flags, continuum_in, one_result, optional_path
from praat_fujisaki.render.drawing.figures import figure_of_steps
from praat_fujisaki.stimuli.files import write_steps
from praat_fujisaki.stimuli.rendering import COLUMNS, render, steps_of


def handle(request: Request, reply: Reply) -> None:
    options, folder = request.options(add_input_options, add_file_flags), optional_path(request, "folder")
    wanted, request = continuum_in(request)
    result = one_result(request, settings_given(options))
    name = options.name or _name(request, result.recording.name)
    rendered = render(result, steps_of(result, wanted, name, request.flag("microprosody")))
    if "picture" in request.fields:
        steps = [(stimulus.holds, stimulus.model) for stimulus in rendered.stimuli]
        picture.draw(request, reply, figure_of_steps(result.recording, steps))
    paths = write_steps(result, rendered, folder, name, options.overwrite) if folder else []
    for stimulus, sound in zip(rendered.stimuli, rendered.sounds, strict=True):
        reply.add(sound, stimulus.name)
        reply.info(f"{stimulus.name}: {stimulus.holds}")
    table = reply.new_file()
    write_praat_table(table, COLUMNS, rendered.rows)
    # Praat has no buttons for Sounds together with a Table.
    reply.add_file(table, f"{name}_steps", select=not request.from_menu)
    if paths:
        reply.info(f"Wrote {len(paths) - 1} WAV files and the table {paths[-1]}")
    reply.warn([*result.warnings, *rendered.warnings])


def _name(request: Request, recording: str) -> str:
    """From the menu, further continua are NAME_2, NAME_3, ..."""
    names = chain([recording], (f"{recording}_{number}" for number in count(2)))
    return next(name for name in names if not is_listed(request, f"{name}_step"))
