"""Draw a random contour from the generative model."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.learning import sampling
from praat_fujisaki.operations import Audience, Outcome


@dataclass(frozen=True, kw_only=True)
class Parameters:
    out: Path = parameter(REQUIRED, "for sample-SEED.PitchTier and its commands", names="folder")
    seed: int = parameter(1, "the same seed gives the same contour")
    count: int = parameter(1, "draw so many, with seeds counting up", least=1)
    overwrite: bool = parameter(False, "replace other contours of the same name, and edited commands")
    shape: dict[str, Any] = included(declared(sampling.Shape))


def run(parameters: Parameters, audience: Audience) -> Outcome[None]:
    lines = []
    for seed in range(parameters.seed, parameters.seed + parameters.count):
        result = sampling.sample(seed, **parameters.shape)
        path = sampling.save_sample(result, parameters.out, overwrite=parameters.overwrite)
        lines.append(f"{path}: {sampling.describe(result)}")
    return Outcome(None, "\n".join(lines))
