"""The folder that the installers fill. They import this from the download, so it uses no library.

It holds a virtual environment `env-N`, a copy of the download for repairs, and perhaps uv and a Python.
"""

from __future__ import annotations

import os
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

LOCK = "installer.lock"  # Also the sign that a folder is ours.
LOG = "install.log"
SOURCE = "source"
COMMAND = "praat-fujisaki.exe" if sys.platform == "win32" else "praat-fujisaki"
_INSTALLERS = {"win32": "Install on Windows.bat", "darwin": "Install on macOS.command"}


def folder() -> Path | None:
    """The folder that this Python runs from, or None if no installer put it there."""
    environment = Path(os.path.abspath(sys.prefix))
    ours = (environment.parent / LOCK).is_file() and environment in environments(environment.parent)
    return environment.parent if ours else None


def installer(application: Path) -> Path:
    """The kept copy of this system's installer."""
    return application / SOURCE / "installers" / _INSTALLERS.get(sys.platform, "install-linux.sh")


def environments(application: Path) -> list[Path]:
    """The oldest first. There are several during an update, or if an old one was still in use after it."""
    return sorted((path for path in application.glob("env-*") if path.name[4:].isdecimal()), key=_number)


def next_environment(application: Path) -> Path:
    return application / f"env-{max(map(_number, environments(application)), default=0) + 1}"


def _number(environment: Path) -> int:
    return int(environment.name[4:])


def remove(application: Path) -> None:
    """Remove what the installers put there, and the folder if that was all."""
    names = ("python", "uv", SOURCE, COMMAND, LOG, LOCK)
    for path in [*environments(application), *(application / name for name in names)]:
        _delete(path)
    with suppress(OSError):
        application.rmdir()


def _delete(path: Path) -> None:
    """Windows deletes no program that is running, as this Python is, but lets it move to the temporary folder."""
    if path.is_dir():
        shutil.rmtree(path, ignore_errors=True)
    else:
        with suppress(OSError):
            path.unlink()
    for file in [file for file in (path, *path.rglob("*")) if file.is_file()]:
        with suppress(OSError):
            file.rename(Path(tempfile.gettempdir(), f"fujisaki-{os.urandom(6).hex()}.tmp"))
    shutil.rmtree(path, ignore_errors=True)
