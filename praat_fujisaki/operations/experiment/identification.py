"""The steps of a continuum, with your labels."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki.listening import trials
from praat_fujisaki.listening.mfc import Presentation
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._stimuli import Steps
from praat_fujisaki.operations.experiment._building import Test, built


@dataclass(frozen=True, kw_only=True)
class Parameters(Steps, Test):
    pass


def run(parameters: Parameters, audience: Audience) -> Outcome[Path]:
    shown = Presentation(**parameters.shown)
    continuum, warnings = parameters.continuum()
    return built(parameters, trials.Steps(continuum, parameters.microprosody), shown, audience, warnings)
