"""Results follow their recordings: they get new names, and learn where their inputs are now."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.discovery import folded
from praat_fujisaki.core.errors import first_few
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.result_json import document_text, place_entry, read_document, table_in
from praat_fujisaki.results import backups
from praat_fujisaki.results.digests import file_digest
from praat_fujisaki.results.folder import ResultsFolder, Stored
from praat_fujisaki.results.matching import Plan
from praat_fujisaki.results.whereabouts import stored_digest


def carry_out(folder: ResultsFolder, plan: Plan) -> list[str]:
    """Gives the warnings that say what was done."""
    warnings = []
    for stored in plan.surplus:
        work, copy = stored.work, backups.back_up(folder.root, stored.name)
        backups.remove_files(backups.files_of(folder.root, stored.name))
        aside = f"Another result now stands for the recording of '{stored.name}'. The old one is kept as {copy}."
        warnings.append(backups.discarded(stored.name, work, copy) if work else aside)
    if renamed := [f"{stored.name} is now {name}" for stored, name in plan.moves.items()]:
        warnings.append(f"Results have followed their recordings ({len(renamed)} in all): {first_few(renamed, 5)}.")
    waiting = dict(plan.moves)
    holders = {folded(stored.name): stored for stored in waiting}
    for stored, name in plan.moves.items():
        holder = holders.pop(folded(name), None)
        if holder is not None and holder in waiting:  # It has yet to move, as when two recordings swap names.
            _move(folder, holder, f"{holder.name}_{os.urandom(4).hex()}")
        _move(folder, stored, waiting.pop(stored))
        note_places(stored, stored.found.recording, stored.found.text, {})
    return warnings


def note_places(stored: Stored, recording: Path | None, text: Path | None, labels: Mapping[str, Any]) -> None:
    """Record where a result's inputs are, and its speaker and factors. The file is written only if any is new.

    `recording` must hold what was fitted. `text` may have changed, and is still known by what it held then.
    """
    changes: dict[str, Any] = {"provenance": stored.provenance | dict(labels)}
    if recording is not None:
        known = place_entry(recording, stored.path.parent) | {"name": recording.stem, "digest": file_digest(recording)}
        changes["input"] = {**table_in(stored.header, "input"), **known}
        if fingerprint := table_in(stored.provenance, "fingerprint"):
            changes["provenance"]["fingerprint"] = {**fingerprint, "input": known["digest"]}
    if text is not None and (entry := table_in(stored.header, "text")).get("path"):
        known = {"bytes": entry.get("bytes"), "digest": stored_digest(stored.header, "text")}
        changes["text"] = {**entry, **place_entry(text, stored.path.parent), **known}
    if stored.header and any(value != table_in(stored.header, key) for key, value in changes.items()):
        write_text(stored.path, document_text(read_document(stored.path) | changes))
        stored.header |= changes


def note_files(stored: Stored, files: Mapping[str, Any]) -> None:
    """Record where the files that its settings name are."""
    if stored.header and files != table_in(stored.header, "files"):
        write_text(stored.path, document_text(read_document(stored.path) | {"files": dict(files)}))
        stored.header["files"] = dict(files)


def _move(folder: ResultsFolder, stored: Stored, name: str) -> None:
    """By copying, so that a whole result is on the disk at every moment."""
    root, old = folder.root, stored.name
    for number in sorted(folder.backups.pop(old, ())):
        free = backups.free_number(root, name)
        _move_files(backups.files_of(root, old, number), backups.files_of(root, name, free))
        folder.backups[name].add(free)
    left = stored.path.parent
    _move_files(backups.files_of(root, old), backups.files_of(root, name))
    stored.name = name
    if left != root:
        with suppress(OSError):
            left.rmdir()  # If it is empty.


def _move_files(sources: Mapping[str, Path], targets: Mapping[str, Path]) -> None:
    backups.copy_files(sources, targets)
    backups.remove_files(sources)
