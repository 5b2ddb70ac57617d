"""One recording as it was read, and one model fitted to it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.f0_corrections import F0Correction
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Model
from praat_fujisaki.core.settings import Settings

if TYPE_CHECKING:
    import parselmouth

_SCREEN_DPI = 120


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
    """The inputs of a fit, as they were read.

    Attributes
    ----------
    name : str
        The file's name less its extension, or the Praat object's.
    contour : Contour
        The F0 that the model is fitted to, after cleaning and correction.
    path, textgrid_path : Path or None
        The files, where the input came from files.
    text_problem : str or None
        Why a TextGrid could not be used.
    warnings : tuple of str
        What was repaired or guessed in reading.
    audio, grid, annotation, f0_corrections
        The sound, the tiers, their meaning, and the corrections from the editor that `contour` already holds.
        The first three are None where they are lacking. Their types are internal, and may change.
    """

    name: str
    contour: Contour
    audio: Audio | None = None
    grid: Grid | None = None
    annotation: Annotation | None = None
    path: Path | None = None
    textgrid_path: Path | None = None
    text_problem: str | None = None
    warnings: tuple[str, ...] = ()
    f0_corrections: tuple[F0Correction, ...] = ()


@dataclass(frozen=True)
class Statistics:
    """How closely a model fits, and with how many commands.

    Attributes
    ----------
    rmse_st : float
        The unweighted root-mean-square error over all voiced frames, in semitones.
    phrases, accents : int
        The numbers of commands.
    seconds : float
        The time from the first voiced frame to the last.
    voiced_frames : int
        The number of 10 ms frames with an F0.
    phrases_per_s, accents_per_s, commands_per_s : float
        The numbers of commands divided by `seconds`.
    """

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
    times = contour.voiced_times
    residual = np.log(contour.f0[contour.voiced]) - model.log_f0(times)
    return Statistics(
        rmse_st=float(np.sqrt(np.mean(residual**2)) * SEMITONES_PER_NEPER),
        phrases=len(model.phrases),
        accents=len(model.accents),
        seconds=max(float(times[-1] - times[0]), STEP),
        voiced_frames=int(times.size),
    )


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A model with all that is needed to report it. In a notebook it shows its figure.

    Attributes
    ----------
    model : Model
        The commands and constants.
    method : str
        The method's name; or "refine", "manual" (given or corrected by hand) or "sample".
    recording : Recording
        What the model was fitted to.
    settings : Settings
        What the user chose.
    statistics : Statistics
        The error and the command rates.
    method_settings : dict
        Every constant that the method ran with.
    doubts : tuple of str
        Reasons to check the fit by eye.
    warnings : tuple of str
        What was repaired, guessed or left out, the recording's warnings included.
    """

    model: Model
    method: str
    recording: Recording
    settings: Settings
    statistics: Statistics
    method_settings: Mapping[str, Any] = field(default_factory=dict)
    doubts: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def __repr__(self) -> str:
        counts = self.statistics
        return (
            f"<Result of {self.method} for '{self.recording.name}': {counts.phrases} phrase and {counts.accents} "
            f"accent commands, RMSE {counts.rmse_st:.2f} semitones>"
        )

    def _repr_png_(self) -> bytes:
        """The figure, for a notebook. Drawing lies in a higher layer, so it is reached as a user would reach it."""
        from tempfile import TemporaryDirectory

        with TemporaryDirectory() as folder:
            path = Path(folder, "figure.png")
            import_module("praat_fujisaki").write_figure(self, path, dpi=_SCREEN_DPI)
            return path.read_bytes()
