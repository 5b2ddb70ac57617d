"""Long jobs. Praat blocks while a child runs, so the job moves to a process of its own and Praat polls a file."""

from __future__ import annotations

import _thread
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from praat_fujisaki.plugin.reply import Reply

_BEAT = 1.0
_UNREAD_BEATS = 60  # After this many, Praat has been closed, and the job stops as it would at Ctrl-C.
_PATIENCE = 30.0  # Praat takes a reply within a moment; after this many seconds it must have been closed.


def start(request: Path, reply: Reply) -> None:
    """Start the process that does the work, and tell Praat to wait for it."""
    subprocess.Popen(
        [sys.executable, "-m", "praat_fujisaki.plugin", str(request), "background"],
        stdin=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    reply.write("progress", reply.latest_progress)


@contextmanager
def reporting(reply: Reply) -> Iterator[Reply]:
    """Keep Praat told of `reply`'s progress, which also shows that this process lives."""
    done = threading.Event()

    def beat() -> None:
        unread = 0
        while not done.wait(_BEAT):
            unread = unread + 1 if reply.file("progress").exists() else 0
            if unread == _UNREAD_BEATS:
                _thread.interrupt_main()
            # Praat deletes the file once it has read it, so the two never have it open at once.
            if not unread and reply.file("request").exists():
                with suppress(OSError):
                    reply.write("progress", reply.latest_progress)

    thread = threading.Thread(target=beat, daemon=True)
    thread.start()
    try:
        yield reply
    finally:
        done.set()
        thread.join()
        _tidy_up(reply)


def _tidy_up(reply: Reply) -> None:
    """Remove what Praat does not: a last progress file, or everything if Praat was closed meanwhile."""
    deadline = time.monotonic() + _PATIENCE
    while reply.file("request").exists() and time.monotonic() < deadline:
        time.sleep(0.05)
    prefix = reply.file("")
    for path in prefix.parent.glob(prefix.name + ("*" if time.monotonic() >= deadline else "progress")):
        path.unlink(missing_ok=True)
