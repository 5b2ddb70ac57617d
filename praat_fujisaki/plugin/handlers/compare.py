"""The command "Compare methods..."."""

from __future__ import annotations

from praat_fujisaki.comparing.run import compare_recordings
from praat_fujisaki.options.comparing import add_comparison_options, notes_on_other_methods, options_from
from praat_fujisaki.plugin import picture
from praat_fujisaki.plugin.delivering import deliver_comparison
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import groups
from praat_fujisaki.render.drawing.figures import comparison_of
from praat_fujisaki.results.saving import result_grid


def handle(request: Request, reply: Reply) -> None:
    flags = request.options(add_comparison_options)
    settings, options = request.settings(flags), options_from(flags, methods=request.text("methods"))
    recordings = [group.load(settings) for group in groups(request)]
    comparison = compare_recordings(recordings, settings, options)
    for method, result in comparison.results.items():
        reply.add(result_grid(result), f"{result.recording.name}_{method}", select=False)
    if request.flag("draw") and comparison.results:
        picture.draw(request, reply, comparison_of(list(comparison.results.values())))
    elif request.flag("draw") and len(recordings) > 1:
        comparison.notes.append("The figure is drawn only when one recording is selected.")
    comparison.notes += notes_on_other_methods(flags, request.text("methods"))
    deliver_comparison(comparison, reply, "comparison")
