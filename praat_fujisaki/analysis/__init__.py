"""One recording from input to result: the path that Praat, the command line and Python all take."""

from __future__ import annotations

import math
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.analysis.doubts import doubts_about, with_alignment_doubts
from praat_fujisaki.analysis.loading import load as load
from praat_fujisaki.analysis.tones import missing_tones, tone_doubts
from praat_fujisaki.core.errors import UsageError, naming
from praat_fujisaki.core.model import Model, rounded
from praat_fujisaki.core.result import Recording, Result, measure
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.estimators import registry
from praat_fujisaki.estimators.base import MethodSettings
from praat_fujisaki.estimators.pieces import estimate_in_pieces


def check(settings: Settings) -> MethodSettings:
    """The chosen method's own settings; raises if the method cannot run with what was chosen."""
    learned: dict[str, object] = {}
    method = registry.find(settings.method)
    if settings.prototype and hasattr(method.settings_class, "prototype"):
        from praat_fujisaki.formats.prototype import read_prototype

        given = settings.prototype
        learned["prototype"] = read_prototype(Path(given)) if isinstance(given, str) else given
    if settings.trained and hasattr(method.settings_class, "trained"):
        from praat_fujisaki.formats.trained import read_trained

        learned["trained"] = read_trained(Path(settings.trained))
    return registry.method_settings(method, settings, learned)


def fit(recording: Recording, settings: Settings) -> Result:
    """Estimate the commands with the chosen method."""
    method = registry.find(settings.method)
    own = check(settings)
    with naming(recording.path or recording.name):
        registry.require_text(method, recording.annotation, recording.text_problem)
        model = estimate_in_pieces(method.estimate, recording.contour, recording.annotation, own, method.learn)
    model = with_alignment_doubts(_ending_in_time(rounded(model), recording), recording.annotation)
    lacking = missing_tones(recording.annotation, settings) if hasattr(own, "has_tones") else ()
    result = assess(recording, model, settings, method.name)
    return replace(result, method_settings=_plain(own), warnings=(*result.warnings, *lacking))


def refine(
    recording: Recording,
    model: Model,
    settings: Settings,
    *,
    amplitudes_only: bool = False,
    time_range: Span | None = None,
) -> Result:
    """Adjust the given commands to the recording, adding and removing none."""
    from praat_fujisaki.estimators import refinement

    if time_range is not None and not time_range[0] < time_range[1]:
        raise UsageError(f"The time range must end after it starts, but is {time_range[0]:g} to {time_range[1]:g} s.")
    fixed = {name: getattr(settings, name) for name in ("fb", "alpha", "beta", "gamma")}
    start = replace(model, **{name: value for name, value in fixed.items() if value is not None})
    own = refinement.Settings(**fixed, amplitudes_only=amplitudes_only, time_range=time_range)
    with naming(recording.path or recording.name):
        refined = _ending_in_time(refinement.refine(recording.contour, start, own), recording)
    return replace(assess(recording, refined, settings, "refine"), method_settings=_plain(own))


def assess(recording: Recording, model: Model, settings: Settings, method: str = "manual") -> Result:
    """Measure a model against a recording, as it is."""
    statistics = measure(model, recording.contour)
    doubts = doubts_about(model, recording.contour, statistics, given=method in ("manual", "refine"))
    doubts += tone_doubts(recording.annotation)
    return Result(model, method, recording, settings, statistics, doubts=doubts, warnings=recording.warnings)


def _ending_in_time(model: Model, recording: Recording) -> Model:
    """An accent that outlasts the sound ends with it. That changes no frame, and Praat's editor would object."""
    if recording.audio is None:
        return model
    end = math.floor(recording.audio.end * 1e4) / 1e4
    accents = (replace(a, t2=end) if a.t1 < end < a.t2 and not a.locked else a for a in model.accents)
    return replace(model, accents=tuple(accents))


def _plain(settings: MethodSettings) -> dict[str, Any]:
    """The settings that JSON can hold; learned files are named in the user's settings."""
    values = {item.name: getattr(settings, item.name) for item in fields(settings)}
    plain = {name: value for name, value in values.items() if isinstance(value, bool | int | float | str | tuple)}
    return {name: value._asdict() if hasattr(value, "_asdict") else value for name, value in plain.items()}
