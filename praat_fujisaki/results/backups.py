"""A person's work outlasts the result that replaces it, as NAME.fujisaki.KIND.NUMBER.bak, and can be brought back."""

from __future__ import annotations

import re
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from praat_fujisaki.formats.atomic import atomic_path
from praat_fujisaki.formats.result_json import table_in
from praat_fujisaki.results import checksums
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.reviewing import journal_path, marks_in

_BY_HAND = ("manual", "refine")
JOURNAL_ENDINGS = ("", "-2", "-3", "-4")  # One for each editor that is open on a result.
_JOURNALS = tuple(f"unsaved{ending}" for ending in JOURNAL_ENDINGS)
_KINDS = (*_JOURNALS, *checksums.KINDS)  # The JSON comes last, since a result that has one counts as whole.
_WIDEST_GAP = 10  # Listing the folder for each backup would take quadratic time.
_BACKUP = re.compile(rf"(.+)\.fujisaki\.(?:{'|'.join(_KINDS)})\.(\d+)\.bak")


def work_in(folder: Path, name: str, document: Mapping[str, Any]) -> list[str]:
    """What a person has put into a result, in words. `document` is its JSON, or empty if that cannot be read."""
    marks = marks_in(document)
    is_corrected = document.get("method") in _BY_HAND or table_in(document, "provenance").get("edited") is True
    kinds = {
        "corrections": is_corrected or checksums.foreign_files(folder, name, checksums.checksums(folder, name), {}),
        "the mark 'checked'": marks.checked,
        "the rejection": marks.rejected,
        "a note": marks.note,
        "unsaved edits": any(path.exists() for path in journals_of(folder, name).values()),
    }
    return [kind for kind, is_there in kinds.items() if is_there]


def files_of(folder: Path, name: str, number: int | None = None) -> dict[str, Path]:
    """By kind, the paths that the files of a result have, or those of one of its backups."""
    if number is not None:
        return {kind: result_path(folder, name, f"{kind}.{number}.bak") for kind in _KINDS}
    return journals_of(folder, name) | {kind: result_path(folder, name, kind) for kind in checksums.KINDS}


def journals_of(folder: Path, name: str) -> dict[str, Path]:
    first = journal_path(result_path(folder, name))
    return {kind: first.with_name(first.name + kind.removeprefix(_JOURNALS[0])) for kind in _JOURNALS}


def backup_of(file_name: str) -> tuple[str, int] | None:
    """The result's name and the backup's number, if this is a file of a backup."""
    match = _BACKUP.fullmatch(file_name)
    return (match[1], int(match[2])) if match else None


def free_number(folder: Path, name: str) -> int:
    """One above the highest, although those that were restored have left gaps."""
    number = highest = 0
    while (number := number + 1) <= highest + _WIDEST_GAP:
        if any(result_path(folder, name, f"{kind}.{number}.bak").exists() for kind in checksums.KINDS):
            highest = number
    return highest + 1


def back_up(folder: Path, name: str) -> Path:
    """Copy the files of a result. Gives the copy that best stands for them in a message."""
    copies = files_of(folder, name, free_number(folder, name))
    copy_files(files_of(folder, name), copies)
    return next(copies[kind] for kind in reversed(_KINDS) if copies[kind].exists())


def copy_files(sources: Mapping[str, Path], targets: Mapping[str, Path]) -> None:
    for kind, source in sources.items():
        if source.is_file():
            with atomic_path(targets[kind]) as partial:
                shutil.copyfile(source, partial)
                with suppress(OSError):  # Some shared drives let nobody set a file's time.
                    shutil.copystat(source, partial)


def remove_files(paths: Mapping[str, Path]) -> None:
    for path in reversed(list(paths.values())):
        path.unlink(missing_ok=True)


def discarded(name: str, work: list[str], copy: Path) -> str:
    """The warning that names what went with a result."""
    return (
        f"Discarded with the earlier result '{name}': {', '.join(work)}. A copy is kept as {copy}, "
        "and 'restore' brings it back (in Praat: Restore results...)."
    )
