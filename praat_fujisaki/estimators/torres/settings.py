"""Table I of the paper, and the constants that it leaves open."""

from __future__ import annotations

from dataclasses import dataclass

from praat_fujisaki.estimators.base import MethodSettings, require_between

ALPHA, BETA, GAMMA = 2.0, 20.0, 0.9


@dataclass(frozen=True, kw_only=True)
class Settings(MethodSettings):
    """Levels are in ln F0 units and times in seconds; docs/methods/torres.md describes each."""

    f0_offset: float = 15.0
    theta_f0_1: float = 0.07
    theta_f0_2: float = 0.25
    theta_f0_3: float = 0.05
    theta_f0_4: float = 0.14
    theta_f0_5: float = 0.75
    theta_f0_6: float = 0.25
    theta_f0_7: float = 0.10
    theta_f0_8: float = 1.0
    theta_t0_hyp: float = 0.375
    theta_t2t1_min: float = 0.02
    theta_t0_1: float = 0.75
    theta_t0_2: float = 0.5
    theta_t2t1_1: float = 1.0
    theta_t2t1_2: float = 0.8
    theta_t2t1_3: float = 0.02

    fb_step: float = 5.0
    smoothing: float = 0.05
    min_weight: float = 0.15
    phrase_tolerance: float = 0.035
    accent_tolerance: float = 0.06
    phrase_reach: float = 0.75
    onset_reach: float = 0.4
    offset_reach: float = 0.2
    function_reach: float = 0.5

    def __post_init__(self) -> None:
        require_between(self, 0, 200, "f0_offset", "fb_step")
        require_between(self, 0, 100, *(name for name in vars(self) if name.startswith("theta_")))
        require_between(self, 0, 1, "smoothing", "min_weight", "phrase_tolerance", "accent_tolerance")
        require_between(self, 0, 2, "phrase_reach", "onset_reach", "offset_reach", "function_reach")
