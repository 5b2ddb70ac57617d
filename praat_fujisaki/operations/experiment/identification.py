"""One sound at a time, with your labels."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki.listening.design import IDENTIFICATION
from praat_fujisaki.listening.folder import Task
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations.experiment._building import Test, built


@dataclass(frozen=True, kw_only=True)
class Parameters(Test):
    pass


def run(parameters: Parameters, audience: Audience) -> Outcome[Path]:
    return built(parameters, Task(IDENTIFICATION), (), audience)
