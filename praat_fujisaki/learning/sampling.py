"""Random contours with known commands, from the generative model of the kameoka methods."""

from __future__ import annotations

from dataclasses import asdict, dataclass, replace
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.model import Model, rounded
from praat_fujisaki.core.parameters import filled, parameter
from praat_fujisaki.core.result import Recording, Result, measure
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.shipped_statistics import SHIPPED_STATISTICS
from praat_fujisaki.estimators.kameoka.sampling import draw_log_f0, draw_parameters
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.pitch_tier import points_text
from praat_fujisaki.formats.trained import read_trained
from praat_fujisaki.results.saving import save


def _shaping(default: Any, help: str, **more: Any) -> Any:
    return parameter(default, help, group="the model", **more)


@dataclass(frozen=True, kw_only=True)
class Shape:
    duration: float = _shaping(3.0, "length of the contour", unit="SECONDS", least=1, most=3600)
    fb: float = _shaping(100.0, "base frequency", unit="HZ", least=30, most=1000)
    alpha: float = _shaping(3.0, "phrase constant", unit="PER_S", least=0.1, most=20)
    beta: float = _shaping(20.0, "accent constant", unit="PER_S", least=2, most=200)
    sigma_phrase: float = _shaping(0.2, "noise on the phrase command function", least=0, most=10)
    sigma_accent: float = _shaping(0.05, "noise on the accent command function", least=0, most=1)
    sigma_noise: float = _shaping(0.005, "noise on ln F0", least=0, most=1)
    trained: str | None = _shaping(None, "a file from 'train'", names="file", label="Trained file")


def sample(seed: int, **chosen: Any) -> Result:
    """Random commands, and a contour made from them. `chosen` are fields of `Shape`."""
    if isinstance(seed, bool) or not isinstance(seed, Integral) or seed < 0:
        raise UsageError(f"seed={seed} must be a whole number from 0 up.")
    shape = filled(Shape, chosen)
    statistics = SHIPPED_STATISTICS if shape.trained is None else read_trained(Path(shape.trained))
    random = np.random.default_rng(int(seed))
    size, constants = round(shape.duration / STEP), Model(shape.fb, shape.alpha, shape.beta)
    parameters = draw_parameters(random, statistics, size, constants, (shape.sigma_phrase, shape.sigma_accent))
    contour = Contour.from_frames(np.exp(draw_log_f0(random, parameters, shape.sigma_noise)), corrected=True)
    model = rounded(parameters.model(contour.first))
    recording = Recording(f"sample-{seed}", contour)
    values = {"seed": int(seed), **asdict(shape)}
    settings = Settings(trained=values.pop("trained"))
    return Result(model, "sample", recording, settings, measure(model, contour), values)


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
