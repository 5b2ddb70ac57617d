"""Adjust the commands in a TextGrid to the recording. The result is new objects."""

from __future__ import annotations

from dataclasses import replace

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.plugin import picture
from praat_fujisaki.plugin.delivering import deliver, report
from praat_fujisaki.plugin.menu_objects import add_beside, free_name
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selected_commands import given_commands, renamed, time_range
from praat_fujisaki.render.drawing.figures import figure_of
from praat_fujisaki.results import correcting
from praat_fujisaki.results.saving import result_grid


def handle(request: Request, reply: Reply) -> None:
    given, span = given_commands(request), time_range(request)
    if "only_the_selection" in request.fields:
        if not request.flag("only_the_selection"):
            span = None
        elif span is None:
            raise UsageError('Nothing is selected in the editor. Select a time range, or untick "Only the selection".')
    if request.fields.get("hold_fb") == "1" and not given.draft.open_fb:
        given = replace(given, chosen={"fb": given.draft.model.fb} | given.chosen)
    before, refined = given.refine(request.flag("amplitudes_only"), span)
    stem = given.group.source.name if request.from_menu else given.name.removesuffix("_refined")
    name = free_name(request, f"{stem}_refined")
    grid = add_beside(given.group, result_grid(refined), name, request, reply)
    if request.from_menu:
        report(renamed(refined, name), reply)
    else:
        deliver(renamed(refined, name), reply, grid=False)
    reply.info(f"{correcting.progress(before, refined)}\nThe refined commands are in a new TextGrid, {name}.")
    if "picture" in request.fields:
        picture.draw(request, reply, figure_of(refined))
    if "in_editor" in request.fields and given.group.source.kind == "Sound":
        # The new editor copies the Sound. It would not copy a LongSound, and ours is about to be removed.
        reply.run([f"selectObject: {given.group.source.id}, {grid}", "View & Edit"])
    reply.warn(given.notes(refined))
