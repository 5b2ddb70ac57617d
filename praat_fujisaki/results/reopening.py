"""Open a saved result again, with whatever its TextGrid now says. Nothing is tracked or fitted."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from praat_fujisaki import analysis
from praat_fujisaki.analysis.tones import with_heard_tones
from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import FujisakiError, InputError, naming
from praat_fujisaki.core.grid import Grid, Item
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.result import Audio, Recording, Result
from praat_fujisaki.core.settings import Settings, settings_among
from praat_fujisaki.core.types import Place
from praat_fujisaki.estimators.amplitudes import complete
from praat_fujisaki.formats.command_tiers import read_commands, without_commands
from praat_fujisaki.formats.f0_tier import corrections_in, with_corrections
from praat_fujisaki.formats.model_json import model_from_dict
from praat_fujisaki.formats.result_json import contour_in, f0_corrections_in, read_document, statistics_in
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results import checksums, named_files, new_words
from praat_fujisaki.results.correcting import with_f0_corrections
from praat_fujisaki.results.names import result_name, result_path
from praat_fujisaki.results.whereabouts import Whereabouts, locate

# Warnings that begin so tell of the inputs as they are now. They are no part of the result, and are never saved.
SINCE_THE_FIT = "Since the fit, "
WAS_REPLACED = "has been replaced by another recording, which these commands do not describe. Fit it again."


def reopen(path: Place, found: Whereabouts | None = None, *, with_audio: bool = True) -> Result:
    """The result saved as NAME.fujisaki.json; its .TextGrid or .PitchTier may be named instead.

    If the commands in its TextGrid were corrected, they are the model, measured anew, and the method is "manual".
    If the recording has gone or was replaced, the result has no audio. Words that were corrected in the input
    TextGrid replace the old ones. `found` spares the search for the inputs.
    """
    path = Path(path)
    if path.suffix.lower() != ".json":
        path = result_path(path.parent, result_name(path))
    if not path.is_file():
        raise InputError("there is no such file", "Give a file NAME.fujisaki.json that a fit has written.", path)
    return reopen_document(read_document(path), path, found, with_audio=with_audio)


def reopen_document(
    document: Mapping[str, Any], path: Path, found: Whereabouts | None = None, *, with_audio: bool = True
) -> Result:
    """The same, for a caller that has read the JSON at `path` already."""
    found = found or locate(document, path.parent)
    with naming(path):
        stored = _stored_result(document, found)
        stored = replace(stored, settings=replace(stored.settings, **named_files.usable(document, path.parent)))
    if with_audio and found.recording and document["input"].get("has_audio"):
        stored = replace(stored, recording=replace(stored.recording, audio=_audio(found.recording, stored.settings)))
    recorded = document.get("checksums") or {}
    model, contour = stored.model, stored.recording.contour
    notes: tuple[str, ...] = ()
    grid_path = result_path(path.parent, result_name(path), "TextGrid")
    with naming(grid_path):
        grid = read_grid(grid_path) if grid_path.is_file() else None
        if grid is not None and checksums.grid_checksum(grid) != recorded.get("TextGrid"):
            stored = replace(stored, recording=_as_corrected_in(grid, stored.recording))
            draft = read_commands(grid)
            model = _with_history(complete(draft, stored.recording.contour), stored.model)
            notes = draft.warnings
    recording, problems = _with_text(stored, grid, document.get("text"))
    same_model = checksums.model_checksum(model) == recorded.get("json", checksums.model_checksum(stored.model))
    result = replace(stored, recording=recording)
    if not same_model or recording.contour is not contour:
        result = analysis.assess(recording, model, stored.settings)
    if found.replacement is not None:
        problems.append(f"{SINCE_THE_FIT}{found.replacement} {WAS_REPLACED}")
    elif found.text_has_changed and grid is not None:
        if (tiers := new_words.to_take(grid, document, found)) is not None:
            result, problems = with_words(result, tiers)
        else:
            problems.append(
                f"{SINCE_THE_FIT}{found.text} has changed, but the words are still those of {grid_path}. Run 'fit' "
                "again; if you have corrected the words there too, make the two agree."
            )
    return replace(result, warnings=tuple(dict.fromkeys([*stored.warnings, *notes, *problems])))


def with_words(result: Result, tiers: Grid) -> tuple[Result, list[str]]:
    """The result with these tiers for the user's own, and its commands on their words; and what was wrong with them."""
    old = result.recording.annotation
    try:
        new = _understood(tiers, result)
    except FujisakiError as error:
        return result, [f"{SINCE_THE_FIT}the TextGrid has changed, and its new words cannot be used: {error}"]
    recording = replace(result.recording, grid=tiers, annotation=new, text_problem=None)
    model = result.model if old is None else new_words.following(result.model, old, new)
    return replace(result, recording=recording, model=model), []


