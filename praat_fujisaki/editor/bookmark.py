"""Where a review of a folder was left: one recording's name, in a hidden file."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.formats.atomic import write_text


@dataclass(frozen=True)
class Bookmark:
    """It is only a convenience, so a file that cannot be read or written is no fault."""

    folder: Path

    @property
    def _path(self) -> Path:
        return self.folder / ".fujisaki-bookmark"

    def read(self) -> str | None:
        with suppress(OSError, UnicodeError):
            return self._path.read_text(encoding="utf-8")
        return None

    def write(self, name: str) -> None:
        with suppress(OSError, UnicodeError, FujisakiError):
            write_text(self._path, name)
