"""The command "Compare methods in folder..."."""

from __future__ import annotations

from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True


def handle(request: Request, reply: Reply) -> None:
    from praat_fujisaki.comparing.run import compare_files
    from praat_fujisaki.options.comparing import (
        add_comparison_options,
        add_folder_options,
        notes_on_other_methods,
        options_from,
    )
    from praat_fujisaki.plugin.delivering import deliver_comparison

    flags = request.options(add_comparison_options, add_folder_options)
    folder, out = request.path("recordings_folder"), request.path("results_folder")
    options = options_from(flags, methods=request.text("methods"), out=out)
    comparison = compare_files([folder], request.settings(flags), options, lambda state: reply.progress(str(state)))
    comparison.notes += notes_on_other_methods(flags, request.text("methods"))
    deliver_comparison(comparison, reply, "comparison")
    if comparison.scores:
        reply.info(f"\nTables, figures and results: {out}")
