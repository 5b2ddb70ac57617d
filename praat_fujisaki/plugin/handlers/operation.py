"""Any operation that needs no selected objects. The field `operation` names it."""

from praat_fujisaki import operations
from praat_fujisaki.plugin.operating import audience_of, deliver_outcome, parameters_of
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True


def handle(request: Request, reply: Reply) -> None:
    operation = operations.find(request.text("operation"))
    outcome = operation.run(parameters_of(request, operation.Parameters), audience_of(reply))
    deliver_outcome(request, reply, outcome)
