"""The constants of both EM methods, and their presets."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from praat_fujisaki.core.errors import UsageError, unknown_name
from praat_fujisaki.core.learned import CommandStatistics
from praat_fujisaki.estimators.base import MethodSettings

SIGMAS = ("sigma_phrase", "sigma_accent", "sigma_noise")
PAPER = (0.2, 0.1, 0.2)
_RANGES = {
    "sigma_phrase": (0.01, 10),
    "sigma_accent": (0.001, 1),
    "sigma_noise": (0.001, 1),
    "levels": (2, 50),
    "iterations": (0, 1000),
}


@dataclass(frozen=True, kw_only=True)
class EmSettings(MethodSettings):
    """A sigma of 0 takes the preset's value. `levels` is the paper's N.

    The preset "paper" is the experiment of section VI, which also holds the variances, alpha, beta and the baseline.
    No command comes before the time `after`, where those of a long recording's previous piece end.
    """

    presets: ClassVar[Mapping[str, tuple[float, float, float]]]

    trained: CommandStatistics | None = None
    preset: str = "default"
    sigma_phrase: float = 0.0
    sigma_accent: float = 0.0
    sigma_noise: float = 0.0
    levels: int = 10
    iterations: int = 20
    after: float | None = None

    def __post_init__(self) -> None:
        if self.preset not in self.presets:
            raise unknown_name("preset", self.preset, self.presets)
        for name, value in zip(SIGMAS, self.presets[self.preset], strict=True):
            object.__setattr__(self, name, getattr(self, name) or value)
        for name, (low, high) in _RANGES.items():
            if not low <= getattr(self, name) <= high:
                raise UsageError(f"{name}={getattr(self, name):g} must lie between {low:g} and {high:g}.")

    @property
    def as_in_paper(self) -> bool:
        return self.preset == "paper"

    @property
    def learns_base(self) -> bool:
        return self.fb is None and not self.as_in_paper
