"""NAME.fujisaki.json: the model, and all that is needed to repeat, report and reopen the fit."""

from __future__ import annotations

import json
import math
import os
import platform
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import FujisakiError, InputError, naming
from praat_fujisaki.core.f0_corrections import F0Correction
from praat_fujisaki.core.result import Recording, Result, Statistics
from praat_fujisaki.formats.frame_lists import from_list, has_long_silence, to_list
from praat_fujisaki.formats.model_json import model_to_dict
from praat_fujisaki.formats.nested import read_json
from praat_fujisaki.version import __version__

FORMAT_VERSION = 2  # It differs from 1 only for a contour with a long silence, and is written only then.
_FRAME_DIGITS = {"f0": 4, "weight": 4, "energy": 3}
_LINE_BY_LINE = ("phrases", "accents", "f0_corrections")
_HEADER = {"method": str, "doubts": list} | dict.fromkeys(
    ("statistics", "settings", "versions", "input", "text", "files", "checksums", "provenance"), dict
)


def result_document(result: Result, folder: Path | None = None) -> dict[str, Any]:
    """The content of the result file. Paths are also given relative to `folder`, so that a project can be moved."""
    statistics = result.statistics
    rates = {name: getattr(statistics, name) for name in ("phrases_per_s", "accents_per_s", "commands_per_s")}
    fold = has_long_silence(result.recording.contour)
    return {
        "format_version": FORMAT_VERSION if fold else 1,
        "method": result.method,
        **model_to_dict(result.model),
        "statistics": asdict(statistics) | rates,
        "doubts": list(result.doubts),
        "warnings": list(result.warnings),
        "settings": result.settings.to_dict(),
        "method_settings": dict(result.method_settings),
        "versions": versions() | _aligner_versions(result.recording),
        "input": _input(result.recording, folder),
        "text": _text(result.recording, folder),
        "f0_corrections": [asdict(correction) for correction in result.recording.f0_corrections],
        "contour": _contour(result.recording.contour, fold),
    }


@cache
def versions() -> dict[str, str]:
    """The programs that the numbers depend on."""
    import parselmouth

    found = {"praat-fujisaki": __version__, "python": platform.python_version(), "praat": parselmouth.PRAAT_VERSION}
    found |= {"praat-parselmouth": parselmouth.VERSION, "numpy": np.__version__}
    return found | {name: _installed_version(name) for name in ("scipy", "numba")}


def _aligner_versions(recording: Recording) -> dict[str, str]:
    """The packages that hold its models and its pronunciations, if it placed the words."""
    is_aligned = recording.annotation is not None and recording.annotation.aligner
    return {name: _installed_version(name) for name in ("soundswallower", "espeakng_loader") if is_aligned}


