"""Commands that a person gives or has corrected: measure them as they are, or refine them."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from praat_fujisaki import analysis
from praat_fujisaki.analysis.tones import with_heard_tones
from praat_fujisaki.core.draft import CORRECTED, READING, Draft
from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.core.f0_corrections import F0Correction, corrected, uncorrected
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place, Span
from praat_fujisaki.estimators.amplitudes import complete
from praat_fujisaki.formats.any_model import model_format, place_of, read_draft
from praat_fujisaki.formats.command_tiers import has_commands, read_commands, with_empty_commands, without_commands
from praat_fujisaki.formats.f0_tier import corrections_in
from praat_fujisaki.formats.result_json import f0_corrections_in, read_document
from praat_fujisaki.formats.sources import read_source, textgrid_beside
from praat_fujisaki.formats.textgrid import read_grid, write_grid
from praat_fujisaki.results.names import result_path

_CONSTANTS = ("fb", "alpha", "beta", "gamma")
_PITCH_LEFT_OUT = (
    "These commands were fitted to a corrected pitch, but F0 was now measured anew. "
    "To use your corrections, select that Pitch too in the Objects window, or give --pitch FILE."
)


def apply(
    source: Any,
    commands: Any,
    chosen: Mapping[str, Any] | None = None,
    *,
    textgrid: Any = None,
    pitch: Any = None,
    name: str | None = None,
    words: bool = True,
) -> Result:
    """Measure `commands` (anything that `read_draft` takes) against `source`; only open values are estimated.

    `chosen` holds the fields of `Settings` that the user gave; the rest follow the fit that the commands came from.
    Without `words`, text is interpreted only if a speaker has to be picked out, which saves loading a lexicon.
    """
    recording, model, settings = _prepare(source, commands, chosen or {}, textgrid, pitch, name, words)
    return analysis.assess(recording, model, settings)


def refine(
    source: Any,
    commands: Any,
    chosen: Mapping[str, Any] | None = None,
    *,
    textgrid: Any = None,
    pitch: Any = None,
    name: str | None = None,
    amplitudes_only: bool = False,
    time_range: Span | None = None,
) -> tuple[Result, Result]:
    """The commands as given, and as adjusted to `source`."""
    recording, model, settings = _prepare(source, commands, chosen or {}, textgrid, pitch, name, True)
    refined = analysis.refine(recording, model, settings, amplitudes_only=amplitudes_only, time_range=time_range)
    return analysis.assess(recording, model, settings), refined


def progress(given: Result, refined: Result) -> str:
    """What refinement gained, in one line."""
    return f"RMSE went from {given.statistics.rmse_st:.2f} to {refined.statistics.rmse_st:.2f} semitones."


def with_f0_corrections(recording: Recording, corrections: Iterable[F0Correction]) -> Recording:
    """The recording with these corrections, in place of any that it had."""
    contour, applied = corrected(uncorrected(recording.contour, recording.f0_corrections), corrections)
    if not contour.voiced.any():
        raise InputError("the corrections remove all F0", "Remove less, so that there is something to fit.")
    annotation = recording.annotation and with_heard_tones(recording.annotation, contour)
    return replace(recording, contour=contour, annotation=annotation, f0_corrections=applied)


def write_empty_tiers(source: Any, folder: Place, textgrid: Any = None, **settings: Any) -> Path:
    """Write NAME.fujisaki.TextGrid with the user's tiers and empty command tiers; an existing file is kept."""
    name = Path(source).stem if isinstance(source, str | os.PathLike) else getattr(source, "name", None) or "untitled"
    path = result_path(folder, name, "TextGrid")
    if path.exists():
        raise InputError("this file exists and may hold your commands", "Choose another folder.", path)
    write_grid(empty_tiers(source, Settings.from_dict(settings), textgrid=textgrid), path)
    return path


def empty_tiers(source: Any, settings: Settings, *, textgrid: Any = None) -> Grid:
    """The user's tiers (by default from the TextGrid beside a file), and command tiers to fill in by hand."""
    path = Path(source) if isinstance(source, str | os.PathLike) else None
    with naming(path or "the sound"):
        read = read_source(source, settings)
    if textgrid is None and path is not None and not settings.no_text:
        textgrid = textgrid_beside(path)
    grid = None if textgrid is None or settings.no_text else _grid(textgrid, recording=path, end=read.end)
    alpha, beta, gamma = (getattr(settings, name) or getattr(Model, name) for name in _CONSTANTS[1:])
    return with_empty_commands(grid, read.start, read.end, alpha, beta, gamma, settings.fb)


