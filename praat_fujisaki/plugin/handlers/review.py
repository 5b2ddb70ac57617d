"""Review results folder...: the live editor on every result in a folder."""

from __future__ import annotations

from argparse import ArgumentParser

from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True


def handle(request: Request, reply: Reply) -> None:
    from praat_fujisaki.editor.folders import EXPORT_FLAGS, edit_folder
    from praat_fujisaki.options.runs import add_run_options, choices_from
    from praat_fujisaki.plugin.delivering import deliver_failures, deliver_tables, listener_for, show_report
    from praat_fujisaki.plugin.editing import add_no_browser, launch_from

    def add_export_options(parser: ArgumentParser) -> None:
        add_run_options(parser, *EXPORT_FLAGS)

    given = request.options(add_export_options, add_no_browser)
    choices = choices_from(given, dict.fromkeys(["tables", "report"], request.flag("exports")))
    review = edit_folder([], request.path("results_folder"), *choices, launch_from(given, reply), listener_for(reply))
    reply.info(str(review))
    show_report(request, review.written, reply)
    reply.warn(review.warnings)
    deliver_tables(review.tables, reply)
    deliver_failures(review.failures, reply)
