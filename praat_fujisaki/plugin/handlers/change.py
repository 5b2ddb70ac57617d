"""The command "Change commands..."."""

from __future__ import annotations

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.formats.pitch_tier import write_pitch_tier
from praat_fujisaki.options import stimuli as flags
from praat_fujisaki.options.fitting import add_input_options
from praat_fujisaki.plugin import picture
from praat_fujisaki.plugin.before_tier import with_before
from praat_fujisaki.plugin.menu_objects import add_beside, free_name
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import one_group
from praat_fujisaki.plugin.stimulus_forms import add_file_flags, choice_in, one_result, optional_path
from praat_fujisaki.render.drawing.figures import figure_of_change
from praat_fujisaki.render.resynthesis import require_sound
from praat_fujisaki.results.saving import result_grid
from praat_fujisaki.stimuli.changed_result import apply_change
from praat_fujisaki.stimuli.changing import Change
from praat_fujisaki.stimuli.choosing import Choice
from praat_fujisaki.stimuli.files import write_files
from praat_fujisaki.stimuli.originals import CHANGED_SUFFIX


def handle(request: Request, reply: Reply) -> None:
    options = request.options(add_input_options, flags.add_change, add_file_flags)
    what, more = request.text("change").lower(), flags.quantities_given(options)
    if what in more:
        raise UsageError(f"More options: the form sets {what} already. Leave out --{what}.")
    more[what] = True if what == "remove" else request.number("value")
    change = Change(choice=Choice(*choice_in(request).values()), **more)
    folder = optional_path(request, "folder")
    result = one_result(request, flags.settings_given(options))
    name = options.name or free_name(request, result.recording.name + CHANGED_SUFFIX)
    changed, rendered, report = apply_change(result, change, name, request.flag("microprosody"))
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
    for path in write_files(result, rendered, folder, name, options.overwrite) if folder and rendered else []:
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