def _prepare(
    source: Any, commands: Any, chosen: Mapping[str, Any], textgrid: Any, pitch: Any, name: str | None, words: bool
) -> tuple[Recording, Model, Settings]:
    place = place_of(commands)
    carrier = _grid(commands) if _is_textgrid(commands) else None
    with naming(place):
        draft = read_draft(commands) if carrier is None else read_commands(carrier)
    settings = Settings.from_dict({**{k: v for k, v in draft.reading.items() if k in READING}, **chosen})
    draft = _with_constants(draft, settings)
    own = None if carrier is None or textgrid is not None or settings.no_text else without_commands(carrier)
    if own is not None and own.tiers:
        textgrid = own
    if words or settings.speaker:
        recording = analysis.load(source, settings, textgrid=textgrid, pitch=pitch, name=name)
    else:
        recording = analysis.load(source, replace(settings, no_text=True), pitch=pitch, name=name)
        recording = recording if settings.no_text else _with_tiers(recording, textgrid)
    if recording.grid is not None and has_commands(recording.grid):
        recording = replace(recording, grid=without_commands(recording.grid))
    with naming(place):
        _require_overlap(draft.model, recording)
        if pitch is None and (corrections := _f0_corrections(commands, carrier)):
            recording = with_f0_corrections(recording, corrections)
        model = complete(draft, recording.contour)
    warnings = [*draft.warnings, *_negative_estimates(draft, model), *recording.warnings]
    if draft.reading.get(CORRECTED) and not recording.contour.corrected:
        warnings.append(_PITCH_LEFT_OUT)
    return replace(recording, warnings=tuple(dict.fromkeys(warnings))), model, settings


def _f0_corrections(commands: Any, carrier: Grid | None) -> tuple[F0Correction, ...]:
    """Those that were saved with the commands."""
    if isinstance(commands, Result):
        return commands.recording.f0_corrections
    if isinstance(commands, str | os.PathLike) and model_format(Path(commands)) == "json":
        return f0_corrections_in(read_document(Path(commands)))
    return corrections_in(carrier)


def _with_tiers(recording: Recording, textgrid: Any) -> Recording:
    """The recording with its TextGrid, given or found beside it, read but not interpreted."""
    timing: dict[str, Any] = {"recording": recording.path, "end": (recording.audio or recording.contour).end}
    if textgrid is not None:
        path = Path(textgrid) if isinstance(textgrid, str | os.PathLike) else None
        return replace(recording, grid=_grid(textgrid, **timing), textgrid_path=path)
    path = recording.path and textgrid_beside(recording.path)
    try:
        return replace(recording, grid=read_grid(path, **timing), textgrid_path=path) if path else recording
    except InputError as error:
        return replace(recording, warnings=(*recording.warnings, f"The TextGrid was not used: {error}"))


def _is_textgrid(commands: Any) -> bool:
    if isinstance(commands, str | os.PathLike):
        return model_format(Path(commands)) == "textgrid"
    return not isinstance(commands, Model | Result | Draft)


def _grid(textgrid: Any, **timing: Any) -> Grid:
    with naming(place_of(textgrid)):
        return read_grid(textgrid, **timing)


def _with_constants(draft: Draft, settings: Settings) -> Draft:
    fixed = {name: value for name in _CONSTANTS if (value := getattr(settings, name)) is not None}
    return replace(draft, model=replace(draft.model, **fixed), open_fb=draft.open_fb and "fb" not in fixed)


def _require_overlap(model: Model, recording: Recording) -> None:
    """Commands that all miss the recording belong to another one, or to a copy whose times were reset."""
    whole = recording.audio or recording.contour
    spans = [(p.t0, p.t0 + 8 / (p.alpha or model.alpha)) for p in model.phrases] + [(a.t1, a.t2) for a in model.accents]
    if spans and not any(start < whole.end and end > whole.start for start, end in spans):
        onsets = [start for start, _ in spans]
        raise InputError(
            f"its commands lie from {min(onsets):.2f} to {max(onsets):.2f} s, but '{recording.name}' runs from "
            f"{whole.start:.2f} to {whole.end:.2f} s",
            "Choose the recording that these commands were made for, with its times preserved.",
        )


def _negative_estimates(draft: Draft, model: Model) -> list[str]:
    """Few who leave an amplitude open expect a fall: more often the command is misplaced, or Fb too high."""
    found = [("phrase", model.phrases[index].t0, model.phrases[index].ap) for index in draft.open_phrases]
    found += [("accent", model.accents[index].t1, model.accents[index].aa) for index in draft.open_accents]
    return [
        f"The amplitude of the {kind} command at {time:.3f} s was estimated as negative ({amplitude:g}). "
        "If that is not meant, move the command or type its amplitude."
        for kind, time, amplitude in found
        if amplitude < 0
    ]
