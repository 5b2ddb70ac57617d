"""What an operation tells, in a terminal or a log: its progress and messages on stderr, and its outcome on stdout."""

from __future__ import annotations

import math
import sys
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from praat_fujisaki.batch.progress import Progress
from praat_fujisaki.batch.tasks import failure_table
from praat_fujisaki.core.errors import FujisakiWarning
from praat_fujisaki.operations import Audience, Outcome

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


class Terminal:
    def __init__(self) -> None:
        self._warned_early: set[str] = set()

    @contextmanager
    def listening(self) -> Iterator[Audience]:
        display = _Bar() if sys.stderr.isatty() else _Lines()
        show_other = warnings.showwarning

        def show(message: Any, category: type[Warning], *place: Any) -> None:
            if issubclass(category, FujisakiWarning):
                self._warn_early(str(message))
            else:
                show_other(message, category, *place)

        try:
            with warnings.catch_warnings():  # What lower layers announce, as to a caller in Python, is a warning too.
                warnings.showwarning = show  # type: ignore[assignment]
                yield Audience(display.show, _tell, self._warn_early, _announce)
        finally:
            display.close()

    def show(self, outcome: Outcome[Any]) -> int:
        """Gives the exit status."""
        for text in outcome.warnings:
            if text not in self._warned_early:
                warn(text)
        told, errors = outcome.told(), list(outcome.errors)
        if told:
            print(told, flush=True)
        if len(outcome.failures) == 1 and not told:
            errors.append(str(outcome.failures[0]))
        elif outcome.failures:
            _tell(f"\n{failure_table(outcome.failures)}")
        for text in errors:
            _tell(f"praat-fujisaki: {text}")
        return 1 if errors or outcome.failures or outcome.is_partial else 0

    def _warn_early(self, text: str) -> None:
        self._warned_early.add(text)
        warn(text)


def warn(text: str) -> None:
    _tell(f"praat-fujisaki: warning: {text}")


def _tell(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def _announce(address: str) -> None:
    print(address, flush=True)
    _tell("The editor is at this address. It ends when you click Done or close the page.")
