"""The command "Change commands..."."""

from __future__ import annotations

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.formats.pitch_tier import write_pitch_tier
from praat_fujisaki.options import stimuli as flags
from praat_fujisaki.options.fitting import add_input_options
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.stimulus_forms import add_file_flags, choice_in, one_result, optional_path
from praat_fujisaki.render.resynthesis import require_sound
from praat_fujisaki.results.saving import result_grid
from praat_fujisaki.stimuli.changed_result import apply_change
from praat_fujisaki.stimuli.changing import Change
from praat_fujisaki.stimuli.choosing import Choice
from praat_fujisaki.stimuli.files import write_files
from praat_fujisaki.stimuli.takes import CHANGED_SUFFIX


def handle(request: Request, reply: Reply) -> None:
    options = request.options(add_input_options, flags.add_change, add_file_flags)
    what, more = request.text("change").lower(), flags.quantities_given(options)
    if what in more:
        raise UsageError(f"More options: the form sets {what} already. Leave out --{what}.")
    more[what] = True if what == "remove" else request.number("value")
    change = Change(choice=Choice(*choice_in(request).values()), **more)
    folder = optional_path(request, "folder")
    result = one_result(request, flags.settings_given(options))
    name = options.name or result.recording.name + CHANGED_SUFFIX
    changed, rendered, report = apply_change(result, change, name, request.flag("microprosody"))
    if folder:
        require_sound(result.recording)
    paths = write_files(result, rendered, folder, name, options.overwrite) if folder and rendered else []
    reply.add(result_grid(changed), name)
    tier, contour = reply.new_file(), result.recording.contour
    write_pitch_tier(changed.model, contour.start, contour.end, tier)
    reply.add_file(tier, name)
    if rendered:
        reply.add(rendered.sounds[0], name)
    reply.info("\n".join([report, *(f"Wrote {path}" for path in paths)]))
    reply.warn([*result.warnings, *(rendered.warnings if rendered else ())])
