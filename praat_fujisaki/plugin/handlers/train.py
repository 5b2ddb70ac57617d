"""The command "Train generative model...", on the selected TextGrids."""

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Model
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.operations import Audience, train
from praat_fujisaki.plugin.operating import deliver_outcome, parameters_of
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request, Selected


def handle(request: Request, reply: Reply) -> None:
    grids = request.selected("TextGrid")
    if not grids:
        raise request.wrong_selection("TextGrids with command tiers")
    parameters = parameters_of(request, train.Parameters, results=[_model(grid) for grid in grids])
    deliver_outcome(request, reply, train.run(parameters, Audience()))


def _model(grid: Selected) -> Model:
    try:
        return read_model(grid.read())
    except InputError as error:
        raise InputError(error.cause, error.remedy, grid) from None
