"""Read the answers that the test's page saved, in a listener's file or in an export from JATOS."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.listening.answers import MOVE_IT, Session
from praat_fujisaki.listening.browser import ANSWERS_VERSION
from praat_fujisaki.listening.design import Design

MARK = "fujisaki_test"
_RUN_BEGINS = re.compile(r'\[\s*\{\s*"' + MARK)
_ABOUT = ("started", "consent", "prolific_pid", "study_id", "session_id", "jatos_result_id")
_ASK_AGAIN = "Ask the listener for the file as her browser saved it, or export it from JATOS again."


def browser_sessions(text: str, source: str, design: Design) -> Iterator[Session | InputError]:
    """A listener's file holds one run, as a list of rows. JATOS's plain text holds many, one after the other."""
    starts = [match.start() for match in _RUN_BEGINS.finditer(text)] or [max(0, text.find("["))]
    for number, start in enumerate(starts, 1):
        place = source if len(starts) == 1 else f"{source} (run {number})"
        try:
            yield _session(json.JSONDecoder().raw_decode(text, start)[0], place, design)
        except InputError as error:
            yield error
        except (KeyError, IndexError, TypeError, ValueError, AttributeError, RecursionError) as error:
            lack = f"{error} is missing" if isinstance(error, KeyError) else error
            yield InputError(f"these answers are damaged ({lack})", _ASK_AGAIN, place)


def _session(rows: list[dict[str, Any]], source: str, design: Design) -> Session:
    first = rows[0]
    if first["format_version"] > ANSWERS_VERSION:
        raise InputError("these answers come from a test of a newer praat-fujisaki", "Update the package.", source)
    if first[MARK] != design.code:
        raise InputError("these are the answers to another test", MOVE_IT, source)
    if len({row["run"] for row in rows}) > 1:
        raise ValueError("the rows of several runs are mixed")
    stimuli = {trial.code: trial.stimulus for trial in design.trials}
    responses = dict(enumerate(design.responses))
    trials = tuple(
        (stimuli[row["stimulus"]], responses[row["response"]], (row["rt"] - row["stimulus_duration"]) / 1000)
        for row in rows
        if row["phase"] == "test"
    )
    about = {name: _cell(first[name]) for name in _ABOUT if name in first}
    about["minutes"] = round(rows[-1]["time_elapsed"] / 60_000, 1)
    for row in rows:
        if row["phase"] == "questions":
            about |= {f"Q: {question}": _cell(answer) for question, answer in row["response"].items()}
    planned = len(design.trials_in(first["list"])) * (design.repetitions or 1)
    headphones = tuple(row["correct"] is True for row in rows if row["phase"] == "headphone check")
    return Session(str(first["subject_id"]), source, trials, planned, str(first["run"]), headphones, about)


def _cell(value: object) -> object:
    return value if isinstance(value, str | int | float | None) else json.dumps(value)
