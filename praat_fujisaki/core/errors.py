"""The errors that users see. Their text is shown as it is, with no traceback."""

from __future__ import annotations

import difflib
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager


class FujisakiError(Exception):
    """The root of every error that is raised on purpose. Its text is a message for the user."""


class UsageError(FujisakiError, ValueError):
    """A wrong option or argument (exit status 2). It is also a `ValueError`."""


class InputError(FujisakiError):
    """An input that cannot be used (exit status 1).

    Attributes
    ----------
    cause, remedy : str
        What is wrong, and the way out.
    source : str or None
        The file or object.
    line : int or None
        The line in that file.
    """

    def __init__(self, cause: str, remedy: str, source: object = None, line: int | None = None) -> None:
        self.cause, self.remedy, self.line = cause, remedy, line
        self.source = None if source is None else str(source)
        super().__init__(cause, remedy, self.source, line)

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.source, f"line {self.line}" if self.line else None]))
        return f"{place}{': ' if place else ''}{self.cause.rstrip('.')}. {self.remedy}".strip()


class TextChoice(InputError):
    """The user must choose something about the TextGrid, or chose what is not there. It stops every method."""


class SpeakerChoice(TextChoice):
    """The TextGrid holds several speakers and none of them was chosen."""


class FujisakiWarning(UserWarning):
    """Something was repaired, guessed or left out; the work went on."""


def announce(messages: Iterable[object]) -> None:
    """Give warnings to a caller in Python, at the line of their own code that led here."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__name__", "").partition(".")[0] == "praat_fujisaki":
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(str(message), FujisakiWarning, stacklevel=level)


@contextmanager
def naming(source: object) -> Iterator[None]:
    """Give `source` as the place of any `InputError` that does not know its file."""
    try:
        yield
    except InputError as error:
        if error.source is None:
            error.source = str(source)
            error.args = (error.cause, error.remedy, error.source, error.line)
        raise


def first_few(names: Sequence[str], most: int) -> str:
    """Names for a message, with a count for those beyond `most`."""
    listed = ", ".join(names[:most])
    return f"{listed} and {len(names) - most} more" if len(names) > most else listed


def unknown_name(what: str, name: str, known: Iterable[str]) -> UsageError:
    """The error for a misspelt name: the nearest valid one, then all of them."""
    names = list(known)
    guess = "".join(f" Did you mean '{close}'?" for close in difflib.get_close_matches(name, names, n=1))
    return UsageError(f"Unknown {what} '{name}'.{guess} Choose from: {', '.join(names) or '(there are none)'}.")
