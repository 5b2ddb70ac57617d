"""A piece of work on one file, and the ways it can end without stopping the others."""

from __future__ import annotations

import errno
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from praat_fujisaki.core.errors import FujisakiError, InputError, UsageError

_LESS_MEMORY = "Fit a part of it, with --start and --end; or, if many files were fitted at once, use fewer --jobs."


class Task(Protocol):
    """Work that can be pickled and done in any process. `size` is its rough cost, for the time left."""

    @property
    def path(self) -> Path: ...

    @property
    def size(self) -> int: ...

    def prepare(self) -> None:
        """Raise what would stop every other file too."""

    def run(self) -> Any: ...


@dataclass(frozen=True)
class Failure:
    """A file that could not be done.

    Attributes
    ----------
    file, cause, remedy : str
        Which file, why, and the way out.
    """

    file: str
    cause: str
    remedy: str

    @classmethod
    def of(cls, error: InputError, path: object = None) -> Failure:
        file = str(path or error.source)
        elsewhere = None if error.source == file else error.source
        place = ", ".join(filter(None, [elsewhere, f"line {error.line}" if error.line else None]))
        return cls(file, f"{place}: {error.cause}" if place else error.cause, error.remedy)

    def __str__(self) -> str:
        return f"{self.file}: {self.cause.rstrip('.')}. {self.remedy}".strip()


def attempt(task: Task) -> Any:
    """The task's value, its `Failure`, or the `FujisakiError` that should stop the whole run."""
    try:
        task.prepare()
    except FujisakiError as error:
        return error
    try:
        return task.run()
    except UsageError as error:
        return Failure(str(task.path), str(error), "")
    except InputError as error:
        if getattr(error.__cause__, "errno", None) in (errno.ENOSPC, errno.EDQUOT):
            remedy = "Make room, then run the same command again: it will finish what is missing."
            return InputError("the disk is full", remedy, error.source)
        return Failure.of(error, task.path)
    except OSError as error:
        place = f"{error.filename}: " if error.filename not in (None, str(task.path)) else ""
        return Failure(str(task.path), f"{place}{error.strerror or error}", "Check the name and the permissions.")
    except MemoryError:
        return Failure(str(task.path), "there was not enough memory", _LESS_MEMORY)
    except Exception as error:
        if os.environ.get("PRAAT_FUJISAKI_DEBUG"):
            raise
        remedy = "Run this file alone with PRAAT_FUJISAKI_DEBUG=1 to see the details for a bug report."
        return Failure(str(task.path), f"unexpected fault ({type(error).__name__}: {error})", remedy)


def lost(task: Task, detail: str) -> Failure:
    """The failure of a file whose worker died each time it was tried."""
    remedy = "Run again to retry it; if memory is short, use fewer --jobs."
    return Failure(str(task.path), f"the process that worked on it was killed or crashed ({detail})", remedy)


def failure_table(failures: Sequence[Failure]) -> str:
    if not failures:
        return ""
    rows = [("Failed file", "Cause and way out")]
    rows += [(each.file, f"{each.cause.rstrip('.')}. {each.remedy}".strip()) for each in failures]
    width = max(len(file) for file, _ in rows)
    return "\n".join(f"{file.ljust(width)}  {text}" for file, text in rows)
