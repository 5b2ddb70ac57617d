"""Fit folder...: a whole run, with its tables as objects."""

from __future__ import annotations

from typing import Any

from praat_fujisaki.plugin.remembered import remember
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True
_RESULTS = "fujisaki-results"


def handle(request: Request, reply: Reply) -> None:
    from praat_fujisaki.corpus.run import run_corpus
    from praat_fujisaki.corpus.summary import overview
    from praat_fujisaki.options.fitting import add_input_options, add_method_options
    from praat_fujisaki.options.runs import add_run_options, choices_from
    from praat_fujisaki.plugin.delivering import deliver_failures, deliver_tables, listener_for, show_report

    folder = request.path("folder")
    beside = folder if folder.is_dir() else folder.parent
    out = request.path("results_folder") if request.text("results_folder").strip() else beside / _RESULTS
    options = request.options(add_input_options, add_method_options, add_run_options)
    run = run_corpus([folder], out, *choices_from(options, _form(request)), listener_for(reply))
    reply.info(overview(run))
    reply.warn(run.warnings)
    deliver_tables(run.tables, reply)
    deliver_failures(run.failures, reply)
    if run.names:
        remember(request, {"results_folder": out})
        show_report(request, run.written, reply)
    else:
        reply.fail(f"No file could be fitted; the Info window lists all. The first: {run.failures[0]}")


def _form(request: Request) -> dict[str, Any]:
    speakers = request.text("speaker_from").strip().strip('"')
    return {
        **request.form_settings(),
        **{name: request.flag(name) for name in ("speaker_constants", "report")},
        "textgrid": request.path("textgrid_folder") if request.text("textgrid_folder").strip() else None,
        "speaker_from": None if speakers in ("", "folder") else speakers,
        "tables": True,
    }
