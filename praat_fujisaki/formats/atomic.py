"""Writing a file so that it is either whole or absent, and what to do if another program holds it open."""

from __future__ import annotations

import errno
import filecmp
import itertools
import os
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from praat_fujisaki.core.errors import FujisakiError, InputError

PARTIAL_PREFIX = ".fujisaki-partial-"
_PAUSES = (0.05, 0.15, 0.4)  # Seconds. Virus scanners and cloud drives hold a file for a moment.
_IN_USE = "it is open in another program"
_CLOSE_IT = "Close it there, and run the command again."
_put_off: ContextVar[list[InputError] | None] = ContextVar("put_off", default=None)


class FileInUse(InputError):
    """Windows replaces no file that a program such as Excel has open."""


@contextmanager
def atomic_path(path: Path, rescue: Callable[[Path], None] | None = None) -> Iterator[Path]:
    """Yield a temporary path (same folder, same suffix) that replaces `path` if the block succeeds.

    If `path` is in use, `rescue` gets the temporary file before it is deleted.
    """
    partial = path.with_name(f"{PARTIAL_PREFIX}{os.getpid()}-{os.urandom(4).hex()}{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield partial
        _replace(partial, path)
    except OSError as error:
        if held := _held_file(error):
            if rescue is not None:
                rescue(partial)
            raise FileInUse(_IN_USE, _CLOSE_IT, held) from error
        cause = f"cannot be written ({error.strerror or error})"
        raise InputError(cause, "Check the free space and the permissions, or choose another place.", path) from error
    finally:
        with suppress(OSError):
            partial.unlink()


def write_text(path: Path, text: str, encoding: str = "utf-8") -> None:
    """Write `text` atomically, with its line ends as they are."""
    with atomic_path(path) as partial:
        partial.write_bytes(text.encode(encoding, errors="backslashreplace"))


def write_or_set_aside(path: Path, pieces: Iterable[str], encoding: str) -> None:
    """The same, a piece at a time. If `path` is in use, the text is saved beside it before that is reported."""
    spare = path

    def set_aside(partial: Path) -> None:
        nonlocal spare
        spare = _spare_name(path, partial)
        if not spare.exists():
            partial.rename(spare)

    try:
        with (
            atomic_path(path, set_aside) as partial,
            partial.open("w", encoding=encoding, errors="backslashreplace", newline="") as file,
        ):
            file.writelines(pieces)
    except FileInUse:
        cause = f'{_IN_USE}, such as Excel, and so is out of date. The new table is saved as "{spare.name}"'
        error = FileInUse(cause, "Close the old one, and run the command again or put the new one in its place.", path)
        if (later := _put_off.get()) is None:
            raise error from None
        later.append(error)


@contextmanager
def finishing_first() -> Iterator[None]:
    """Report files that were set aside only at the block's end, so that one open table costs no other result."""
    errors: list[InputError] = []
    token = _put_off.set(errors)
    try:
        yield
    finally:
        _put_off.reset(token)
    if errors:
        raise FujisakiError("\n".join(map(str, errors)))


def explain_os_error(error: OSError) -> str:
    """The file, the cause and the way out."""
    if held := _held_file(error):
        return str(FileInUse(_IN_USE, _CLOSE_IT, held))
    place = f"{error.filename}: " if error.filename else ""
    return f"{place}{error.strerror or error}. Check the name, the permissions and the free space."


def _replace(partial: Path, path: Path) -> None:
    for pause in _PAUSES:
        try:
            return os.replace(partial, path)
        except OSError as error:
            if not _held_file(error):
                raise
        time.sleep(pause)
    os.replace(partial, path)


def _held_file(error: OSError) -> Path | None:
    """The file that was refused although its permissions are in order. A shared drive calls it busy."""
    name = error.filename2 or error.filename
    if error.errno not in (errno.EACCES, errno.EBUSY) or not isinstance(name, str | Path):
        return None
    path = Path(name)
    allowed = os.path.isfile(path) and os.access(path, os.R_OK | os.W_OK) and os.access(path.parent, os.W_OK)
    return path if allowed else None


def _spare_name(path: Path, content: Path) -> Path:
    """A name that is free or holds what `content` does: an earlier spare file may have been worked on since."""
    stem = path.stem.removesuffix(".fujisaki")
    labels = itertools.chain(["new"], (f"new {number}" for number in itertools.count(2)))
    spares = (path.with_name(f"{stem} ({label}){path.name.removeprefix(stem)}") for label in labels)
    return next(spare for spare in spares if not spare.exists() or _holds(spare, content))


def _holds(path: Path, content: Path) -> bool:
    try:
        return filecmp.cmp(path, content, shallow=False)
    except OSError:
        return False
