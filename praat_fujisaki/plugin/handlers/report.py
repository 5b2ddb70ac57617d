"""Report on results folder...: the HTML report."""

from __future__ import annotations

from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True


def handle(request: Request, reply: Reply) -> None:
    from praat_fujisaki.corpus.exports import export_folder
    from praat_fujisaki.options.runs import add_report_options, choices_from
    from praat_fujisaki.plugin.delivering import deliver_failures, listener_for, show_report

    given = request.options(add_report_options)
    options = choices_from(given, {"no_players": not request.flag("players")})[1]
    made = export_folder(request.path("results_folder"), given.out, options, listener_for(reply))
    reply.info(f"The report is a web page:\n{made.written[-1]}")
    show_report(request, made.written, reply)
    deliver_failures(made.failures, reply)
