"""Review results folder...: the live editor on every result in a folder."""

from __future__ import annotations

from praat_fujisaki.core.parameters import declared
from praat_fujisaki.plugin.operating import audience_of, deliver_outcome
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True


def handle(request: Request, reply: Reply) -> None:
    from praat_fujisaki.corpus.run_settings import split
    from praat_fujisaki.editor.folders import edit_folder
    from praat_fujisaki.operations import edit
    from praat_fujisaki.plugin.editing import launch_from

    given = request.options(edit.OF_EXPORTS, declared(edit.Parameters, "no_browser"))
    launch = launch_from({"no_browser": given.pop("no_browser", False)}, reply)
    choices = split(dict.fromkeys(["tables", "report"], request.flag("exports")) | given)
    review = edit_folder([], request.path("results_folder"), *choices, launch, audience_of(reply).progress)
    deliver_outcome(request, reply, edit.outcome_of(review))
