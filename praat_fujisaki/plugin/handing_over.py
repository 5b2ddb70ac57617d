"""The click's side of the resident worker. It runs at every click, so it imports little.

Each Praat has a worker of its own, with a folder beside the plugin that only the user can enter. There the worker
keeps its `identity`, and finds the path of the next request in `task`.
"""

from __future__ import annotations

import os
import platform
import shutil
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

from praat_fujisaki import version
from praat_fujisaki.plugin.praat_process import find, is_alive, start_python
from praat_fujisaki.plugin.request import read_request

IDENTITY, TASK = "identity", "task"
_PREFIX = "Fujisaki-worker-"
_OF_THIS_COMPUTER = f"{_PREFIX}{platform.node()}-"  # A cluster's computers may share the home folder.
_POLL = 0.003  # seconds
_LONGEST_SILENCE = 3.0  # seconds in which a worker that has started must take up its task
_LONGEST_STALL = 15.0  # seconds in which it must then compute something; it may be waiting for a disk
_SIGN_OF_WORK = 0.03  # CPU seconds


def hand_over(request: Path, praat: int) -> bool:
    """Have this Praat's worker answer, starting one if need be. False if it did not, and never will."""
    folder = read_request(request).plugin.parent / f"{_OF_THIS_COMPUTER}{praat}"
    if not praat or not _make_private(folder):
        return False
    worker, code = _worker_in(folder)
    if worker is not None and code != installed_code():
        _stop(worker)
        worker = None
    try:
        if worker is None:
            (folder / IDENTITY).unlink(missing_ok=True)
        write_whole(folder / TASK, str(request))
        worker = worker or psutil.Process(start_python("worker", folder, praat))
        answered = _await_answer(worker, folder, request)
    except (OSError, psutil.Error):  # The worker was just leaving, with its folder.
        answered = False
    if not answered:
        if worker is not None:
            _stop(worker)
        shutil.rmtree(folder, ignore_errors=True)
    return answered


def stop_workers(preferences: Path) -> None:
    """End those of the plugin in this folder. A Praat that still runs starts another at its next click."""
    for folder in preferences.glob(f"{_PREFIX}*"):
        if worker := _worker_in(folder)[0]:
            _stop(worker)
        shutil.rmtree(folder, ignore_errors=True)


def remove_abandoned_folders(preferences: Path) -> None:
    """A worker that was ended together with its Praat, as by logging out, has left its folder."""
    for folder in preferences.glob(f"{_OF_THIS_COMPUTER}*"):
        praat = folder.name.removeprefix(_OF_THIS_COMPUTER)
        if praat.isdecimal() and int(praat) not in psutil.pids():
            shutil.rmtree(folder, ignore_errors=True)


def installed_code() -> str:
    """Changes with every installation, also of the same version."""
    return f"{sys.executable} {version.__version__} {os.stat(version.__file__).st_mtime_ns}"


def write_whole(path: Path, text: str) -> None:
    partial = path.with_suffix(".partial")
    partial.write_bytes(os.fsencode(text))
    os.replace(partial, path)


def _make_private(folder: Path) -> bool:
    folder.mkdir(mode=0o700, exist_ok=True)
    if sys.platform == "win32":  # There the user's profile is private as a whole.
        return True
    status = folder.lstat()
    return status.st_uid == os.getuid() and not status.st_mode & 0o077


def _worker_in(folder: Path) -> tuple[psutil.Process | None, str]:
    """The living worker and the code that it runs. A dead one's ID may have gone to another program."""
    with suppress(OSError, ValueError, psutil.Error):
        number, code = os.fsdecode((folder / IDENTITY).read_bytes()).split("\n", 1)
        process = find(int(number))
        if process is not None and any(part.endswith(folder.name) for part in process.cmdline()):
            return process, code
    return None, ""


def _await_answer(worker: psutil.Process, folder: Path, request: Path) -> bool:
    """A worker that is silent has hung only if it does not compute either: a kernel keeps Python from any sign."""
    stem = str(request).removesuffix("request")
    since, worked = time.monotonic(), sum(worker.cpu_times()[:2])
    while True:
        alive = is_alive(worker)
        if os.path.exists(stem + "reply") or os.path.exists(stem + "progress"):
            return True
        if not alive:
            return False
        waited = time.monotonic() - since
        if waited > _LONGEST_SILENCE and (folder / TASK).exists() and (folder / IDENTITY).exists():
            return False
        if waited > _LONGEST_STALL:
            since, before, worked = time.monotonic(), worked, _cpu_seconds(worker)
            if abs(worked - before) < _SIGN_OF_WORK:
                return False
        time.sleep(_POLL)


def _cpu_seconds(worker: psutil.Process) -> float:
    total = 0.0
    for process in (worker, *worker.children(recursive=True)):
        with suppress(psutil.Error):
            total += sum(process.cpu_times()[:2])
    return total


def _stop(worker: psutil.Process) -> None:
    """Wait for its end, since Windows frees a program's files only then. A long job that it started goes on."""
    with suppress(psutil.Error):
        worker.kill()
    deadline = time.monotonic() + _LONGEST_SILENCE
    while is_alive(worker) and time.monotonic() < deadline:
        time.sleep(_POLL)
