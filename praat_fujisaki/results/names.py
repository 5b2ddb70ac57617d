"""Where the files of a result lie: DIR/NAME.fujisaki.KIND."""

from __future__ import annotations

import re
from pathlib import Path

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.folders import files_under

_INFIX = ".fujisaki."


def result_path(folder: Place, name: str, kind: str = "json") -> Path:
    """`kind` is "json", "TextGrid", "PitchTier" or "Manipulation"."""
    return Path(folder) / f"{name}{_INFIX}{kind}"


def result_name(path: Path) -> str:
    """NAME, from the path of any file of a result; for another file, its name less the extension."""
    return path.stem[: 1 - len(_INFIX)] if path.stem.lower().endswith(_INFIX[:-1]) else path.stem


def as_file_name(label: str) -> str:
    """A user's label, such as a speaker's name, in characters that every file system takes."""
    return re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", label).strip(" .")[:60] or "_"


def find_results(folder: Place) -> list[Path]:
    """Every result JSON in a folder and its subfolders, sorted; a single result file gives itself."""
    folder = Path(folder)
    if folder.is_file():
        return [folder]
    if not folder.is_dir():
        raise InputError("there is no such folder", "Give the folder that the results were written to.", folder)
    return [path for path in files_under(folder) if path.name.endswith(f"{_INFIX}json")]
