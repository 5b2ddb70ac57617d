"""Show what is read and understood of a file."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.parameters import REQUIRED, included, parameter
from praat_fujisaki.core.settings import OF_READING, Settings
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.results.inspection import Inspection, inspect_file
from praat_fujisaki.text.anchors import with_anchors


@dataclass(frozen=True, kw_only=True)
class Parameters:
    file: Path = parameter(
        REQUIRED, "a TextGrid or .eaf, a sound, a pitch file, a result JSON or a .PAC", names="file", positional=True
    )
    json: bool = parameter(False, "print JSON, with every label of a TextGrid")
    textgrid: Path | None = parameter(None, "the TextGrid of a sound (default: the one beside it)", names="file")
    anchors: Path | None = parameter(
        None, "write a copy of the TextGrid with a tier of anchors to correct", unit="NEW", names="new file"
    )
    chosen: dict[str, Any] = included(OF_READING)


def run(parameters: Parameters, audience: Audience) -> Outcome[Inspection]:
    found = inspect_file(parameters.file, Settings(**parameters.chosen), parameters.textgrid)
    text = json.dumps(found.values | {"warnings": found.warnings}) if parameters.json else "\n".join(found.lines)
    errors = []
    if parameters.anchors:
        try:
            _write_anchors(found, parameters.file, parameters.anchors)
        except InputError as error:
            errors.append(str(error))
    return Outcome(found, text, warnings=found.warnings, errors=errors)


def _write_anchors(found: Inspection, source: Path, path: Path) -> None:
    if found.grid is None or found.annotation is None:
        raise found.problem or InputError("anchors need a TextGrid", "Give one with --textgrid FILE.", source)
    if path.exists():  # It may be the input, or anchors that the user has corrected.
        raise InputError("this file exists already", "Give --anchors a new name.", path)
    write_grid(with_anchors(found.grid, found.annotation), path)