def _as_corrected_in(grid: Grid, recording: Recording) -> Recording:
    """The recording with the corrections of F0 that the TextGrid now asks for."""
    asked = corrections_in(grid)
    if asked == corrections_in(with_corrections(grid, recording.f0_corrections)):
        return recording
    return with_f0_corrections(recording, asked)


def _stored_result(document: Mapping[str, Any], found: Whereabouts) -> Result:
    model = model_from_dict(document)
    if "contour" not in document:
        raise InputError(
            "this file holds commands, but not the F0 that they were fitted to",
            "Make a whole result of it with: praat-fujisaki apply RECORDING --model FILE --out DIR",
        )
    try:
        # A later release may have added settings without changing the format.
        settings = Settings(**settings_among({**document["settings"]}))
        warnings = tuple(document["warnings"])
        recording = _recording(document, found, contour_in(document), settings, warnings)
        own = {k: tuple(v) if isinstance(v, list) else v for k, v in document["method_settings"].items()}
        method, doubts = str(document["method"]), tuple(document["doubts"])
        return Result(model, method, recording, settings, statistics_in(document), own, doubts, warnings)
    except (KeyError, TypeError, ValueError, AttributeError, IndexError) as error:
        lack = f"{error} is missing" if isinstance(error, KeyError) else str(error).rstrip(".")
        raise InputError(f"this result is damaged ({lack})", "Fit the recording again.") from None


def _recording(
    document: Mapping[str, Any], found: Whereabouts, contour: Contour, settings: Settings, warnings: tuple[str, ...]
) -> Recording:
    given, text = document["input"], document.get("text") or {}
    source = found.recording or found.replacement or (Path(given["path"]) if given["path"] else None)
    textgrid = found.text or (Path(text["path"]) if text.get("path") else None)
    recording = Recording(given["name"], contour, None, None, None, source, textgrid, text.get("problem"), warnings)
    return replace(recording, f0_corrections=f0_corrections_in(document))


def _audio(source: Path, settings: Settings) -> Audio | None:
    from praat_fujisaki.formats.sources import read_source

    with suppress(FujisakiError):
        read = read_source(source, settings)
        return None if isinstance(read, Contour) else read
    return None


def _with_text(stored: Result, grid: Grid | None, text: Mapping[str, Any] | None) -> tuple[Recording, list[str]]:
    """The recording with the user's tiers of the result TextGrid, which may have been corrected too."""
    recording = stored.recording
    own = without_commands(grid) if grid is not None else None
    if own is None or not own.tiers:
        if text is not None and text.get("used"):
            return recording, ["The result's TextGrid is missing or has lost its text, so there are no words."]
        return recording, []
    if text and "start" in text:
        own = _narrowed(own, text["start"], text["end"])
    recording = replace(recording, grid=own)
    try:
        return replace(recording, annotation=_understood(own, stored), text_problem=None), []
    except FujisakiError as error:
        notes = [] if recording.text_problem else [f"The TextGrid was not used: {error}"]
        return replace(recording, text_problem=recording.text_problem or str(error)), notes


def _understood(grid: Grid, stored: Result) -> Annotation:
    from praat_fujisaki.text.annotate import understand
    from praat_fujisaki.text.timing import with_true_pauses

    contour, settings = stored.recording.contour, stored.settings
    if settings.start is None and settings.end is None:
        annotation = understand(grid, settings, contour.start, contour.end)
    else:
        annotation = understand(grid, settings, grid.start, grid.end).part(contour.start, contour.end)
    return with_heard_tones(with_true_pauses(annotation, contour), contour)


def _narrowed(grid: Grid, start: float, end: float) -> Grid:
    """The grid without the empty margins that were added to show commands outside the recording."""
    labelled = [item for tier in grid.tiers for item in tier.items if item.label or tier.is_points]
    start, end = min([start, *(i.start for i in labelled)]), max([end, *(i.end for i in labelled)])
    tiers = []
    for tier in grid.tiers:
        inside = [i for i in tier.items if i.label or tier.is_points or (i.end > start and i.start < end)]
        tiers.append(replace(tier, items=tuple(Item(max(a, start), min(b, end), label) for a, b, label in inside)))
    return Grid(start, end, tuple(tiers))


def _with_history(corrected: Model, fitted: Model) -> Model:
    """Commands that the user left alone keep their standard errors, which only the JSON holds."""

    def key(command: Phrase | Accent) -> tuple[float, ...]:
        values = (command.t0, command.ap) if isinstance(command, Phrase) else (command.t1, command.t2, command.aa)
        return tuple(round(value, 7) for value in values)

    commands: list[Phrase | Accent] = [*fitted.phrases, *fitted.accents]
    known = {key(command): command.certainty for command in commands}
    return replace(
        corrected,
        phrases=tuple(replace(p, certainty=known.get(key(p), p.certainty)) for p in corrected.phrases),
        accents=tuple(replace(a, certainty=known.get(key(a), a.certainty)) for a in corrected.accents),
    )
