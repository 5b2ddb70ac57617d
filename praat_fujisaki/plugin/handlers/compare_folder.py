"""The command "Compare methods in folder..."."""

from praat_fujisaki.plugin.operating import audience_of
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True


def handle(request: Request, reply: Reply) -> None:
    from praat_fujisaki.operations import compare
    from praat_fujisaki.plugin.delivering import deliver_comparison
    from praat_fujisaki.plugin.handlers.compare import notes_on_other_methods, with_ticked

    parameters = with_ticked(request, compare.Parameters, inputs=request.path("recordings_folder"))
    comparison = compare.run(parameters, audience_of(reply)).value
    comparison.notes += notes_on_other_methods(parameters)
    deliver_comparison(comparison, reply, "comparison")
    if comparison.scores:
        reply.info(f"\nTables, figures and results: {parameters.out}")
