"""Adjust the commands in a TextGrid to the recording. The result is new objects."""

from __future__ import annotations

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.plugin.delivering import deliver
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selected_commands import given_commands, renamed, time_range
from praat_fujisaki.results import correcting
from praat_fujisaki.results.saving import result_grid


def handle(request: Request, reply: Reply) -> None:
    given, span = given_commands(request), time_range(request)
    if "only_the_selection" in request.fields:
        if not request.flag("only_the_selection"):
            span = None
        elif span is None:
            raise UsageError('Nothing is selected in the editor. Select a time range, or untick "Only the selection".')
    before, refined = given.refine(request.flag("amplitudes_only"), span)
    name = given.name.removesuffix("_refined") + "_refined"
    grid = reply.add(result_grid(refined), name)
    deliver(renamed(refined, name), reply, grid=False)
    reply.info(f"{correcting.progress(before, refined)}\nThe refined commands are in a new TextGrid, {name}.")
    if "in_editor" in request.fields and given.group.source.kind == "Sound":
        # The new editor copies the Sound. It would not copy a LongSound, and ours is about to be removed.
        reply.run([f"selectObject: {given.group.source.id}, {grid}", "View & Edit"])
    reply.warn(given.notes(refined))
