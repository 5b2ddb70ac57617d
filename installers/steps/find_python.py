"""The installers' first step, for any Python from 3.8 on: run install.py with a Python that suits.

If there is none, this tries to get uv with pip, and exits with NEEDS_UV. The caller then has uv fetch a Python.
Usage: find_python.py APPLICATION_FOLDER
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import check_python

STEPS = Path(__file__).resolve().parent
NEEDS_UV = 3
_PATIENCE = 60  # seconds


def candidates(application: Path) -> Iterator[str | Path | None]:
    """The Python that uv fetched before, this one, and then all others that can be found."""
    yield from sorted(application.glob("python/*/python.exe")) + sorted(application.glob("python/*/bin/python3"))
    yield sys.executable
    for minor in range(check_python.NEWEST[1], check_python.OLDEST[1] - 1, -1):
        yield shutil.which(f"python3.{minor}")
        if sys.platform == "win32":
            yield Path(os.environ.get("LOCALAPPDATA", ""), "Programs", "Python", f"Python3{minor}", "python.exe")
            yield shutil.which("py") and _output("py", f"-3.{minor}", "-c", "import sys; print(sys.executable)")
    yield shutil.which("python")
    if sys.platform != "darwin":  # There it may be a stub that offers to install Xcode's tools.
        yield shutil.which("python3")


def _output(*command: str | Path) -> str | None:
    """What the command prints, or None if it fails."""
    environment = {**os.environ, "PYTHONIOENCODING": "utf-8"}
    with suppress(OSError, subprocess.SubprocessError):
        done = subprocess.run(
            list(map(str, command)), input=b"", capture_output=True, timeout=_PATIENCE, env=environment, check=True
        )
        return done.stdout.decode(errors="replace").strip()
    return None


def fetch_uv(application: Path, version: str) -> None:
    """Put uv in APPLICATION/uv/bin, if this Python has pip or can make it."""
    with tempfile.TemporaryDirectory() as folder:
        python: str | Path = sys.executable
        if _output(python, "-m", "pip", "--version") is None:
            python = Path(folder, "Scripts/python.exe" if sys.platform == "win32" else "bin/python")
            if _output(sys.executable, "-m", "venv", folder) is None:
                return
        pip = [str(python), "-m", "pip", "install", "--quiet", "--no-input", "--disable-pip-version-check"]
        options = ["--no-user", "--no-cache-dir", "--only-binary", ":all:", "--upgrade"]
        subprocess.run([*pip, *options, "--target", str(application / "uv"), f"uv=={version}"])


def main(application: Path) -> int:
    for python in candidates(application):
        if python and _output(python, STEPS / "check_python.py") is not None:
            return 1 if subprocess.run([str(python), str(STEPS / "install.py"), str(application)]).returncode else 0
    versions = dict(re.findall(r"(\w+)=(.+)", (STEPS / "versions.txt").read_text(encoding="ascii")))
    print(f"Your Python stays as it is, but will not do: {check_python.objection()}.")
    if not list(application.glob("uv/bin/uv*")):
        print(f"Downloading uv {versions['FETCH_UV']} (about 20 MB) from PyPI, to fetch another.", flush=True)
        fetch_uv(application, versions["FETCH_UV"])
    return NEEDS_UV


if __name__ == "__main__":
    try:
        sys.exit(main(Path(sys.argv[1])))
    except KeyboardInterrupt:
        sys.exit(1)
