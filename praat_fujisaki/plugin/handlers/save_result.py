"""Write the result files for the commands in a TextGrid, so that tables and reports can include them."""

from __future__ import annotations

from praat_fujisaki import outputs
from praat_fujisaki.plugin.given_commands import add_overwrite, given_commands
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request


def handle(request: Request, reply: Reply) -> None:
    given, folder = given_commands(request, add_overwrite), request.path("folder")
    result = given.apply()
    paths = outputs.save(result, folder, overwrite=given.options.overwrite)
    reply.info("\n".join([outputs.summary(result), *(f"Wrote {path}" for path in paths)]))
    reply.warn(given.notes(result))
