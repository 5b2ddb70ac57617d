"""Read commands from whichever file or object holds them."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from praat_fujisaki.core.draft import Draft, reading_from, reading_of
from praat_fujisaki.core.errors import InputError, UsageError, naming
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.formats.command_tiers import read_commands
from praat_fujisaki.formats.textgrid import read_grid

_CHOICES = "Give a result JSON, a TextGrid with command tiers or a .PAC file."


def read_model(source: Any) -> Model:
    """The model in a result JSON, a TextGrid with command tiers (a file or an object) or a .PAC file."""
    with naming(place_of(source)):
        return read_draft(source).finished()


def read_draft(source: Any) -> Draft:
    """The commands in anything that `read_model` takes, even if some have no amplitude yet."""
    if isinstance(source, Draft):
        return source
    if isinstance(source, Model):
        return Draft(source)
    if isinstance(source, Result):
        return Draft(source.model, reading=reading_of(source))
    with naming(place_of(source)):
        if not isinstance(source, str | os.PathLike):
            return read_commands(read_grid(source))
        path = Path(source)
        kind = model_format(path)
        if kind == "json":
            return _from_json(path)
        if kind == "pac":
            from praat_fujisaki.formats.pac import read_pac

            return read_pac(path)
        return read_commands(read_grid(path))


def model_format(path: Path) -> str:
    """One of "json", "pac" and "textgrid": by the file's extension, or else by how it begins."""
    if not path.is_file():
        raise InputError("this is a folder" if path.is_dir() else "there is no such file", _CHOICES, path)
    suffix = path.suffix.lower().lstrip(".")
    if suffix in ("json", "pac", "textgrid"):
        return suffix
    with path.open("rb") as file:
        head = file.read(200).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \t\r\n")
    if head.startswith(b"{"):
        return "json"
    if b"TextGrid" in head:
        return "textgrid"
    raise InputError("this file holds no commands", _CHOICES, path)


def place_of(source: object) -> str:
    """How messages name the source of a model."""
    return str(source) if isinstance(source, str | os.PathLike) else "the TextGrid"


def _from_json(path: Path) -> Draft:
    from praat_fujisaki.formats.model_json import model_from_dict
    from praat_fujisaki.formats.result_json import read_document

    document = read_document(path)
    model = model_from_dict(document)
    try:
        corrected = document.get("contour", {}).get("corrected") and document.get("input", {}).get("has_audio")
        return Draft(model, reading=reading_from(document.get("settings") or {}, bool(corrected)))
    except (UsageError, TypeError, AttributeError) as error:
        return Draft(model, warnings=(f"The settings in {path.name} were passed over: {error}",))
