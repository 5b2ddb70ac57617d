"""Fit folder...: a whole run, with its tables as objects."""

from praat_fujisaki.core.parameters import declared, filled
from praat_fujisaki.plugin.operating import audience_of, deliver_outcome, form_values
from praat_fujisaki.plugin.remembered import remember
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True

_RESULTS = "fujisaki-results"


def handle(request: Request, reply: Reply) -> None:
    from praat_fujisaki.corpus.run_settings import read_settings_file
    from praat_fujisaki.operations import fit

    folder = request.path("folder")
    out = request.optional_path("results_folder") or (folder if folder.is_dir() else folder.parent) / _RESULTS
    form = form_values(request, fit.Parameters) | {"inputs": folder, "out": out, "tables": True}
    if form.get("speaker_from") == "folder":
        del form["speaker_from"]
    options = request.options(declared(fit.Parameters))
    if "settings_file" in options:  # It takes precedence over the form.
        in_file = read_settings_file(options["settings_file"])
        form = {name: value for name, value in form.items() if name not in in_file}
    outcome = fit.run(filled(fit.Parameters, form | options), audience_of(reply))
    deliver_outcome(request, reply, outcome)
    if outcome.value.names:
        remember(request, {"results_folder": outcome.value.folder})
    else:
        reply.fail(f"No file could be fitted; the Info window lists all. The first: {outcome.failures[0]}")
