"""The voices of eSpeak NG, read from its data folder without starting it."""

from __future__ import annotations

from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple


class Voice(NamedTuple):
    """`codes` are in lower case, its own first. `file` is the name that eSpeak knows it by."""

    name: str
    codes: tuple[str, ...]
    file: str


@cache
def voices() -> tuple[Voice, ...]:
    """Those that have spelling rules; none if eSpeak NG is not installed."""
    package = find_spec("espeakng_loader")
    if package is None or package.origin is None:
        return ()
    data = Path(package.origin).with_name("espeak-ng-data")
    found = []
    for path in sorted(path for path in (data / "lang").rglob("*") if path.is_file()):
        lines = [line.partition("//")[0].split() for line in path.read_text("utf-8", "replace").splitlines()]
        names, codes, rules = (
            [line[1:] for line in lines if line[1:] and line[0] == key] for key in ("name", "language", "dictionary")
        )
        if names and codes and (data / f"{(rules or codes)[0][0].split('-')[0]}_dict").is_file():
            own = tuple(code[0].lower() for code in codes)
            found.append(Voice(" ".join(names[0]), own, path.relative_to(data / "lang").as_posix()))
    return tuple(found)
