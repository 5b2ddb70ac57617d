"""The Praat that we work for: finding it, starting Python beside it, and having it run a script."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil

MODULE = "praat_fujisaki.plugin"
_MESSAGE = "Message.txt"


def praat_id() -> int:
    """Praat's process, or 0 if it cannot be told. On Windows, cmd and Python's launcher stand between it and us."""
    with suppress(psutil.Error, OSError):
        process = psutil.Process()
        while process is not None and MODULE in " ".join(process.cmdline()):
            process = process.parent()
        if process is not None:
            return process.pid
    return 0


def find(process_id: int) -> psutil.Process | None:
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(process_id)
    return None


def is_alive(process: psutil.Process | None) -> bool:
    if process is None:
        return False
    try:  # Windows has no zombies, and finds a status only by listing every process.
        return process.is_running() and (sys.platform == "win32" or process.status() != psutil.STATUS_ZOMBIE)
    except psutil.Error as error:
        return not isinstance(error, psutil.NoSuchProcess)


def start_python(role: str, path: Path, praat: int) -> int:
    """Start a process that goes on after this one, in a role that `__main__` knows; returns its ID."""
    # Praat waits until its pipes are closed, so the process must not hold them.
    output = None if os.environ.get("PRAAT_FUJISAKI_DEBUG") else subprocess.DEVNULL
    return subprocess.Popen(
        [sys.executable, "-m", MODULE, role, str(path), str(praat)],
        cwd=path.anchor,  # Out of the plugin's folder, which Windows could otherwise not move or remove.
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=output,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ).pid


def send_script(praat: int, preferences: Path, script: str) -> None:
    """Have Praat 7 on Linux run these lines when it is idle. They get no more trust than a menu's script."""
    (preferences / _MESSAGE).write_text(script, encoding="utf-8")
    if sys.platform != "win32":
        os.kill(praat, signal.SIGUSR1)


def send_file(praat: psutil.Process, preferences: Path, script: Path) -> None:
    """Have Praat run a script file when it is idle. Praat's own `--send` cannot tell one Praat from another."""
    from praat_fujisaki.formats.praat_script import command

    if sys.platform == "linux" and (preferences / "pid.txt").exists():
        send_script(praat.pid, preferences, command("runScript", str(script)))
    elif sum(other.info["exe"] == praat.exe() for other in psutil.process_iter(["exe"])) == 1:
        subprocess.Popen([praat.exe(), "--send", str(script)], stdin=subprocess.DEVNULL)