def _installed_version(name: str) -> str:
    """From the name of its metadata folder: importing the package, or importlib.metadata, would slow every command."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        return "not installed"
    beside = list(Path(spec.origin).parents[1].glob(f"{name}-*.dist-info"))
    if len(beside) == 1:
        return beside[0].stem.removeprefix(f"{name}-")
    return import_module(name).__version__


def document_text(document: Mapping[str, Any]) -> str:
    """One line per command or setting, and the long contour last; in ASCII, which every default encoding reads."""
    entries = []
    for key in sorted(document, key=lambda key: key == "contour"):
        value = document[key]
        if value and key in _LINE_BY_LINE:
            text = "[\n" + ",\n".join(f"    {_dumps(command)}" for command in value) + "\n  ]"
        elif value and isinstance(value, Mapping):
            text = "{\n" + ",\n".join(f"    {_dumps(str(k))}: {_dumps(v)}" for k, v in value.items()) + "\n  }"
        else:
            text = _dumps(value)
        entries.append(f"  {_dumps(key)}: {text}")
    return "{\n" + ",\n".join(entries) + "\n}\n"


def read_document(path: Path) -> dict[str, Any]:
    """The content of a result file, or of a bare model."""
    with naming(path):
        try:
            document = read_json(path)
        except json.JSONDecodeError as error:
            cause = f"this is not valid JSON ({error.msg})"
            raise InputError(cause, "Correct that line, or fit the recording again.", line=error.lineno) from None
        if not isinstance(document, dict) or not {"fb", "format_version"} & set(document):
            raise InputError("this JSON file holds no Fujisaki model", "Choose a file named NAME.fujisaki.json.")
        version = document.get("format_version", FORMAT_VERSION)
        if not isinstance(version, int | float):
            raise InputError(f"its format_version is {version!r}, not a number", f"Write it as {FORMAT_VERSION}.")
        if version > FORMAT_VERSION:
            raise InputError(
                f"its format_version is {version!r}, but this release reads up to {FORMAT_VERSION}",
                "Update praat-fujisaki.",
            )
    return document


def read_header(path: Path) -> dict[str, Any]:
    """What a result file says of itself, without its commands and contour; empty if it is missing or damaged."""
    document: dict[str, Any] = {}
    with suppress(FujisakiError, OSError, ValueError, RecursionError):
        head, contour, rest = path.read_bytes().partition(b',\n  "contour": {')
        is_as_written = contour and head.startswith(b'{\n  "format_version"') and rest.endswith(b"]\n  }\n}\n")
        document = json.loads(head + b"}") if is_as_written else read_document(path)
    return {key: document[key] for key, kind in _HEADER.items() if isinstance(document.get(key), kind)}


def table_in(document: Mapping[str, Any], key: str) -> Mapping[str, Any]:
    """The entry of that name if it is a table, and else an empty one."""
    value = document.get(key)
    return value if isinstance(value, dict) else {}


def contour_in(document: Mapping[str, Any]) -> Contour:
    stored = document["contour"]
    frames = [from_list(stored[name]) for name in _FRAME_DIGITS]
    pitch_range = (stored["pitch_range"][0], stored["pitch_range"][1]) if stored["pitch_range"] else None
    first, start, end = (float(stored[name]) for name in ("first", "start", "end"))
    corrected, crowded = bool(stored["corrected"]), bool(stored.get("crowded"))
    return Contour(first, frames[0], frames[1], frames[2], start, end, corrected, pitch_range, crowded=crowded)


def f0_corrections_in(document: Mapping[str, Any]) -> tuple[F0Correction, ...]:
    """The user's corrections, which the stored contour holds already."""
    corrections = []
    try:
        for entry in document.get("f0_corrections", ()):
            hertz = None if entry["hertz"] is None else float(entry["hertz"])
            if hertz is not None and not 0 < hertz < math.inf:
                raise ValueError
            measured = tuple((float(f0), float(weight)) for f0, weight in entry.get("measured", ()))
            corrections.append(F0Correction(float(entry["start"]), float(entry["end"]), hertz, measured))
    except (KeyError, TypeError, ValueError):
        raise InputError(
            "its f0_corrections are damaged", "Correct them (see docs/formats.md), or remove them."
        ) from None
    return tuple(corrections)


def statistics_in(document: Mapping[str, Any]) -> Statistics:
    stored = document["statistics"]
    return Statistics(*(stored[name] for name in ("rmse_st", "phrases", "accents", "seconds", "voiced_frames")))


def _dumps(value: object) -> str:
    try:
        return json.dumps(value, allow_nan=False, default=_plain)
    except ValueError:  # A method's limit may be infinite, which only text can say in JSON.
        return json.dumps(json.loads(json.dumps(value, default=_plain), parse_constant=str))


def _plain(value: object) -> object:
    return value.tolist() if isinstance(value, np.generic | np.ndarray) else str(value)


def place_entry(path: Path | None, folder: Path | None) -> dict[str, Any]:
    """Where an input lies, also as seen from the result's own `folder`."""
    if path is None:
        return {"path": None}
    place: dict[str, Any] = {"path": os.path.abspath(path)}
    try:
        place["bytes"] = path.stat().st_size
        if folder is not None:
            place["relative_path"] = Path(os.path.relpath(path, folder)).as_posix()
    except (OSError, ValueError):  # The file has gone, or lies on another drive.
        pass
    return place


def _input(recording: Recording, folder: Path | None) -> dict[str, Any]:
    entry = {"name": recording.name, "has_audio": recording.audio is not None, **place_entry(recording.path, folder)}
    if (audio := recording.audio) is not None:
        entry |= {"start": audio.start, "end": audio.end, "rate": audio.rate}
    return entry


def _text(recording: Recording, folder: Path | None) -> dict[str, Any] | None:
    grid, annotation = recording.grid, recording.annotation
    if grid is None and recording.text_problem is None:
        return None
    entry = place_entry(recording.textgrid_path, folder) | {"used": annotation is not None}
    if grid is not None:
        entry |= {"start": grid.start, "end": grid.end}
    if annotation is not None:
        entry |= {"roles": dict(annotation.roles), "speaker": annotation.speaker}
        entry |= {"stress_source": annotation.stress_source, "class_source": annotation.class_source}
        entry |= {"aligner": annotation.aligner} if annotation.aligner else {}
    return entry | ({"problem": recording.text_problem} if recording.text_problem else {})


def _contour(contour: Contour, fold: bool) -> dict[str, Any]:
    return {
        "first": contour.first,
        "step": STEP,
        "start": contour.start,
        "end": contour.end,
        "corrected": contour.corrected,
        "pitch_range": contour.pitch_range,
        **({"crowded": True} if contour.crowded else {}),
        **{name: to_list(getattr(contour, name), digits, fold=fold) for name, digits in _FRAME_DIGITS.items()},
    }
