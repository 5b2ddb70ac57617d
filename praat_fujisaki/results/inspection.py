"""What is read and understood of one file, without fitting anything."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.formats.annotation_files import is_annotation
from praat_fujisaki.formats.sources import praat_class, read_source, textgrid_beside
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.pitch.cleaning import clean
from praat_fujisaki.pitch.tracking import track
from praat_fujisaki.text import description
from praat_fujisaki.text.annotate import SpeakerChoice, TextChoice, speakers_in, understand
from praat_fujisaki.text.timing import check_alignment

_TRACKED_SECONDS = 120.0  # Enough to show the voice's range, and quick for a recording of hours.


@dataclass
class Inspection:
    """`lines` are for people and `values` for JSON. `problem` tells why a TextGrid has no `annotation`."""

    lines: list[str] = field(default_factory=list)
    values: dict[str, Any] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    grid: Grid | None = None
    annotation: Annotation | None = None
    problem: InputError | None = None


def inspect_file(path: Path, settings: Settings, textgrid: Path | None = None) -> Inspection:
    """A TextGrid, a file of commands, or a sound or contour with its TextGrid (by default the one beside it)."""
    found = Inspection(values={"file": str(path)})
    with naming(path):
        held = praat_class(path)
        if held == "TextGrid" or (held is None and is_annotation(path)):
            found.values["kind"] = "textgrid"
            inspect_grid(found, read_grid(path), str(path), settings)
        elif path.suffix.lower() in (".json", ".pac"):
            _inspect_commands(found, path)
        else:
            _inspect_recording(found, path, settings, textgrid)
    return found


def inspect_grid(
    found: Inspection, grid: Grid, name: str, settings: Settings, domain: Span | None = None, f0: Contour | None = None
) -> None:
    """Add a grid's tiers and meaning. `domain` and `f0` are the recording's, if there is one to compare with."""
    found.grid = grid
    found.warnings += grid.warnings
    found.values = description.grid_values(grid) | found.values
    try:
        with naming(name):
            found.annotation = understand(grid, settings, *(domain or (grid.start, grid.end)))
    except InputError as error:
        if isinstance(error, TextChoice) and not (isinstance(error, SpeakerChoice) and settings.speaker is None):
            raise
        found.problem = error
    kind = {".eaf": "an ELAN file", ".textgrid": "a TextGrid", "": "a TextGrid"}.get(
        Path(name).suffix.lower(), "labels"
    )
    found.lines += [f"{name}: {kind} from {grid.start:g} to {grid.end:g} s", ""]
    found.lines += [*description.describe_tiers(grid, found.annotation), ""]
    has_speakers = isinstance(found.problem, SpeakerChoice) or (found.annotation and found.annotation.speaker)
    found.values["speakers"] = speakers_in(grid) if has_speakers else []
    if found.problem is not None:
        found.values["problem"] = str(found.problem)
        found.lines.append(f"{found.problem.cause[0].upper()}{found.problem.cause[1:]}. {found.problem.remedy}")
    if found.annotation is not None:
        shown = found.annotation if f0 is None else check_alignment(found.annotation, f0)
        if (settings.start, settings.end) != (None, None):
            shown = shown.part(*_range(settings, -np.inf, np.inf))
        found.warnings += shown.warnings
        found.values |= description.annotation_values(shown)
        found.lines += description.describe_annotation(shown)


def _inspect_recording(found: Inspection, path: Path, settings: Settings, textgrid: Path | None) -> None:
    read = read_source(path, settings)
    found.warnings += read.warnings
    found.values |= {"kind": "pitch" if isinstance(read, Contour) else "audio", "start": read.start, "end": read.end}
    if isinstance(read, Contour):
        treatment = "used as it is" if read.corrected else "cleaned of octave errors before fitting"
        found.lines.append(f"{path}: an F0 contour from {read.start:g} to {read.end:g} s, {treatment}")
        found.values["corrected"] = read.corrected
        contour: Contour | None = read.part(*_range(settings, read.start - STEP, read.end + STEP))
    else:
        channels = getattr(read, "channels", 1)
        found.values |= {"rate": read.rate, "channels": channels}
        form = f"{read.rate:g} samples a second, {description.counted(channels, 'channel')}"
        found.lines.append(f"{path}: a sound from {read.start:g} to {read.end:g} s, {form}")
        contour = _tracked(found, read, settings)
    if contour is not None:
        _add_f0(found, contour)
    textgrid = None if settings.no_text else textgrid or textgrid_beside(path)
    found.values["textgrid"] = textgrid and str(textgrid)
    found.lines.append("" if textgrid else "No TextGrid goes with it.")
    if textgrid is not None:
        grid = read_grid(textgrid, recording=path, end=read.end)
        inspect_grid(found, grid, str(textgrid), settings, (read.start, read.end), contour)


def _range(settings: Settings, start: float, end: float) -> Span:
    return (
        start if settings.start is None else max(start, settings.start),
        end if settings.end is None else min(end, settings.end),
    )


def _tracked(found: Inspection, audio: Audio, settings: Settings) -> Contour | None:
    start, end = _range(settings, audio.start, audio.end)
    try:
        span = (start, max(start, min(end, start + _TRACKED_SECONDS)))
        contour = clean(track(audio, span, settings.pitch_floor, settings.pitch_ceiling))
    except InputError as error:
        found.warnings.append(f"It cannot be fitted: {error}")
        return None
    found.warnings += contour.warnings
    return contour


def _add_f0(found: Inspection, contour: Contour) -> None:
    voiced, times = contour.f0[contour.voiced], contour.voiced_times
    if not voiced.size:
        found.warnings.append("Nothing is voiced, so there is nothing to fit.")
        return
    low, middle, high = np.percentile(voiced, [0, 50, 100]).tolist()
    found.values["f0"] = {
        "voiced_frames": int(voiced.size),
        "first_voiced": float(times[0]),
        "last_voiced": float(times[-1]),
        "lowest": low,
        "median": middle,
        "highest": high,
    }
    found.lines.append(
        f"F0 from {contour.start:g} to {contour.end:g} s: {low:.0f} to {high:.0f} Hz, median {middle:.0f} Hz; "
        f"{voiced.size * STEP:.2f} s are voiced, between {times[0]:.2f} and {times[-1]:.2f} s"
    )


def _inspect_commands(found: Inspection, path: Path) -> None:
    from praat_fujisaki.formats.any_model import read_model
    from praat_fujisaki.results.summary import command_listing

    model = read_model(path)
    found.lines += [f"{path}: a Fujisaki model", "", command_listing(model).rstrip()]
    found.values |= {"kind": "model", **{name: getattr(model, name) for name in ("fb", "alpha", "beta", "gamma")}}
    found.values["phrases"] = [{"t0": phrase.t0, "ap": phrase.ap} for phrase in model.phrases]
    found.values["accents"] = [{"t1": accent.t1, "t2": accent.t2, "aa": accent.aa} for accent in model.accents]
