"""The commands that build a listening test."""

from dataclasses import replace
from typing import Any

from praat_fujisaki import operations
from praat_fujisaki.plugin.operating import audience_of, deliver_outcome, parameters_of
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True

_COMPARISONS = {
    "original against model": "original",
    "method against method": "methods",
    "with against without negative accents": "negative-accents",
}


def handle(request: Request, reply: Reply) -> None:
    from praat_fujisaki.plugin.stimulus_forms import selected_originals, variation_in

    own: dict[str, Any] = {}
    task = request.fields.get("task", "identification")
    if "compare" in request.fields:
        task, own = "same-different", {"compare": _COMPARISONS[request.text("compare")]}
        request = request if own["compare"] == "methods" else request.without("methods")
    elif "vary" in request.fields:
        own, request = variation_in(request)
    operation = operations.find(f"experiment {task}")
    place = request.optional_path("recordings")
    parameters = parameters_of(request, operation.Parameters, inputs=[place], **own)
    if place is None:
        parameters = replace(parameters, inputs=selected_originals(request, parameters.chosen))
    deliver_outcome(request, reply, operation.run(parameters, audience_of(reply)))
    if request.from_menu:
        reply.info("On this computer you can also choose Fujisaki > Listening test > Run listening test...")
