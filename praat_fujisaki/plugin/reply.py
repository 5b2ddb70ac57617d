"""What Praat gets back: a script that reads the new objects, draws, and fills the Info window."""

from __future__ import annotations

import codecs
import os
import textwrap
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from praat_fujisaki.core.grid import Grid
from praat_fujisaki.formats.praat_script import command, quoted

_LONGEST_ERROR = 1000  # Praat drops a message that overflows its buffer of 2000 characters.
_INFO_WIDTH = 85  # The letters that a new Info window shows; it does not wrap a longer line.
# procedures/exchange.praat looks for this Table, and removes it. A file as the sign would cost a question in Praat 7.
_SIGN_OF_THE_END = (
    "after# = selected# ()",
    'Create Table with column names: "fujisaki_done", 0, "none"',
    "nocheck plusObject: after#",
)


class Reply:
    """Collects a handler's results. They reach Praat even if the handler then fails."""

    def __init__(self, request: Path) -> None:
        self._stem = str(request).removesuffix("request")
        self._lines: list[str] = []
        self._info: list[str] = []
        self._warnings: list[str] = []
        self._selected: list[str] = []
        self._files = 0
        self._error = ""
        self.latest_progress = "Starting..."
        self.wraps_warnings = False  # For people; a user's script gets each warning on one line.

    def add(self, thing: Any, name: str, *, select: bool = True) -> str:
        """Put a parselmouth object or a `Grid` in Praat's list; returns the script variable with its ID."""
        path = self.new_file()
        if isinstance(thing, Grid):
            from praat_fujisaki.formats.textgrid import write_grid

            write_grid(thing, path)
        else:
            thing.save_as_binary_file(str(path))
        return self.add_file(path, name, select=select)

    def add_file(self, path: Path, name: str, *, select: bool = True) -> str:
        """The same for a file that Praat can read."""
        variable = f"new{len(self._lines)}"
        self._lines += [f"{variable} = {command('Read from file', str(path))}", command("Rename", name)]
        if select:
            self._selected.append(variable)
        return variable

    def select(self, existing: int) -> None:
        """Leave an object that Praat already has selected too, with the new ones."""
        self._selected.append(str(existing))

    def new_file(self) -> Path:
        """A temporary file, which is deleted when the command ends."""
        self._files += 1
        path = self.file(f"out{self._files}")
        path.touch()
        return path

    def play(self, sound: Any) -> None:
        """Play a parselmouth Sound, leaving no object."""
        variable = self.add(sound, "model", select=False)
        self.run(["nocheck Play", f"removeObject: {variable}"])

    def run(self, lines: Iterable[str]) -> None:
        """Lines of Praat script, made with `formats.praat_script.command` wherever they hold text."""
        self._lines.extend(lines)

    def info(self, text: str) -> None:
        """Add lines to what the Info window will show."""
        self._info.append(text.rstrip("\n"))

    def warn(self, messages: Iterable[str]) -> None:
        """Warnings for the foot of the Info window, unless its text holds them already."""
        self._warnings.extend(messages)

    def progress(self, text: str) -> None:
        """What the Info window shows while a handler with `SHOWS_PROGRESS = True` works."""
        self.latest_progress = text

    def fail(self, message: str) -> None:
        """End the command with an error dialog, after the results so far have arrived."""
        self._error = f"{self._error}\n{message}".strip()

    def send(self) -> None:
        if len(self._error) > _LONGEST_ERROR:
            self.info(self._error)
            self._error = f"{self._error[:_LONGEST_ERROR]}...\nThe Info window has the whole message."
        if self._error:
            self.write("error", self._error)
        lines = ["before# = selected# ()", *self._lines, *self._selection(), *self._info_lines()]
        self.write("reply", "\n".join([*lines, *_SIGN_OF_THE_END, ""]))

    def remove_files(self) -> None:
        """Delete every file of this exchange."""
        prefix = self.file("")
        for path in prefix.parent.glob(prefix.name + "*"):
            with suppress(OSError):
                path.unlink()

    def file(self, part: str) -> Path:
        return Path(self._stem + part)

    def write(self, part: str, text: str) -> None:
        """Write a file whole or not at all, in UTF-16: Praat reads that whatever the user's preferences."""
        partial = self.file(f"{part}-{os.getpid()}")
        try:
            partial.write_bytes(codecs.BOM_UTF16_BE + text.encode("utf-16-be", errors="replace"))
            os.replace(partial, self.file(part))
        finally:
            partial.unlink(missing_ok=True)

    def _selection(self) -> list[str]:
        if not self._selected:
            return ["nocheck selectObject: before#"]
        # An object may have been removed during a long job.
        return [f"nocheck {'plus' if i else 'select'}Object: {each}" for i, each in enumerate(self._selected)]

    def _info_lines(self) -> list[str]:
        told = "\n".join(self._info)
        parts = self._info + [f"Warning: {text}" for text in dict.fromkeys(self._warnings) if text not in told]
        lines = "\n".join(parts).split("\n") if parts else []
        if self.wraps_warnings:
            lines = [piece for line in lines for piece in _wrapped(line)]
        # One write, because the Info window is redrawn after each.
        text = [f"text$ += {quoted(line)} + newline$" for line in lines]
        return ['text$ = ""', *text, "writeInfo: text$"] if lines else []


def _wrapped(line: str) -> list[str]:
    if not line.startswith("Warning: "):
        return [line]
    return textwrap.wrap(line, _INFO_WIDTH, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False)
