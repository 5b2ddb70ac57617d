"""The command "Evaluate results..."."""

from praat_fujisaki.operations import Audience, evaluate
from praat_fujisaki.plugin.delivering import deliver_comparison
from praat_fujisaki.plugin.operating import parameters_of
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request


def handle(request: Request, reply: Reply) -> None:
    outcome = evaluate.run(parameters_of(request, evaluate.Parameters), Audience())
    deliver_comparison(outcome.value, reply, "evaluation")
