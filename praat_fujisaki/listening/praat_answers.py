"""Read the answers that Praat saved: ResultsMFC files and objects."""

from __future__ import annotations

import tempfile
import unicodedata
import warnings
from pathlib import Path
from typing import Any

import parselmouth
from parselmouth.praat import call

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.listening.answers import Session

SAVE_IT = "After the test, click Extract results in Praat, and save the ResultsMFC object as a text file."


def read_praat_sessions(path: Path, source: str) -> list[Session]:
    """A file holds one listener, whose name is the file's; or several, if the objects were saved together."""
    things = _read_objects(path)
    results = [thing for thing in things if thing.class_name == "ResultsMFC"]
    name = unicodedata.normalize("NFC", path.stem)
    return [session_of(thing, name if len(things) == 1 else thing.name, source) for thing in results]


def session_of(results: Any, listener: str, source: str) -> Session:
    """From a ResultsMFC object."""
    table = call(results, "Collect to Table")
    timed = call(table, "Get column index", "reactionTime")
    trials = []
    for row in range(1, call(table, "Get number of rows") + 1):
        stimulus, response = (call(results, f"Get {what}", row) for what in ("stimulus", "response"))
        trials.append((stimulus, response, float(call(table, "Get value", row, "reactionTime")) if timed else None))
    return Session(listener, source, tuple(trials))


def _read_objects(path: Path) -> list[Any]:
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", parselmouth.PraatWarning)
        copy = Path(folder, "results")
        if path.read_bytes().startswith(b"ooBinaryFile"):
            copy.write_bytes(path.read_bytes())
        else:  # Praat knows fewer encodings than an editor may have saved the file in.
            copy.write_bytes(("\N{BYTE ORDER MARK}" + read_text(path)[0].lstrip()).encode("utf-16-be"))
        try:
            read = call("Read from file", str(copy))
        except parselmouth.PraatError as error:
            raise InputError(f"this file is damaged ({str(error).splitlines()[0].rstrip('.')})", SAVE_IT) from None
    return read if isinstance(read, list) else [read]
