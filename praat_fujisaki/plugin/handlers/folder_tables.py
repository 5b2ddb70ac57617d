"""Tables from results folder...: the CSV files anew, and the same as objects."""

from __future__ import annotations

from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True


def handle(request: Request, reply: Reply) -> None:
    from praat_fujisaki.corpus.exports import export_folder
    from praat_fujisaki.options.runs import add_table_options, choices_from
    from praat_fujisaki.plugin.delivering import deliver_failures, deliver_tables, listener_for

    given = request.options(add_table_options)
    options = choices_from(given, {"decimal_comma": request.flag("decimal_comma")})[1]
    language = getattr(given, "language", None)
    made = export_folder(request.path("results_folder"), given.out, options, listener_for(reply), language)
    reply.info("\n".join(f"Wrote {path}" for path in made.written))
    deliver_tables(made.tables, reply)
    deliver_failures(made.failures, reply)
