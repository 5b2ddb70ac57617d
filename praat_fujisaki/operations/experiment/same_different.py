"""Pairs in both orders, with identical catch pairs.

Without other options, the original is compared with its model.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import declared, included
from praat_fujisaki.core.settings import OF_FITTING, OF_READING
from praat_fujisaki.listening.design import DIFFERENT, SAME, SAME_DIFFERENT
from praat_fujisaki.listening.folder import Task
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._stimuli import Steps
from praat_fujisaki.operations.experiment._building import PairTest, built


@dataclass(frozen=True, kw_only=True)
class Parameters(PairTest):
    chosen: dict[str, Any] = included(OF_READING, OF_FITTING)
    # Here --fb, --alpha and --beta belong to the fit. --by can vary them.
    varied: dict[str, Any] = included([each for each in declared(Steps) if each.name not in ("fb", "alpha", "beta")])


def run(parameters: Parameters, audience: Audience) -> Outcome[Path]:
    return built(parameters, Task(SAME_DIFFERENT, parameters.distance), (SAME, DIFFERENT), audience)
