"""Tell how well the commands in a TextGrid fit the recording, and where they fit worst."""

from __future__ import annotations

from praat_fujisaki import outputs
from praat_fujisaki.outputs.text import misfits
from praat_fujisaki.plugin.given_commands import given_commands, time_range
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request


def handle(request: Request, reply: Reply) -> None:
    given = given_commands(request)
    result = given.apply()
    parts = outputs.summary(result), misfits(result, time_range(request)), outputs.command_listing(result.model)
    reply.info("\n\n".join(filter(None, parts)))
    reply.warn(given.notes(result))
