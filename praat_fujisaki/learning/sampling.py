"""Random contours with known commands, from the generative model of the kameoka methods."""

from __future__ import annotations

import os
from dataclasses import replace
from numbers import Integral, Real
from pathlib import Path

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.model import Model, rounded
from praat_fujisaki.core.result import Recording, Result, measure
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.shipped_statistics import SHIPPED_STATISTICS
from praat_fujisaki.core.types import Place
from praat_fujisaki.estimators.kameoka.sampling import draw_log_f0, draw_parameters
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.pitch_tier import points_text
from praat_fujisaki.formats.trained import read_trained
from praat_fujisaki.results.saving import save

_RANGES = {
    "duration": (1, 3600),
    "fb": (30, 1000),
    "alpha": (0.1, 20),
    "beta": (2, 200),
    "sigma_phrase": (0, 10),
    "sigma_accent": (0, 1),
    "sigma_noise": (0, 1),
}


def sample(
    seed: int,
    *,
    duration: float = 3.0,
    fb: float = 100.0,
    alpha: float = 3.0,
    beta: float = 20.0,
    sigma_phrase: float = 0.2,
    sigma_accent: float = 0.05,
    sigma_noise: float = 0.005,
    trained: Place | None = None,
) -> Result:
    """Random commands, and a contour of `duration` seconds made from them."""
    if isinstance(seed, bool) or not isinstance(seed, Integral) or seed < 0:
        raise UsageError(f"seed={seed} must be a whole number from 0 up.")
    values = _checked(duration, fb, alpha, beta, sigma_phrase, sigma_accent, sigma_noise)
    statistics = SHIPPED_STATISTICS if trained is None else read_trained(Path(trained))
    random = np.random.default_rng(int(seed))
    size, constants = round(duration / STEP), Model(fb, alpha, beta)
    parameters = draw_parameters(random, statistics, size, constants, (sigma_phrase, sigma_accent))
    contour = Contour.from_frames(np.exp(draw_log_f0(random, parameters, sigma_noise)), corrected=True)
    model = rounded(parameters.model(contour.first))
    recording = Recording(f"sample-{seed}", contour)
    settings = Settings(trained=None if trained is None else os.fspath(trained))
    return Result(model, "sample", recording, settings, measure(model, contour), {"seed": int(seed), **values})


def _checked(*given: float) -> dict[str, float]:
    for (name, (low, high)), value in zip(_RANGES.items(), given, strict=True):
        if not isinstance(value, Real) or not low <= value <= high:
            raise UsageError(f"{name}={value} must be a number from {low:g} to {high:g}.")
    return {name: float(value) for name, value in zip(_RANGES, given, strict=True)}


def contour_text(result: Result) -> str:
    """The drawn contour, noise and all, as a PitchTier."""
    contour = result.recording.contour
    return points_text(contour.times, contour.f0, contour.start, contour.end)


def save_sample(result: Result, folder: Path, *, overwrite: bool = False) -> Path:
    """Write the contour as NAME.PitchTier, whose path is returned, and its commands as an ordinary result."""
    path, text = folder / f"{result.recording.name}.PitchTier", contour_text(result)
    if path.is_file() and not overwrite and path.read_bytes() != text.encode():
        raise InputError(
            "this file holds another contour, so it was not replaced",
            "Choose another folder or seed, or give --overwrite.",
            path,
        )
    write_text(path, text)
    save(replace(result, recording=replace(result.recording, path=path)), folder, overwrite=overwrite)
    return path


def describe(result: Result) -> str:
    model, seconds = result.model, result.recording.contour.end
    return f"{len(model.phrases)} phrase and {len(model.accents)} accent commands in {seconds:g} s"
