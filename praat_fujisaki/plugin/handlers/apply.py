"""A new PitchTier and Manipulation from the commands in a TextGrid."""

from __future__ import annotations

from praat_fujisaki.plugin.delivering import deliver
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selected_commands import given_commands, renamed


def handle(request: Request, reply: Reply) -> None:
    given = given_commands(request)
    result = given.apply()
    estimated = not given.draft.is_complete
    name = f"{given.name}_estimated" if estimated else given.name
    deliver(renamed(result, name), reply, grid=estimated)
    if estimated:
        reply.info(f"The estimated values are in a new TextGrid, {name}.")
    reply.warn(given.notes(result))
