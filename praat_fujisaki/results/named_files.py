"""The files that a result's settings name, such as a tone table: where they are now, and whether they have changed.

A setting holds the path as it was typed, which means nothing from another working folder or in a project that moved.
"""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import Any

from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.core.settings import SETTINGS_THAT_ARE_FILES, Settings
from praat_fujisaki.formats.annotation_files import is_annotation
from praat_fujisaki.formats.result_json import place_entry, table_in
from praat_fujisaki.results.digests import digest, file_digest
from praat_fujisaki.results.whereabouts import Document

_FOR_READING_WORDS = ("tone_table", "function_words")  # These are read whenever the result is opened.


def entry(path: object, folder: Path) -> dict[str, Any] | None:
    """How a result in `folder` knows the file. None for anything else, like a pattern or a published prototype."""
    if not isinstance(path, str) or not os.path.isfile(path):
        return None
    return place_entry(Path(path), folder) | {"digest": file_digest(Path(path))}


def entries(settings: Settings, folder: Path) -> dict[str, dict[str, Any]]:
    """What a result stores as "files". A table of transcripts is judged by the recording's own row, not as a whole."""
    files = {name: known for name in SETTINGS_THAT_ARE_FILES if (known := entry(getattr(settings, name), folder))}
    if "transcript" in files:
        files["transcript"] = {key: files["transcript"].get(key) for key in ("path", "relative_path")}
    return files


def after_review(document: Document, settings: Settings, folder: Path) -> dict[str, Any]:
    """The entries for a result that is saved again. A file is still known by what it held at the fit."""
    files, old = entries(settings, folder), table_in(document, "files")
    for name in (name for name in SETTINGS_THAT_ARE_FILES if name in old and getattr(settings, name)):
        if name not in files or place_of(files[name], folder) == place_of(table_in(old, name), folder):
            files[name] = old[name]
    return files


def after_move(document: Document, settings: Settings, folder: Path) -> dict[str, Any]:
    """The entries for a result that a run leaves alone. It learns where the run has found the same content."""
    files = {name: known for name, known in table_in(document, "files").items() if name != "transcript"}
    for name, known in entries(settings, folder).items():
        if name == "transcript" or known["digest"] == table_in(files, name).get("digest"):
            files[name] = known
    return files


def place_of(known: Mapping[str, Any], folder: Path) -> Path | None:
    """In the project as it is now, or else where it was."""
    paths = (known.get(key) for key in ("relative_path", "path"))
    return next(filter(os.path.isfile, (Path(os.path.abspath(folder / p)) for p in paths if isinstance(p, str))), None)


def found(document: Document, folder: Path) -> dict[str, Path | None]:
    """By setting, each file that the result in `folder` was fitted with; None if it is gone."""
    places = {}
    for name in SETTINGS_THAT_ARE_FILES:
        typed = table_in(document, "settings").get(name)
        if known := table_in(table_in(document, "files"), name):
            places[name] = place_of(known, folder)
        elif name in _FOR_READING_WORDS and isinstance(typed, str):
            places[name] = _as_typed(typed, folder)
    return places


def usable(document: Document, folder: Path) -> dict[str, Any]:
    """New values for those settings whose path does not lead to their file from here."""
    typed = table_in(document, "settings")
    places = {name: path for name, path in found(document, folder).items() if path and isinstance(typed.get(name), str)}
    return {name: str(path) for name, path in places.items() if os.path.realpath(typed[name]) != os.path.realpath(path)}


def any_has_changed(document: Document, places: Mapping[str, Path | None]) -> bool:
    known = {name: table_in(table_in(document, "files"), name).get("digest") for name in places}
    return any(path and known[name] and file_digest(path) != known[name] for name, path in places.items())


def transcript_has_changed(document: Document, table: Path | None, recording: Path | None) -> bool:
    """Whether the `table` of transcripts now gives the recording another text, or none."""
    fitted = table_in(table_in(document, "provenance"), "fingerprint").get("transcript")
    if table is None or recording is None or fitted is None:
        return False
    stored = table_in(document, "settings")
    with suppress(FujisakiError):
        language = {name: stored[name] for name in ("language", "spelling", "text") if stored.get(name)}
        label = table_in(document, "provenance").get("label")
        return bool(transcript_digest(recording, Settings(transcript=str(table), **language), label) != fitted)
    return False


def lacks_one(places: Mapping[str, Path | None]) -> bool:
    """Whether the words cannot be read any more."""
    return any(name in places and places[name] is None for name in _FOR_READING_WORDS)


def transcript_digest(recording: Path, settings: Settings, label: str | None) -> str | None:
    """Of the recording's or item's own text, so that a change in one row of a table concerns only that recording."""
    from praat_fujisaki.analysis.annotating import given_transcript

    if settings.no_text:
        return None
    if settings.transcript and is_annotation(Path(settings.transcript)):
        return file_digest(Path(settings.transcript))
    with suppress(FujisakiError):
        transcript = given_transcript(recording, recording.stem, settings, label)
        return None if transcript is None else digest({"text": transcript.text})
    return None


def _as_typed(typed: str, folder: Path) -> Path | None:
    """Up to 0.2.0 nothing else was stored. The command was most likely given in a folder above the result."""
    tops = [Path(), *Path(os.path.abspath(folder / "result")).parents]
    path = Path(PureWindowsPath(typed).as_posix())
    return next((Path(os.path.abspath(top / path)) for top in tops if os.path.isfile(top / path)), None)
