"""Write the files of a result, all or none, and never over an input or a user's edits."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from praat_fujisaki.core.draft import reading_of
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.atomic import atomic_path, write_text
from praat_fujisaki.formats.command_tiers import with_commands
from praat_fujisaki.formats.f0_tier import with_corrections
from praat_fujisaki.formats.pitch_tier import pitch_tier_text
from praat_fujisaki.formats.result_json import document_text, result_document
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.results import checksums, reviewing
from praat_fujisaki.results.names import result_path


def result_grid(result: Result) -> Grid:
    """The user's own tiers, and below them the command tiers."""
    recording = result.recording
    reading = reading_of(result)
    if recording.annotation is None or recording.annotation.speaker is None:
        # Without a speaker to pick out, the text has no bearing on the contour.
        reading = {name: value for name, value in reading.items() if name not in ("language", "tiers", "speaker")}
    whole = recording.audio or recording.contour
    grid = with_commands(recording.grid, result.model, whole.start, whole.end, reading)
    return with_corrections(grid, recording.f0_corrections)


def save(
    result: Result,
    folder: Place,
    *,
    name: str | None = None,
    manipulation: bool = False,
    overwrite: bool = False,
    provenance: Mapping[str, Any] | None = None,
) -> list[Path]:
    """Write NAME.fujisaki.TextGrid, .PitchTier, on request .Manipulation, and last .json; return their paths.

    An earlier result of that name is replaced, but one that was edited only if `overwrite` is set. `provenance` is
    kept in the JSON as it is.
    """
    folder, name = Path(folder), name or result.recording.name
    stale = result_path(folder, name, "Manipulation")
    playable = result.recording.audio is not None and (manipulation or stale.exists())
    paths = {kind: result_path(folder, name, kind) for kind in checksums.KINDS if playable or kind != "Manipulation"}
    protect_inputs(folder, name, [result.recording.path, result.recording.textgrid_path])
    pending = checksums.pending_path(folder, name)
    with ExitStack() as stack:
        # The stack unwinds backwards, so the JSON takes its place last.
        partials = {kind: stack.enter_context(atomic_path(path)) for kind, path in reversed(paths.items())}
        fresh = _write_objects(result, partials)
        document = result_document(result, folder) | {"checksums": fresh}
        if provenance is not None:
            document["provenance"] = dict(provenance)
        partials["json"].write_bytes(document_text(document).encode("ascii"))
        # Reading the old files takes seconds for an hour of speech, and is needless if they may be replaced.
        present = (checksums.recorded_checksums if overwrite else checksums.checksums)(folder, name)
        if present and not overwrite:
            _protect_edits(folder, name, present, fresh)
        write_text(pending, "\n".join([*present.values(), *fresh.values()]))
        paths["json"].unlink(missing_ok=True)
        if not playable:
            stale.unlink(missing_ok=True)
    pending.unlink(missing_ok=True)
    return list(paths.values())


def protect_inputs(folder: Path, name: str, inputs: Iterable[Path | None]) -> None:
    """Refuse a result whose files would replace one of the `inputs`."""
    targets = [path for kind in checksums.KINDS if (path := result_path(folder, name, kind)).exists()]
    for source in inputs:
        if source is not None and source.exists() and any(source.samefile(target) for target in targets):
            raise InputError(
                "this file is an input, and the new result would replace it",
                "Choose another folder for the result, or another name (--name).",
                source,
            )


def _write_objects(result: Result, partials: Mapping[str, Path]) -> dict[str, str]:
    """Write Praat's objects, and give the checksums of all files."""
    contour = result.recording.contour
    try:
        write_grid(result_grid(result), partials["TextGrid"])
    except InputError as error:
        if isinstance(error.__cause__, OSError):  # So that the message names the result, not a temporary file.
            raise error.__cause__ from None
        raise
    partials["PitchTier"].write_bytes(pitch_tier_text(result.model, contour.start, contour.end).encode("ascii"))
    if "Manipulation" in partials:
        _write_manipulation(result, partials["Manipulation"])
    marks = {kind: checksums.checksum(partials[kind], kind) for kind in checksums.KINDS[:-1] if kind in partials}
    return marks | {"json": checksums.model_checksum(result.model)}


def _write_manipulation(result: Result, path: Path) -> None:
    import parselmouth

    from praat_fujisaki.render.resynthesis import manipulation

    made = manipulation(result)
    try:
        made.save_as_binary_file(str(path))
    except parselmouth.PraatError as error:
        raise OSError("Praat could not save the Manipulation") from error


def _protect_edits(folder: Path, name: str, present: Mapping[str, str], fresh: Mapping[str, str]) -> None:
    if foreign := checksums.foreign_files(folder, name, present, fresh):
        known = checksums.recorded_checksums(folder, name)
        raise checksums.EditedResult(
            f"this file {'was' if known else 'may have been'} edited after the fit, so the result was not replaced",
            "Choose another folder, or give --overwrite to discard the edits.",
            foreign[0],
        )
    if reviewing.is_reviewed(reviewing.readable_document(result_path(folder, name))):
        raise checksums.EditedResult(
            "this result was edited or checked in the editor, so it was not replaced",
            "Choose another folder, or give --overwrite to discard the edits.",
            result_path(folder, name),
        )
