"""Write the result files for the commands in a TextGrid, so that tables and reports can include them."""

from __future__ import annotations

from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selected_commands import add_overwrite, given_commands
from praat_fujisaki.results.saving import save
from praat_fujisaki.results.summary import summary


def handle(request: Request, reply: Reply) -> None:
    given, folder = given_commands(request, add_overwrite), request.path("folder")
    result = given.apply()
    paths = save(result, folder, overwrite=given.options.overwrite)
    reply.info("\n".join([summary(result), *(f"Wrote {path}" for path in paths)]))
    reply.warn(given.notes(result))
