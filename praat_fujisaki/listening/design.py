"""What a test plays and how its answers are scored: the file design.json in its folder."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.types import Row
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.encodings import read_text

FORMAT_VERSION = 2
FILE_NAME = "design.json"
STIMULUS_TABLE = "stimuli.csv"
RESULTS_FOLDER = "results"
SAME_DIFFERENT, ABX, IDENTIFICATION, RATING = "same-different", "abx", "identification", "rating"
TASKS = (SAME_DIFFERENT, ABX, IDENTIFICATION, RATING)
SAME, DIFFERENT = "same", "different"
PAIR_RESPONSES = {SAME_DIFFERENT: (SAME, DIFFERENT), ABX: ("A", "B")}

Levels = Mapping[str, float | str]


@dataclass(frozen=True)
class Trial:
    """`stimulus` is its name in Praat: the stems of its files, joined by commas. The browser knows only its `code`.

    A pair has the members `first` and `second`. A single sound has `levels`, and a `step` and `value` if one number
    varies. `right` is the right response, if there is one. A trial without a `list` is in every list.
    """

    stimulus: str
    recording: str
    condition: str
    first: str | None = None
    second: str | None = None
    step: int | None = None
    value: float | None = None
    levels: Levels = field(default_factory=dict)
    right: str | None = None
    list: int | None = None
    code: str | None = None

    @property
    def stems(self) -> tuple[str, ...]:
        return tuple(self.stimulus.split(","))


@dataclass(frozen=True)
class Design:
    """`responses` are the answers as they are scored, and `stimuli` tells by its stem what each file holds.

    `code` marks the answers from a browser as this test's. Version 1 had neither it nor the fields after it.
    """

    task: str
    responses: tuple[str, ...]
    trials: tuple[Trial, ...]
    factors: tuple[str, ...] = ()
    code: str | None = None
    lists: int = 1
    repetitions: int | None = None
    stimuli: Mapping[str, Row] = field(default_factory=dict)

    @property
    def has_pairs(self) -> bool:
        return self.task in PAIR_RESPONSES

    @cached_property
    def is_continuum(self) -> bool:
        """Whether one number varies, and nothing else."""
        return any(trial.step for trial in self.trials)

    @cached_property
    def numeric_factors(self) -> list[str]:
        values = {name: [trial.levels[name] for trial in self.trials if name in trial.levels] for name in self.factors}
        return [name for name, own in values.items() if own and not any(isinstance(value, str) for value in own)]

    def trials_in(self, number: int) -> list[Trial]:
        return [trial for trial in self.trials if trial.list in (None, number)]


def write_design(design: Design, folder: Path) -> None:
    document = {"format_version": FORMAT_VERSION, **asdict(design)}
    document["trials"] = [{k: v for k, v in trial.items() if v not in (None, {})} for trial in document["trials"]]
    write_text(folder / FILE_NAME, json.dumps(document, indent=1) + "\n")


def read_design(folder: Path) -> Design:
    path = folder / FILE_NAME
    if not path.is_file():
        cause = f"this is not the folder of a listening test: it has no {FILE_NAME}"
        raise InputError(cause if folder.exists() else "there is no such folder", "Give the folder as built.", folder)
    try:
        document = json.loads(read_text(path)[0])
        if document["format_version"] > FORMAT_VERSION:
            raise InputError("this test was built by a newer praat-fujisaki", "Update the package.", path)
        trials = tuple(Trial(**trial) for trial in document["trials"])
        if document["task"] not in TASKS or not trials:
            raise ValueError("it names no known task or no trial")
        design = Design(document["task"], tuple(document["responses"]), trials)
        if document["format_version"] == 1:
            return _from_version_1(design, document.get("quantity"), folder / STIMULUS_TABLE)
        later = {name: document[name] for name in ("code", "lists", "repetitions", "stimuli")}
        return replace(design, factors=tuple(document["factors"]), **later)
    except (KeyError, TypeError, ValueError) as error:
        lack = f"{error} is missing" if isinstance(error, KeyError) else error
        raise InputError(f"this file is damaged ({lack})", "Restore it from a copy of the test.", path) from None


def _from_version_1(design: Design, quantity: str | None, table: Path) -> Design:
    """It knew one quantity and no right responses, and only the table beside it told what the files hold."""

    def completed(trial: Trial) -> Trial:
        if design.has_pairs:
            return replace(trial, right=SAME if trial.first == trial.second else DIFFERENT)
        return replace(trial, levels={} if trial.value is None else {quantity or "value": trial.value})

    rows: list[dict[Any, Any]] = list(csv.DictReader(io.StringIO(read_text(table)[0]))) if table.is_file() else []
    stimuli = {row["file"].partition(".")[0]: _with_numbers(row) for row in rows if row.get("file")}
    factors = () if design.has_pairs else (quantity or "value",)
    return replace(design, trials=tuple(map(completed, design.trials)), factors=factors, stimuli=stimuli)


def _with_numbers(row: Mapping[str, str]) -> Row:
    cells: Row = {}
    for name, cell in row.items():
        try:
            cells[name] = float(cell)
        except (TypeError, ValueError):
            cells[name] = cell
    return cells
