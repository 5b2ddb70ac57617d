"""One recording as it was read, and one model fitted to it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Model
from praat_fujisaki.core.settings import Settings

if TYPE_CHECKING:
    import parselmouth


class Audio(Protocol):
    """A sound that is read a part at a time, so that hours of it need little memory."""

    @property
    def start(self) -> float: ...

    @property
    def end(self) -> float: ...

    @property
    def rate(self) -> float: ...

    @property
    def warnings(self) -> tuple[str, ...]: ...

    def part(self, start: float, end: float) -> parselmouth.Sound:
        """The samples in that range (cut to the sound's own), at their own times, with the chosen channels."""
        ...


@dataclass(frozen=True, eq=False)
class Recording:
    """The inputs of a fit. `audio` is None for a pitch file, and `annotation` if no grid was given or understood."""

    name: str
    contour: Contour
    audio: Audio | None = None
    grid: Grid | None = None
    annotation: Annotation | None = None
    path: Path | None = None
    textgrid_path: Path | None = None
    text_problem: str | None = None
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Statistics:
    """The unweighted error over all voiced frames, and command rates from the first voiced frame to the last."""

    rmse_st: float
    phrases: int
    accents: int
    seconds: float
    voiced_frames: int

    @property
    def phrases_per_s(self) -> float:
        return self.phrases / self.seconds

    @property
    def accents_per_s(self) -> float:
        return self.accents / self.seconds

    @property
    def commands_per_s(self) -> float:
        return (self.phrases + self.accents) / self.seconds


def measure(model: Model, contour: Contour) -> Statistics:
    """How well and how sparingly `model` fits a contour that has at least one voiced frame."""
    times = contour.times[contour.voiced]
    residual = np.log(contour.f0[contour.voiced]) - model.log_f0(times)
    return Statistics(
        rmse_st=float(np.sqrt(np.mean(residual**2)) * SEMITONES_PER_NEPER),
        phrases=len(model.phrases),
        accents=len(model.accents),
        seconds=max(float(times[-1] - times[0]), STEP),
        voiced_frames=int(times.size),
    )


@dataclass(frozen=True, eq=False)
class Result:
    """A model with all that is needed to report it.

    `method` is the method's name, "refine" or "manual". `method_settings` holds every constant the method ran
    with. `doubts` are reasons to check the fit by eye; `warnings` include the recording's.
    """

    model: Model
    method: str
    recording: Recording
    settings: Settings
    statistics: Statistics
    method_settings: Mapping[str, Any] = field(default_factory=dict)
    doubts: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
