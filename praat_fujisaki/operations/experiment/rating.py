"""One sound at a time, on a scale."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.parameters import parameter
from praat_fujisaki.listening.design import RATING
from praat_fujisaki.listening.folder import Task
from praat_fujisaki.listening.presentation import MOST_LABELS
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations.experiment._building import Test, built


@dataclass(frozen=True, kw_only=True)
class Parameters(Test):
    points: int = parameter(7, "the points of the scale, unless --labels names each", least=2, most=MOST_LABELS)
    ends: tuple[str, ...] = parameter((), "the words at its two ends, such as: unnatural natural", unit="TEXT")


def run(parameters: Parameters, audience: Audience) -> Outcome[Path]:
    if len(parameters.ends) not in (0, 2):
        raise UsageError(
            f"A scale has two ends, not: {', '.join(parameters.ends)}. Put words that go together in quotes."
        )
    numbers = [str(point) for point in range(1, parameters.points + 1)]
    return built(parameters, Task(RATING, ends=parameters.ends), numbers, audience)
