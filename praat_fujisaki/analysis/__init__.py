"""One recording from input to result: the path that Praat, the command line and Python all take."""

from __future__ import annotations

import math
import os
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.analysis.doubts import doubts_about
from praat_fujisaki.analysis.tones import missing_tones, tone_doubts, with_heard_tones
from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError, UsageError, naming
from praat_fujisaki.core.f0_corrections import corrected
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.model import Model, rounded
from praat_fujisaki.core.result import Audio, Recording, Result, measure
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.estimators import registry
from praat_fujisaki.estimators.base import MethodSettings
from praat_fujisaki.estimators.pieces import estimate_in_pieces
from praat_fujisaki.formats.f0_tier import corrections_in
from praat_fujisaki.formats.sources import read_source, textgrid_beside
from praat_fujisaki.pitch.cleaning import clean
from praat_fujisaki.pitch.faint_voice import without_background_voice
from praat_fujisaki.pitch.tracking import track

_FEWEST_VOICED = 10
_FEWEST_VOICED_SHARE = 0.05


def load(
    source: Any, settings: Settings, *, textgrid: Any = None, pitch: Any = None, name: str | None = None
) -> Recording:
    """Read a recording or contour, its TextGrid (by default the one beside it) and a corrected `pitch`, if any."""
    if isinstance(source, Recording):
        return source
    path = _path_of(source)
    name = name or (path.stem if path else getattr(source, "name", None)) or "untitled"
    with naming(path or name):
        read = read_source(source, settings)
        audio = None if isinstance(read, Contour) else read
        span = _span(read, settings)
        if textgrid is None and path is not None and not settings.no_text:
            textgrid, found = textgrid_beside(path), True
        else:
            textgrid, found = (None if settings.no_text else textgrid), False
        grid, annotation, problem = _read_text(textgrid, settings, path, (read.start, read.end), optional=found)
        stretches = annotation.stretches if annotation is not None and annotation.speaker else None
        given = read if pitch is None else _corrected_pitch(pitch, audio, settings)
        if isinstance(given, Contour):
            contour = given if (settings.start, settings.end) == (None, None) else given.part(*span)
            contour = contour if stretches is None else contour.only(stretches)
            if span != (contour.start, contour.end):
                contour = replace(contour, start=span[0], end=span[1])
        else:
            contour = track(given, span, settings.pitch_floor, settings.pitch_ceiling, stretches)
            if annotation is not None and annotation.words:
                contour = without_background_voice(contour, annotation.stretches)
        contour = clean(contour)
        with naming(_path_of(textgrid) or "the TextGrid"):
            contour, corrections = (contour, ()) if grid is None else corrected(contour, corrections_in(grid))
        _require_voice(contour, tracked=not isinstance(given, Contour), shared=stretches is not None)
    if annotation is not None and span != (read.start, read.end):
        annotation = annotation.part(*span)
    if annotation is not None:
        from praat_fujisaki.text.timing import check_alignment

        annotation = with_heard_tones(check_alignment(annotation, contour), contour)
    warnings = [text for part in (read, contour, grid, annotation) if part is not None for text in part.warnings]
    if problem:
        warnings.append(f"The TextGrid was not used: {problem}")
    unique = tuple(dict.fromkeys(warnings))
    return Recording(name, contour, audio, grid, annotation, path, _path_of(textgrid), problem, unique, corrections)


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
        model = estimate_in_pieces(method.estimate, recording.contour, recording.annotation, own)
    model = _ending_in_time(rounded(model), recording)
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


def _path_of(source: object) -> Path | None:
    return Path(source) if isinstance(source, str | os.PathLike) else None


def _span(read: Audio | Contour, settings: Settings) -> Span:
    start = read.start if settings.start is None else max(read.start, settings.start)
    end = read.end if settings.end is None else min(read.end, settings.end)
    if end <= start and (settings.start, settings.end) != (None, None):
        raise InputError(
            f"the chosen time range lies outside the recording, which runs from {read.start:g} to {read.end:g} s",
            "Change --start and --end.",
        )
    return start, end


def _read_text(
    textgrid: Any, settings: Settings, recording: Path | None, domain: Span, *, optional: bool
) -> tuple[Grid | None, Annotation | None, str | None]:
    """The grid, its meaning, and why there is none. An `optional` grid was found, not asked for."""
    if textgrid is None:
        return None, None, None
    from praat_fujisaki.formats.textgrid import read_grid
    from praat_fujisaki.text.annotate import TextChoice, understand

    grid = None
    path = _path_of(textgrid)
    try:
        with naming(path or "the TextGrid"):
            grid = read_grid(path or textgrid, recording=recording, end=domain[1])
            return grid, understand(grid, settings, *domain), None
    except InputError as error:
        if isinstance(error, TextChoice) or (path is not None and not optional and not path.is_file()):
            raise
        return grid, None, str(error)


def _corrected_pitch(pitch: Any, audio: Audio | None, settings: Settings) -> Contour:
    place = _path_of(pitch) or "the pitch"
    with naming(place):
        contour = read_source(pitch, settings)
    if audio is None:
        raise UsageError("A corrected pitch goes with a sound. To fit a pitch file alone, give it as the input.")
    if not isinstance(contour, Contour):
        raise InputError("this is a sound, not a pitch contour", "Give a Pitch, a PitchTier or a table of F0.", place)
    voiced = contour.voiced_times
    if voiced.size and (voiced[-1] < audio.start or voiced[0] > audio.end):
        raise InputError(
            f"its F0 lies from {voiced[0]:g} to {voiced[-1]:g} s, "
            f"but the sound from {audio.start:g} to {audio.end:g} s",
            "Choose the pitch that was made from this sound.",
            place,
        )
    return replace(contour, corrected=True)


def _require_voice(contour: Contour, *, tracked: bool, shared: bool) -> None:
    count = int(contour.voiced.sum())
    sounding = int((contour.energy > 0.1).sum())
    if count >= _FEWEST_VOICED and (not tracked or shared or count >= _FEWEST_VOICED_SHARE * sounding):
        return
    found = f"only {count * 10} ms are voiced" if count else "nothing is voiced"
    if not tracked:
        raise InputError(f"{found}, too little to fit", "Give a contour with at least 0.1 s of F0 values.")
    raise InputError(
        f"{found}, too little to fit: the sound may be whisper, noise or silence",
        "Use voiced speech, or set the pitch floor and ceiling by hand if the voice is very low or high.",
    )


def _plain(settings: MethodSettings) -> dict[str, Any]:
    """The settings that JSON can hold; learned files are named in the user's settings."""
    values = {item.name: getattr(settings, item.name) for item in fields(settings)}
    plain = {name: value for name, value in values.items() if isinstance(value, bool | int | float | str | tuple)}
    return {name: value._asdict() if hasattr(value, "_asdict") else value for name, value in plain.items()}
