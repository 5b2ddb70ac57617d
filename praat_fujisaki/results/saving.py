"""Write the files of a result, all or none, and never over an input or a user's edits."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Any

from praat_fujisaki.core.draft import reading_of
from praat_fujisaki.core.errors import InputError, announce
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.atomic import atomic_path, write_text
from praat_fujisaki.formats.command_tiers import with_commands, without_commands
from praat_fujisaki.formats.f0_tier import with_corrections
from praat_fujisaki.formats.pitch_tier import pitch_tier_text
from praat_fujisaki.formats.result_json import document_text, read_header, result_document, table_in
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.results import backups, checksums, named_files, new_words, reviewing
from praat_fujisaki.results.digests import file_digest, sound_digest
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.reopening import SINCE_THE_FIT, WAS_REPLACED
from praat_fujisaki.results.whereabouts import Whereabouts, locate

_UNKNOWN = "unknown"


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
    warn: Callable[[list[str]], None] = announce,
) -> list[Path]:
    """Write NAME.fujisaki.TextGrid, .PitchTier, on request .Manipulation, and last .json; return their paths.

    An earlier result of that name is replaced, but one that was edited only if `overwrite` is set. It is then kept
    as a backup, and `warn` is told. `provenance` is kept in the JSON as it is.
    """
    folder, name = Path(folder), name or result.recording.name
    protect_inputs(folder, name, [result.recording.path, result.recording.textgrid_path])
    work = backups.work_in(folder, name, read_header(result_path(folder, name))) if overwrite else []
    copy = backups.back_up(folder, name) if work else None
    entries = _identity(result) | ({} if provenance is None else {"provenance": dict(provenance)})
    if files := named_files.entries(result.settings, result_path(folder, name).parent):
        entries["files"] = files
    paths = _write(result, folder, name, lambda document: _merged(document, entries), manipulation, overwrite)
    if copy is not None:
        backups.remove_files(backups.journals_of(folder, name))
        warn([backups.discarded(name, work, copy)])
    return paths


def save_review(result: Result, folder: Path, name: str, marks: reviewing.Marks, *, edited: bool) -> list[Path]:
    """Save a result that was reopened and worked on, in its own place. `edited` is for commands, F0 and words.

    It remains the result of the inputs that it was made from, even if those are away or have been replaced.
    """
    path = result_path(folder, name)
    earlier = read_header(path)
    if not earlier:
        entries = _identity(result) | {"provenance": reviewing.marked({}, marks, edited=edited)}
        return _write(result, folder, name, lambda document: _merged(document, entries), False, True)
    protect_inputs(folder, name, [result.recording.path, result.recording.textgrid_path])
    edited = edited or _was_edited_elsewhere(folder, name)
    kept: dict[str, Any] = {key: earlier[key] for key in ("input", "text") if key in earlier}
    kept["provenance"] = reviewing.marked(earlier, marks, edited=edited)
    if files := named_files.after_review(earlier, result.settings, path.parent):
        kept["files"] = files
    found = locate(earlier, path.parent)
    if _has_words_of_input(result, earlier, found):
        kept["text"] = kept["text"] | _text_identity(found.text, result.recording.grid)
        if (fingerprint := table_in(kept["provenance"], "fingerprint")).get("textgrid"):
            kept["provenance"]["fingerprint"] = {**fingerprint, "textgrid": kept["text"]["digest"]}
    return _write(result, folder, name, lambda document: document | kept | _reading(document, kept), False, True)


def _reading(document: Mapping[str, Any], kept: Mapping[str, Any]) -> dict[str, Any]:
    """The text is still known by its file, but the editor may have read it in another language, or added it."""
    fresh = table_in(document, "text")
    read = {key: fresh[key] for key in ("used", "roles", "speaker", "stress_source", "class_source") if key in fresh}
    return {"text": {**kept["text"], **read}} if "text" in kept else {}


def save_new_text(result: Result, folder: Path, name: str, fingerprint: Mapping[str, Any]) -> None:
    """Save a reopened result that was given the words of a new text. `fingerprint` has the entries for that text."""
    earlier = read_header(result_path(folder, name))
    provenance = reviewing.marked(earlier, reviewing.marks_in(earlier), edited=_was_edited_elsewhere(folder, name))
    provenance["fingerprint"] = {**table_in(provenance, "fingerprint"), **fingerprint}
    kept = {key: earlier[key] for key in ("input", "files") if key in earlier} | {"provenance": provenance}
    text = {"text": _text_identity(result.recording.textgrid_path, result.recording.grid)}
    _write(result, folder, name, lambda document: _merged(document, text) | kept, False, True)


def _was_edited_elsewhere(folder: Path, name: str) -> bool:
    """Saving takes in what was changed in the TextGrid, after which only the provenance can tell of it."""
    path = result_path(folder, name, "TextGrid")
    present = {"TextGrid": checksums.checksum(path, "TextGrid")} if path.is_file() else {}
    return bool(checksums.foreign_files(folder, name, present, {}))


def _has_words_of_input(result: Result, earlier: Mapping[str, Any], found: Whereabouts) -> bool:
    """Whether the words are known to be those of the input as it is now; asked only where the JSON does not tell."""
    if result.recording.grid is None or (not found.text_has_changed and "labels" in table_in(earlier, "text")):
        return False
    tiers = new_words.input_tiers(found, earlier)
    own = without_commands(result.recording.grid)
    return tiers is not None and checksums.labels_checksum(tiers) == checksums.labels_checksum(own)


def _identity(result: Result) -> dict[str, Any]:
    """By what the inputs are known again, wherever they go."""
    recording = result.recording
    entries: dict[str, Any] = {}
    if any(text.endswith(WAS_REPLACED) for text in result.warnings):
        entries["input"] = {"digest": _UNKNOWN}  # The file at its path must not pass for its recording.
    elif recording.path is not None:
        entries["input"] = {"digest": file_digest(recording.path)}
        if recording.audio is not None:
            entries["input"]["samples"] = sound_digest(recording.path, result.settings.channel, recording.audio)
    if recording.textgrid_path is not None:
        entries["text"] = _text_identity(recording.textgrid_path, recording.grid)
    return entries


def _text_identity(path: Path | None, grid: Grid | None) -> dict[str, Any]:
    entry: dict[str, Any] = {"digest": file_digest(path)}
    if path is not None and path.is_file():
        entry["bytes"] = path.stat().st_size
    return entry if grid is None else entry | {"labels": checksums.labels_checksum(without_commands(grid))}


def _merged(document: dict[str, Any], entries: Mapping[str, Any]) -> dict[str, Any]:
    return document | {key: {**table_in(document, key), **entry} for key, entry in entries.items()}


def _write(
    result: Result,
    folder: Path,
    name: str,
    finish: Callable[[dict[str, Any]], dict[str, Any]],
    manipulation: bool,
    overwrite: bool,
) -> list[Path]:
    """`finish` has the last word on the content of the JSON."""
    result = replace(result, warnings=tuple(text for text in result.warnings if not text.startswith(SINCE_THE_FIT)))
    stale = result_path(folder, name, "Manipulation")
    playable = result.recording.audio is not None and (manipulation or stale.exists())
    paths = {kind: result_path(folder, name, kind) for kind in checksums.KINDS if playable or kind != "Manipulation"}
    pending = checksums.pending_path(folder, name)
    with ExitStack() as stack:
        # The stack unwinds backwards, so the JSON takes its place last.
        partials = {kind: stack.enter_context(atomic_path(path)) for kind, path in reversed(paths.items())}
        fresh = _write_objects(result, partials)
        document = finish(result_document(result, paths["json"].parent) | {"checksums": fresh})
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
