"""Long jobs. Praat blocks while a child runs, so the job moves to a process of its own and Praat polls a file."""

from __future__ import annotations

import _thread
import codecs
import itertools
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from praat_fujisaki.formats.praat_script import command
from praat_fujisaki.plugin.praat_process import find, is_alive, send_file, start_python
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import read_request

_BEAT = 1.0  # seconds
_PROGRESS_BYTES = 8000
_PATIENCE = 600.0  # Seconds for Praat to take the reply; a dialog may be holding it up.


def start(request: Path, reply: Reply, praat_id: int) -> None:
    """Start the process that does the work, and tell Praat to wait for it."""
    reply.write("progress", _progress(0, reply.latest_progress).decode("utf-16"))
    start_python("job", request, praat_id)


class Job:
    """The side of the process that does the work. `praat_id` is 0 if Praat's process is not known."""

    def __init__(self, reply: Reply, praat_id: int) -> None:
        self._reply = reply
        self._praat_id = praat_id
        self._praat = find(praat_id) if praat_id else None

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Keep Praat told of the progress, which also shows that we live. If Praat stops waiting, that is Ctrl-C."""
        # Not SIGINT, which a Praat that was started with "&" ignores, and its children with it.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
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
        called = False
        while self._is_awaited():
            if not called and self._reply.file("background").exists():
                with suppress(OSError, psutil.Error):  # "Show progress" in the menu takes the reply too.
                    self._call_praat()
                called = True
            if not called and time.monotonic() > deadline:
                return
            time.sleep(0.1)
        self._reply.remove_files()

    def _call_praat(self) -> None:
        """No script waits for this job, so one is started to take the reply. See procedures/background.proc."""
        request = read_request(self._reply.file("request"))
        script = request.plugin / "procedures" / "take_reply.praat"
        self._reply.write("call.praat", command("runScript", str(script), str(self._reply.file(""))) + "\n")
        if self._praat is not None:
            send_file(self._praat, Path(request.text("background")), self._reply.file("call.praat"))

    def _beat(self, done: threading.Event) -> None:
        for count in itertools.count(1):
            if done.wait(_BEAT):
                return
            if not self._is_awaited():
                return _thread.interrupt_main(signal.SIGTERM)
            # In place, as on Windows a file that is being replaced cannot be read, and Praat would stop at that.
            with suppress(OSError), self._reply.file("progress").open("r+b", buffering=0) as file:
                file.write(_progress(count, self._reply.latest_progress))

    def _is_awaited(self) -> bool:
        has_quit = self._praat_id and not is_alive(self._praat)
        return not has_quit and self._reply.file("request").exists()


def _progress(count: int, text: str) -> bytes:
    """The count and the text, each followed by a tab, and spaces up to a length that never changes."""
    characters = _PROGRESS_BYTES // 2
    longest = characters // 2 - 20  # A character may take two units of UTF-16.
    content = f"{count}\t{text[:longest]}\t".ljust(characters)
    return codecs.BOM_UTF16_BE + content.encode("utf-16-be", errors="replace")[:_PROGRESS_BYTES]
