"""The words that a listener reads, and the file in which a researcher gives her own."""

from __future__ import annotations

import re
from collections.abc import Mapping
from importlib import resources
from pathlib import Path

from praat_fujisaki.core.errors import InputError, unknown_name
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.encodings import read_text

FILE_NAME = "texts.txt"
NOT_PLAIN = (".doc", ".docx", ".odt", ".pdf", ".rtf")
_HEADING = re.compile(r"\[\s*([A-Za-z][A-Za-z ]*?)\s*\]")
_BRACKETED = re.compile(rf"\\*\s*{_HEADING.pattern}\s*")  # As a line of text, it stands behind one more backslash.


def _usual_file() -> str:
    return resources.files(__package__).joinpath("wording.txt").read_text(encoding="utf-8")


def usual_texts() -> dict[str, str]:
    """In English. Those that depend on the test are empty."""
    return _sections(_usual_file())


def read_texts(path: Path) -> dict[str, str]:
    """The texts that the file gives. A section that is missing or empty leaves the usual text."""
    sections, known = _sections(plain_text(path), path), usual_texts()
    for name in sections.keys() - known.keys():
        remedy = "If listeners are to read that line, put a backslash before its bracket."
        raise InputError(str(unknown_name("text", name, known)), remedy, path)
    return {name: text for name, text in sections.items() if text}


def plain_text(path: Path) -> str:
    if path.suffix.lower() in NOT_PLAIN:
        raise InputError("this is not plain text", "Save it as a .txt file, and give that.", path)
    limits.check_file(path)
    return "\n".join(read_text(path)[0].splitlines()).strip()


def file_text(texts: Mapping[str, str]) -> str:
    """The usual file, with its opening comment, and with these texts in place of the usual ones."""
    lines = []
    for line in _usual_file().splitlines():
        if heading := _HEADING.fullmatch(line):
            own = texts[heading[1]].splitlines()
            lines += ["", line, *(f"\\{each}" if _BRACKETED.fullmatch(each) else each for each in own)]
        elif line.startswith("#"):
            lines.append(line)
    return "\n".join([*lines, ""])


def _sections(text: str, path: Path | None = None) -> dict[str, str]:
    sections: dict[str, list[str]] = {}
    lines = None
    for number, line in enumerate(text.splitlines(), 1):
        if heading := _HEADING.fullmatch(line.strip()):
            name = heading[1].lower()
            if name in sections:
                raise InputError(f"[{name}] comes twice", "Keep one.", path, number)
            lines = sections[name] = []
        elif lines is None and (line.startswith("#") or not line.strip()):
            continue
        elif lines is None:
            remedy = f"Put a line such as [instructions] above it. A test's {FILE_NAME} shows all the names."
            raise InputError("this text has no name", remedy, path, number)
        else:
            lines.append(line.rstrip().removeprefix("\\") if _BRACKETED.fullmatch(line) else line.rstrip())
    return {name: "\n".join(own).strip() for name, own in sections.items()}
