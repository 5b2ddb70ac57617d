"""The command "Detection rate..."."""

from __future__ import annotations

from praat_fujisaki.comparing.detection import TOLERANCES
from praat_fujisaki.comparing.scores import Comparison, Score, detections
from praat_fujisaki.core.errors import naming
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.parameters import declared
from praat_fujisaki.formats.command_tiers import read_commands
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.operations import evaluate
from praat_fujisaki.plugin.delivering import deliver_comparison
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request, Selected


def handle(request: Request, reply: Reply) -> None:
    tolerances = request.options(declared(evaluate.Parameters, "tolerances")).get("tolerances", TOLERANCES)
    grids = request.selected("TextGrid")
    if len(grids) != 2:
        raise request.wrong_selection("two TextGrids with commands")
    reference, other = grids if request.number("reference") == 1 else grids[::-1]
    score = Score(other.name, other.name, None, detections(_model(other), _model(reference), tolerances))
    reply.info(f"{other.id}. {other}, against the reference {reference.id}. {reference}")
    deliver_comparison(Comparison([score]), reply, "detection")


def _model(grid: Selected) -> Model:
    with naming(grid):
        return read_commands(read_grid(grid.read())).finished()
