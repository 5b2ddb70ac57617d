"""Three sounds: is the last one the first or the second?"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki.listening.design import ABX
from praat_fujisaki.listening.folder import Task
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations.experiment._building import PairTest, built


@dataclass(frozen=True, kw_only=True)
class Parameters(PairTest):
    pass


def run(parameters: Parameters, audience: Audience) -> Outcome[Path]:
    return built(parameters, Task(ABX, parameters.distance), ("first", "second"), audience)
