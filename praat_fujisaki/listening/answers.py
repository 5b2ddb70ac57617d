"""Read the listeners' ResultsMFC files, and match their trials with a test's design."""

from __future__ import annotations

import tempfile
import unicodedata
import warnings
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import parselmouth
from parselmouth.praat import call

from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.formats.folders import files_under
from praat_fujisaki.listening.design import Design, Trial

_SAVE_IT = "After the test, click Extract results in Praat, and save the ResultsMFC object as a text file."


class Session(NamedTuple):
    """One run of a test as Praat recorded it: (stimulus, response, reaction time) for each trial."""

    listener: str
    source: str
    trials: tuple[tuple[str, str, float | None], ...]


class Answer(NamedTuple):
    listener: str
    number: int
    trial: Trial
    response: str
    reaction_time: float | None


def results_in(folder: Path) -> list[Path]:
    """The ResultsMFC files in a folder and its subfolders, under whatever name they were saved."""
    paths = files_under(folder)
    return [path for path in paths if path.suffix.lower() == ".resultsmfc" or b"ResultsMFC" in _head(path)[:120]]


def read_sessions(path: Path) -> list[Session]:
    """A file holds one listener, whose name is the file's; or several, if the objects were saved together."""
    if not path.is_file():
        raise InputError("there is no such file", "Check the name.", path)
    if b"ResultsMFC" not in _head(path):
        raise InputError("this is not a ResultsMFC file", _SAVE_IT, path)
    with naming(path):
        things = _read_objects(path)
    results = [thing for thing in things if thing.class_name == "ResultsMFC"]
    name = unicodedata.normalize("NFC", path.stem)
    return [session_of(thing, name if len(things) == 1 else thing.name, str(path)) for thing in results]


def session_of(results: Any, listener: str, source: str) -> Session:
    """From a ResultsMFC object."""
    table = call(results, "Collect to Table")
    timed = call(table, "Get column index", "reactionTime")
    trials = []
    for row in range(1, call(table, "Get number of rows") + 1):
        stimulus, response = (call(results, f"Get {what}", row) for what in ("stimulus", "response"))
        trials.append((stimulus, response, float(call(table, "Get value", row, "reactionTime")) if timed else None))
    return Session(listener, source, tuple(trials))


def answers_of(sessions: Iterable[Session], design: Design) -> tuple[list[Answer], list[str], list[InputError]]:
    """The answers that can be scored, warnings, and the sessions that do not belong to this test."""
    answers: list[Answer] = []
    notes, failures = [], []
    seen: dict[object, Session] = {}
    for session in sessions:
        twin = seen.setdefault(session.trials, session)
        if twin is not session and any(time for _, _, time in session.trials):
            notes.append(f"{session.source} is a copy of {twin.source}, reaction times and all; it is not counted.")
            continue
        try:
            own = list(_matched(session, design))
        except InputError as error:
            failures.append(error)
            continue
        if len(own) < len(session.trials):
            notes.append(
                f"{session.listener} answered {len(own)} of {len(session.trials)} trials; the rest is left out."
            )
        if any(answer.listener == session.listener for answer in answers):
            name = _another_name(session.listener, answers)
            notes.append(f"Two results are called '{session.listener}'; {session.source} is listed as '{name}'.")
            own = [answer._replace(listener=name) for answer in own]
        answers += own
    return answers, notes, failures


def _matched(session: Session, design: Design) -> Iterator[Answer]:
    trials = {trial.stimulus: trial for trial in design.trials}
    for number, (stimulus, response, time) in enumerate(session.trials, 1):
        if stimulus not in trials:
            cause = f"these are the answers to another test: this one has no stimulus '{stimulus}'"
            raise InputError(cause, "Move the file to the test that it belongs to.", session.source)
        if response and response not in design.responses:
            cause = f"trial {number} has the response '{response}', but this test has: {', '.join(design.responses)}"
            raise InputError(cause, "Move the file to the test that it belongs to.", session.source)
        if response:
            yield Answer(session.listener, number, trials[stimulus], response, time)


def _another_name(name: str, answers: Sequence[Answer]) -> str:
    used = {answer.listener for answer in answers}
    return next(other for number in range(2, len(used) + 3) if (other := f"{name} ({number})") not in used)


def _head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(600).replace(b"\0", b"")


def _read_objects(path: Path) -> list[Any]:
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", parselmouth.PraatWarning)
        copy = Path(folder, "results")
        if _head(path).startswith(b"ooBinaryFile"):
            copy.write_bytes(path.read_bytes())
        else:  # Praat knows fewer encodings than an editor may have saved the file in.
            copy.write_bytes(("\N{BYTE ORDER MARK}" + read_text(path)[0].lstrip()).encode("utf-16-be"))
        try:
            read = call("Read from file", str(copy))
        except parselmouth.PraatError as error:
            raise InputError(f"this file is damaged ({str(error).splitlines()[0].rstrip('.')})", _SAVE_IT) from None
    return read if isinstance(read, list) else [read]
