"""Run tasks on this machine's cores.

The workers are plain subprocesses. With `multiprocessing`, a user's script would need a `__main__` guard, and one
killed worker would break the pool without telling which file it held.
"""

from __future__ import annotations

import os
import pickle
import queue
import subprocess
import sys
import tempfile
import threading
from collections.abc import Generator, Sequence
from contextlib import suppress
from typing import Any

from praat_fujisaki.batch.tasks import Task, attempt, lost

Outcomes = Generator[tuple[Task, Any], None, None]

_TRIES = 2
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
_START = "import sys; sys.path[:] = sys.argv[1:]; from praat_fujisaki.batch.child import serve; serve()"


def cores() -> int:
    """The number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """Up to `jobs` processes, started when first needed and kept until `close`."""

    def __init__(self, jobs: int | None) -> None:
        self._workers = [_Worker() for _ in range(jobs or cores())]

    def run(self, tasks: Sequence[Task]) -> Outcomes:
        """Each task with its outcome, as they finish."""
        if len(self._workers) == 1 or len(tasks) == 1:
            yield from ((task, attempt(task)) for task in tasks)
            return
        waiting: queue.SimpleQueue[Task] = queue.SimpleQueue()
        finished: queue.SimpleQueue[tuple[Task, Any]] = queue.SimpleQueue()
        for task in sorted(tasks, key=lambda task: -task.size):  # A long file that came last would idle the rest.
            waiting.put(task)
        for worker in self._workers[: len(tasks)]:
            threading.Thread(target=worker.work, args=(waiting, finished), daemon=True).start()
        for _ in tasks:
            yield _next(finished)

    def close(self) -> None:
        for worker in self._workers:
            worker.close()


def _next(finished: queue.SimpleQueue[tuple[Task, Any]]) -> tuple[Task, Any]:
    while True:
        with suppress(queue.Empty):  # On Windows, Ctrl-C does not interrupt a wait without a timeout.
            return finished.get(timeout=0.5)


class _Worker:
    """One subprocess, replaced if it dies."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._closed = False

    def work(self, waiting: queue.SimpleQueue[Task], finished: queue.SimpleQueue[tuple[Task, Any]]) -> None:
        with suppress(queue.Empty):
            while not self._closed:
                task = waiting.get_nowait()
                finished.put((task, self._outcome(task)))

    def _outcome(self, task: Task) -> Any:
        for _ in range(_TRIES):
            try:
                process = self._started()
                assert process.stdin and process.stdout
                pickle.dump(task, process.stdin)
                process.stdin.flush()
                return pickle.load(process.stdout)
            except Exception as error:
                detail = self._stop() or str(error)
        return lost(task, detail)

    def _started(self) -> subprocess.Popen[bytes]:
        with self._lock:
            if self._closed:
                raise OSError("the run was stopped")
            if self._process is None:
                self._messages = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as the process)
                self._process = subprocess.Popen(
                    [sys.executable, "-c", _START, *map(str, sys.path)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=None if os.environ.get("PRAAT_FUJISAKI_DEBUG") else self._messages,
                    env=os.environ | _ONE_THREAD,
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
            return self._process

    def _stop(self) -> str:
        """End the process, and tell its last words."""
        with self._lock:
            process, self._process = self._process, None
            if process is None:
                return ""
            process.kill()
            status = process.wait()
            for stream in filter(None, (process.stdin, process.stdout)):
                with suppress(OSError):
                    stream.close()
            with self._messages as messages:
                messages.seek(0)
                lines = messages.read().decode(errors="replace").strip().splitlines()
            return lines[-1] if lines else f"signal {-status}" if status < 0 else f"exit status {status}"

    def close(self) -> None:
        self._closed = True
        self._stop()
