"""The command "Collect listening test..."."""

from dataclasses import replace

from praat_fujisaki.core.parameters import declared, filled
from praat_fujisaki.listening.praat_answers import session_of
from praat_fujisaki.operations import Audience, collect
from praat_fujisaki.plugin.operating import deliver_outcome
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request


def handle(request: Request, reply: Reply) -> None:
    """In "More options", the answers are given with --results, and paths count from the test's folder."""
    options = request.options(replace(each, positional=each.name == "test") for each in declared(collect.Parameters))
    folder = request.path("test_folder")
    # Selected objects are scored only on request: after run.praat the last listener's is always selected.
    selected = request.selected("ResultsMFC") if request.flag("only_selected") else []
    if request.flag("only_selected") and not selected:
        raise request.wrong_selection("one or more ResultsMFC objects")
    if excluded := request.fields.get("exclude", "").strip():
        options.setdefault("exclude", [name.strip() for name in excluded.split(",")])
    options["results"] = [folder / place for place in options.get("results", ())]
    if "out" in options:
        options["out"] = folder / options["out"]
    sessions = [session_of(item.read(), item.name, str(item)) for item in selected]
    parameters = replace(filled(collect.Parameters, {"test": folder, **options}), sessions=sessions)
    deliver_outcome(
        request if request.flag("draw") else request.without("picture"), reply, collect.run(parameters, Audience())
    )
