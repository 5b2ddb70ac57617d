"""What a test plays and how its answers are scored: the file design.json in its folder."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.nested import read_json

FORMAT_VERSION = 1
FILE_NAME = "design.json"
SAME_DIFFERENT, IDENTIFICATION = "same-different", "identification"
SAME, DIFFERENT = "same", "different"


@dataclass(frozen=True)
class Trial:
    """`stimulus` is its name in Praat: a file's stem, or two joined by a comma.

    A pair has the members `first` and `second`; a step of a continuum has a `step` and a `value`.
    """

    stimulus: str
    recording: str
    condition: str
    first: str | None = None
    second: str | None = None
    step: int | None = None
    value: float | None = None


@dataclass(frozen=True)
class Design:
    """`responses` are the answers as Praat records them; `quantity` is what varies along a continuum."""

    task: str
    responses: tuple[str, ...]
    trials: tuple[Trial, ...]
    quantity: str | None = None


def write_design(design: Design, folder: Path) -> None:
    document = {"format_version": FORMAT_VERSION, **asdict(design)}
    document["trials"] = [{k: v for k, v in trial.items() if v is not None} for trial in document["trials"]]
    write_text(folder / FILE_NAME, json.dumps(document, indent=1) + "\n")


def read_design(folder: Path) -> Design:
    path = folder / FILE_NAME
    if not path.is_file():
        cause = f"this is not the folder of a listening test: it has no {FILE_NAME}"
        raise InputError(cause if folder.exists() else "there is no such folder", "Give the folder as built.", folder)
    try:
        document = read_json(path)
        if document["format_version"] > FORMAT_VERSION:
            raise InputError("this test was built by a newer praat-fujisaki", "Update the package.", path)
        trials = tuple(Trial(**trial) for trial in document["trials"])
        if document["task"] not in (SAME_DIFFERENT, IDENTIFICATION) or not trials:
            raise ValueError("it names no known task or no trial")
        return Design(document["task"], tuple(document["responses"]), trials, document.get("quantity"))
    except (KeyError, TypeError, ValueError) as error:
        lack = f"{error} is missing" if isinstance(error, KeyError) else error
        raise InputError(f"this file is damaged ({lack})", "Restore it from a copy of the test.", path) from None
