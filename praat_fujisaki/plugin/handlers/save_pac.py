"""Save the commands of a TextGrid as a .PAC file and, if their recording is selected too, its F0 beside it."""

from __future__ import annotations

from praat_fujisaki.core.errors import naming
from praat_fujisaki.formats.any_model import read_draft
from praat_fujisaki.formats.f0_ascii import write_f0_ascii
from praat_fujisaki.formats.pac import write_pac
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selected_commands import OVERWRITE, free_path, given_commands, with_suffix


def handle(request: Request, reply: Reply) -> None:
    named = request.path("file")
    path = with_suffix(named, ".PAC")
    confirmed = request.flag("confirmed") and path == named
    if len(request.objects) == 1:
        selected = request.one("TextGrid")
        free_path(path, request.options(OVERWRITE).get("overwrite", False) or confirmed)
        with naming(selected):
            grid = read_grid(selected.read())
            draft = read_draft(grid)
            reply.warn([*draft.warnings, *write_pac(draft.finished(), grid.end, path)])
        reply.info(f"Wrote {path}")
        return
    given = given_commands(request, OVERWRITE)
    free_path(path, given.options.get("overwrite", False) or confirmed)
    beside = free_path(path.with_suffix(".f0_ascii"), given.options.get("overwrite", False))
    result = given.apply()
    write_f0_ascii(result.recording.contour, beside)
    reply.warn([*given.notes(result), *write_pac(result.model, result.recording.contour.end, path)])
    reply.info(f"Wrote {path}\nWrote {beside}")
