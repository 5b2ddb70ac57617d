"""The commands "Change commands..." and "Add command..."."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.parameters import declared
from praat_fujisaki.formats.pitch_tier import write_pitch_tier
from praat_fujisaki.operations import Audience, change
from praat_fujisaki.plugin import picture
from praat_fujisaki.plugin.before_tier import with_before
from praat_fujisaki.plugin.menu_objects import add_beside, free_name
from praat_fujisaki.plugin.operating import parameters_of
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selected_commands import time_range
from praat_fujisaki.plugin.selection import one_group
from praat_fujisaki.plugin.stimulus_forms import with_selected_result
from praat_fujisaki.render.drawing.figures import figure_of_change
from praat_fujisaki.render.resynthesis import require_sound
from praat_fujisaki.results.saving import result_grid
from praat_fujisaki.stimuli.files import write_files
from praat_fujisaki.stimuli.originals import CHANGED_SUFFIX


def handle(request: Request, reply: Reply) -> None:
    own: dict[str, Any] = {}
    if "change" in request.fields:
        what = request.text("change").lower()
        if what in request.options(declared(change.Parameters)):
            raise UsageError(f"More options: the form sets {what} already. Leave out --{what}.")
        own = {what: True if what == "remove" else request.number("value"), "time_range": time_range(request)}
    parameters = with_selected_result(request, parameters_of(request, change.Parameters, input=None, **own))
    result, folder = parameters.input, parameters.out
    name = parameters.name or free_name(request, result.recording.name + CHANGED_SUFFIX)
    changed, rendered, report, _ = change.run(replace(parameters, name=name, out=None), Audience()).value
    reply.info(report)
    reply.warn([*result.warnings, *(rendered.warnings if rendered else ())])
    contour, sounds = result.recording.contour, rendered.sounds if rendered else []
    if "picture" in request.fields:
        domain = contour.start, contour.end
        picture.draw(request, reply, figure_of_change(result.model, changed.model, name, domain, result.recording))
    if request.fields.get("preview") == "1":
        for sound in sounds:
            reply.play(sound)
        return
    if folder:
        require_sound(result.recording)
    for path in write_files(result, rendered, folder, name, parameters.overwrite) if folder and rendered else []:
        reply.info(f"Wrote {path}")
    add_beside(one_group(request), with_before(result_grid(changed), result.model), name, request, reply)
    if request.from_menu:
        reply.info(f"The result is the new TextGrid {name}" + (", and the Sound of that name." if sounds else "."))
    else:
        tier = reply.new_file()
        write_pitch_tier(changed.model, contour.start, contour.end, tier)
        reply.add_file(tier, name)
    for sound in sounds:
        reply.add(sound, name, select=not request.from_menu)
