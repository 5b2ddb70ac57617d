"""What the dialog "Fit model..." asks before it opens: the speakers of the selected TextGrid, if it has several."""

from __future__ import annotations

from contextlib import suppress

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.table import write_praat_table
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.text.annotate import speakers_in


def handle(request: Request, reply: Reply) -> None:
    with suppress(InputError):  # The fit will say what is wrong with the TextGrid.
        if names := speakers_in(read_grid(request.one("TextGrid").read())):
            path = reply.new_file()
            write_praat_table(path, ["speaker"], [{"speaker": name} for name in names])
            reply.add_file(path, "speakers")
