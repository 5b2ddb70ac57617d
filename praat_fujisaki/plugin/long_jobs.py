"""Long jobs. Praat blocks while a child runs, so the job moves to a process of its own and Praat polls a file."""

from __future__ import annotations

import _thread
import codecs
import itertools
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from praat_fujisaki.plugin.reply import Reply

_MODULE = "praat_fujisaki.plugin"
_BEAT = 1.0  # seconds
_PROGRESS_BYTES = 8000
_PATIENCE = 600.0  # Seconds for Praat to take the reply; a dialog may be holding it up.


def start(request: Path, reply: Reply) -> None:
    """Start the process that does the work, and tell Praat to wait for it."""
    reply.file("progress").write_bytes(_progress(0, reply.latest_progress))
    # Praat waits until its pipes are closed, so the job must not hold them.
    output = None if os.environ.get("PRAAT_FUJISAKI_DEBUG") else subprocess.DEVNULL
    subprocess.Popen(
        [sys.executable, "-m", _MODULE, str(request), str(_praat_id())],
        cwd=request.anchor,  # Out of the plugin's folder, which Windows could otherwise not move or remove.
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=output,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _praat_id() -> int:
    """Praat's process, or 0 if it cannot be told. On Windows, cmd and Python's launcher stand between it and us."""
    with suppress(psutil.Error, OSError):
        process = psutil.Process()
        while process is not None and _MODULE in " ".join(process.cmdline()):
            process = process.parent()
        if process is not None:
            return process.pid
    return 0


class Job:
    """The side of the process that does the work."""

    def __init__(self, reply: Reply, praat_id: int) -> None:
        self._reply = reply
        self._praat = None
        self._praat_has_quit = False
        try:
            self._praat = psutil.Process(praat_id) if praat_id else None
        except psutil.NoSuchProcess:
            self._praat_has_quit = True

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Keep Praat told of the progress, which also shows that we live. If Praat stops waiting, that is Ctrl-C."""
        done = threading.Event()
        thread = threading.Thread(target=self._beat, args=(done,), daemon=True)
        thread.start()
        try:
            yield
        finally:
            done.set()
            thread.join()

    def tidy_up(self) -> None:
        """Praat has the files removed when it has taken the reply, unless it quits before."""
        deadline = time.monotonic() + _PATIENCE
        while self._is_awaited():
            if time.monotonic() > deadline:
                return
            time.sleep(0.1)
        self._reply.remove_files()

    def _beat(self, done: threading.Event) -> None:
        for count in itertools.count(1):
            if done.wait(_BEAT):
                return
            if not self._is_awaited():
                return _thread.interrupt_main()
            # In place, as on Windows a file that is being replaced cannot be read, and Praat would stop at that.
            with suppress(OSError), self._reply.file("progress").open("r+b", buffering=0) as file:
                file.write(_progress(count, self._reply.latest_progress))

    def _is_awaited(self) -> bool:
        if self._praat is not None:
            try:
                self._praat_has_quit = not self._praat.is_running() or self._praat.status() == psutil.STATUS_ZOMBIE
            except psutil.Error as error:
                self._praat_has_quit = isinstance(error, psutil.NoSuchProcess)
        return not self._praat_has_quit and self._reply.file("request").exists()


def _progress(count: int, text: str) -> bytes:
    """The count and the text, each followed by a tab, and spaces up to a length that never changes."""
    characters = _PROGRESS_BYTES // 2
    longest = characters // 2 - 20  # A character may take two units of UTF-16.
    content = f"{count}\t{text[:longest]}\t".ljust(characters)
    return codecs.BOM_UTF16_BE + content.encode("utf-16-be", errors="replace")[:_PROGRESS_BYTES]
