"""The command "Evaluate results..."."""

from __future__ import annotations

from praat_fujisaki.comparing.detection import TOLERANCES
from praat_fujisaki.comparing.saved import evaluate
from praat_fujisaki.options.comparing import add_reference_options, add_tolerance_option
from praat_fujisaki.plugin.delivering import deliver_comparison
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request


def handle(request: Request, reply: Reply) -> None:
    flags = request.options(add_reference_options, add_tolerance_option)
    reference = request.path("reference_folder") if request.text("reference_folder").strip() else None
    comparison = evaluate(
        request.path("results_folder"),
        getattr(flags, "reference", reference),
        tolerances=flags.tolerance or TOLERANCES,
        reference_ending=getattr(flags, "reference_ending", None),
    )
    deliver_comparison(comparison, reply, "evaluation")
