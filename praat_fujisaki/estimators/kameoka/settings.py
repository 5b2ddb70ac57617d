"""The constants of both EM methods, and their presets."""

from __future__ import annotations

from dataclasses import dataclass

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.errors import UsageError, unknown_name
from praat_fujisaki.core.learned import CommandStatistics
from praat_fujisaki.core.shipped_statistics import SHIPPED_STATISTICS
from praat_fujisaki.estimators.base import MethodSettings

SIGMAS = ("sigma_phrase", "sigma_accent", "sigma_noise")
_PRESETS = {"default": (0.2, 0.1, 0.05), "paper": (0.2, 0.1, 0.2)}
_PAPER_STEP = 0.008
_STARTS = ("refined", "rough")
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

    The preset "paper" is the experiment of section VI: 8 ms frames, and the variances, alpha, beta and baseline held.
    `start` tells whether Narusawa's commands are taken after his analysis-by-synthesis or before it.
    No command comes before the time `after`, where those of a long recording's previous piece end.
    """

    trained: CommandStatistics = SHIPPED_STATISTICS
    preset: str = "default"
    start: str = "refined"
    sigma_phrase: float = 0.0
    sigma_accent: float = 0.0
    sigma_noise: float = 0.0
    levels: int = 10
    iterations: int = 20
    after: float | None = None

    def __post_init__(self) -> None:
        if self.preset not in _PRESETS:
            raise unknown_name("preset", self.preset, _PRESETS)
        if self.start not in _STARTS:
            raise unknown_name("start", self.start, _STARTS)
        for name, value in zip(SIGMAS, _PRESETS[self.preset], strict=True):
            object.__setattr__(self, name, getattr(self, name) or value)
        for name, (low, high) in _RANGES.items():
            if not low <= getattr(self, name) <= high:
                raise UsageError(f"{name}={getattr(self, name):g} must lie between {low:g} and {high:g}.")

    @property
    def as_in_paper(self) -> bool:
        return self.preset == "paper"

    @property
    def step(self) -> float:
        """The seconds between frames."""
        return _PAPER_STEP if self.as_in_paper else STEP

    @property
    def learns_base(self) -> bool:
        return self.fb is None and not self.as_in_paper
