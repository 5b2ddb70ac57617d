"""Tell how well the commands in a TextGrid fit the recording, and where they fit worst."""

from __future__ import annotations

from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selected_commands import given_commands, time_range
from praat_fujisaki.results.summary import command_listing, misfits, summary


def handle(request: Request, reply: Reply) -> None:
    given = given_commands(request)
    result = given.apply()
    parts = summary(result), misfits(result, time_range(request)), command_listing(result.model)
    reply.info("\n\n".join(filter(None, parts)))
    reply.warn(given.notes(result))
