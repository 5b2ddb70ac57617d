"""The loop inside a worker process: a pickled task from its parent in, a pickled outcome back."""

from __future__ import annotations

import os
import pickle
import signal
import sys
import threading
import time

from praat_fujisaki.batch.tasks import attempt


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends its workers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # A library that prints must not garble the answers.
    if sys.platform != "win32":  # There a parent's ID never changes, and the closed pipe ends us after this file.
        threading.Thread(target=_end_with_parent, args=(os.getppid(),), daemon=True).start()
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr,attr-defined]
        pickle.dump(attempt(pickle.load(sys.stdin.buffer)), answers)
        answers.flush()


def _end_with_parent(parent: int) -> None:
    """Do not work on for minutes after the run was killed."""
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)
