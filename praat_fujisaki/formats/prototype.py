"""Prototype files: a small JSON object with the fields of `Prototype`."""

from __future__ import annotations

import json
from pathlib import Path

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.learned import METHODS, PUBLISHED, Prototype
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.nested import read_json

FORMAT_VERSION = 1
_KIND = "prototype"
_REMAKE = "Make one with 'praat-fujisaki prototype', or with \"Learn prototype...\" in Praat."
_RANGES = {
    "alpha": (0.1, 20),
    "beta": (2, 200),
    "gamma": (0.1, 1),
    "fb": (1, 2000),
    "ap": (0, 10),
    "t0r": (-5, 5),
    "aa": (0, 10),
    "t1r": (-5, 5),
    "end_t1r": (-5, 5),
    "duration": (0.001, 10),
}


def read_prototype(source: Place) -> Prototype:
    """The prototype in a file, or the published one of that name."""
    path = Path(source)
    if not path.is_file():
        if path.name in PUBLISHED:  # Front ends may have put a folder before the name.
            return PUBLISHED[path.name]
        raise InputError("there is no such prototype file", f"Check the name, or use: {', '.join(PUBLISHED)}.", path)
    try:
        content = read_json(path)
    except json.JSONDecodeError as error:
        raise InputError(f"this is not a prototype file ({error.msg})", _REMAKE, path, error.lineno) from None
    if not isinstance(content, dict) or content.get("kind") != _KIND:
        raise InputError("this is not a prototype file", _REMAKE, path)
    version = content.get("format_version")
    if type(version) is not int or version < 1:
        raise InputError("format_version is missing or is no whole number", _REMAKE, path)
    if version > FORMAT_VERSION:
        raise InputError(f"this prototype has the newer format {version}", "Update praat-fujisaki.", path)
    if content.get("method") not in METHODS:
        raise InputError(f"method must be {' or '.join(METHODS)}", _REMAKE, path)
    for name, (low, high) in _RANGES.items():
        if type(content.get(name)) not in (int, float) or not low <= content[name] <= high:
            cause = f"{name} is {json.dumps(content[name])}" if name in content else f"{name} is missing"
            raise InputError(cause, f"Give it a number from {low:g} to {high:g}, with a point and no quotes.", path)
    return Prototype(content["method"], **{name: float(content[name]) for name in _RANGES})


def write_prototype(prototype: Prototype, path: Place) -> None:
    """Save `prototype`. An earlier prototype at `path` is replaced; any other file is left alone."""
    path = Path(path)
    if path.exists():
        try:
            read_prototype(path)
        except InputError:
            raise InputError("this exists and is not a prototype", "Choose another file name.", path) from None
    content = {"format_version": FORMAT_VERSION, "kind": _KIND, **prototype._asdict()}
    write_text(path, json.dumps(content, indent=2) + "\n")
