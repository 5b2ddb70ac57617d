"""The command "Train generative model...", on a folder or on the selected TextGrids."""

from __future__ import annotations

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Model
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.learning import generative
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request, Selected


def handle(request: Request, reply: Reply) -> None:
    request.options()
    out = request.path("trained_file")
    if "results_folder" in request.fields:
        examples = generative.gather([request.path("results_folder")])
    elif grids := request.selected("TextGrid"):
        examples = generative.gather([_model(grid) for grid in grids])
    else:
        raise request.wrong_selection("TextGrids with command tiers")
    reply.info(generative.report(generative.train_on(examples, out), out))
    reply.warn(examples.warnings)


def _model(grid: Selected) -> Model:
    try:
        return read_model(grid.read())
    except InputError as error:
        raise InputError(error.cause, error.remedy, grid) from None
