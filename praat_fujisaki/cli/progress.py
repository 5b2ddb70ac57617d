"""A run's progress on stderr: a bar in a terminal, and a line now and then in a log."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from praat_fujisaki.batch.progress import Listener, Progress

_BETWEEN_LINES = 5.0  # seconds


class _Lines:
    def __init__(self) -> None:
        self._shown = -math.inf

    def show(self, progress: Progress) -> None:
        due = progress.seconds_left is not None and time.monotonic() - self._shown >= _BETWEEN_LINES
        if progress.total > 1 and (due or progress.done == progress.total):
            print(progress, file=sys.stderr, flush=True)
            self._shown = time.monotonic()

    def close(self) -> None:
        pass


class _Bar:
    def __init__(self) -> None:
        self._bar: Any = None

    def show(self, progress: Progress) -> None:
        if progress.total == 1:
            return
        if self._bar is None:
            from tqdm import tqdm

            self._bar = tqdm(total=progress.total, bar_format="|{bar:20}| {desc}", leave=False, miniters=0)
        self._bar.set_description_str(str(progress), refresh=not progress.done)
        self._bar.update(progress.done - self._bar.n)
        if progress.done == progress.total:
            self.close()

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None


@contextmanager
def showing_progress() -> Iterator[Listener]:
    display = _Bar() if sys.stderr.isatty() else _Lines()
    try:
        yield display.show
    finally:
        display.close()
