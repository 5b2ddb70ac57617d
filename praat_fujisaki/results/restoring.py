"""Bring back results that --overwrite has replaced."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from praat_fujisaki.batch.discovery import folded
from praat_fujisaki.core.errors import InputError, first_few
from praat_fujisaki.formats.result_json import read_header
from praat_fujisaki.results import backups
from praat_fujisaki.results.folder import ResultsFolder, written
from praat_fujisaki.results.names import result_path


@dataclass
class Restored:
    """`names` are the results that were brought back."""

    names: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def restore(root: Path, names: Sequence[str] = (), number: int | None = None) -> Restored:
    """Put the latest backup of each name, or the one with `number`, in the place of its result.

    Without `names`, all results that have a backup are meant, except those that hold work of their own. With them,
    such a result becomes a backup in turn.
    """
    kept, done = backups_in(root), Restored()
    wanted = {name: _number(root, name, kept[name], number) for name in _chosen(root, names, list(kept))}
    for name, chosen in wanted.items():
        work = backups.work_in(root, name, read_header(result_path(root, name)))
        if work and not names:
            done.warnings.append(
                f"'{name}' was left as it is, since it holds {', '.join(work)}. Name it to restore it."
            )
            continue
        if work:
            done.warnings.append(backups.discarded(name, work, backups.back_up(root, name)))
        backups.remove_files(backups.files_of(root, name))
        backups.copy_files(backups.files_of(root, name, chosen), backups.files_of(root, name))
        backups.remove_files(backups.files_of(root, name, chosen))
        if result_path(root, name).exists():
            result_path(root, name).touch()  # So that the tables count as older.
        done.names.append(name)
    return done


def listing(root: Path) -> str:
    """A line for each backup."""
    lines = []
    for name, numbers in backups_in(root).items():
        for number in sorted(numbers):
            saved = time.strftime("%Y-%m-%d %H:%M", time.localtime(_saved(root, name, number)))
            lines.append(f"{name}  number {number}, saved {saved}")
    return "\n".join(lines)


def backups_in(root: Path) -> dict[str, set[int]]:
    """The numbers of the backups, by their results' names."""
    if not root.is_dir():
        raise InputError("there is no such folder", "Give the folder that the results were written to.", root)
    if not (kept := ResultsFolder(root).backups):
        raise InputError("nothing that was discarded is kept here", "Give the folder that 'fit' wrote to.", root)
    return dict(sorted(kept.items()))


def _chosen(root: Path, names: Sequence[str], known: list[str]) -> list[str]:
    by_spelling = {folded(name): name for name in known}
    chosen = []
    for name in names:
        spelling = folded(name.replace("\\", "/").partition(".fujisaki.")[0])
        if name not in known and spelling not in by_spelling:
            raise InputError(f"there is no backup of '{name}'", f"Choose from: {first_few(known, 10)}.", root)
        chosen.append(name if name in known else by_spelling[spelling])
    return chosen or known


def _number(root: Path, name: str, numbers: set[int], number: int | None) -> int:
    if number is not None and number not in numbers:
        choices = ", ".join(map(str, sorted(numbers)))
        raise InputError(f"'{name}' has no backup number {number}", f"Choose from: {choices}.", root)
    return number or max(numbers)


def _saved(root: Path, name: str, number: int) -> float:
    return max(map(written, backups.files_of(root, name, number).values()))
