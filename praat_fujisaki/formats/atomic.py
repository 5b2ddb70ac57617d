"""Writing a file so that it is either whole or absent."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from praat_fujisaki.core.errors import InputError

PARTIAL_PREFIX = ".fujisaki-partial-"


@contextmanager
def atomic_path(path: Path) -> Iterator[Path]:
    """Yield a temporary path (same folder, same suffix) that replaces `path` if the block succeeds."""
    partial = path.with_name(f"{PARTIAL_PREFIX}{os.getpid()}-{os.urandom(4).hex()}{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield partial
        os.replace(partial, path)
    except OSError as error:
        cause = f"cannot be written ({error.strerror or error})"
        raise InputError(cause, "Check the free space and the permissions, or choose another place.", path) from error
    finally:
        with suppress(OSError):
            partial.unlink()


def write_text(path: Path, text: str, encoding: str = "utf-8") -> None:
    """Write `text` atomically, with its line ends as they are."""
    with atomic_path(path) as partial:
        partial.write_bytes(text.encode(encoding, errors="backslashreplace"))
