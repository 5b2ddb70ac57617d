"""The command "Transfer commands..."."""

from praat_fujisaki.operations import transfer
from praat_fujisaki.plugin import picture
from praat_fujisaki.plugin.menu_objects import free_name
from praat_fujisaki.plugin.operating import parameters_of
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import SOUNDS
from praat_fujisaki.plugin.stimulus_forms import selected_originals
from praat_fujisaki.render.drawing.figures import figure_of_change
from praat_fujisaki.results.saving import result_grid
from praat_fujisaki.stimuli.originals import FROM
from praat_fujisaki.stimuli.readings import Reading


def handle(request: Request, reply: Reply) -> None:
    if len(request.selected(*SOUNDS)) != 2:
        raise request.wrong_selection("two Sounds of the same text, each with a TextGrid of its name")
    parameters = parameters_of(request, transfer.Parameters, donor=None, recipient=None)
    results = [opener().result() for opener in selected_originals(request, parameters.chosen)]
    readings = [Reading(result.recording.name, result, {}) for result in results]
    donor, recipient = readings if request.flag("upper_is_donor") else readings[::-1]
    name = parameters.name or free_name(request, recipient.name + FROM + donor.name)
    changed, paths, warnings = transfer.transferred(parameters, donor, recipient, name, with_table=True)
    new = changed.result
    if "picture" in request.fields:
        # After a change of durations, her own commands no longer lie on this time axis.
        before = new.model if changed.is_retimed else recipient.result.model
        domain = new.recording.contour.start, new.recording.contour.end
        picture.draw(request, reply, figure_of_change(before, new.model, name, domain, new.recording))
    for sound in changed.rendered.sounds if changed.rendered else ():
        reply.add(sound, name)
    reply.add(result_grid(new), name)
    reply.info("\n".join([changed.report, *(f"Wrote {path}" for path in paths)]))
    reply.warn(warnings)
