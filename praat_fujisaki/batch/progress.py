"""How far a run has come, and how long it will still take."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any, Protocol

from praat_fujisaki.batch.pool import Outcomes
from praat_fujisaki.batch.tasks import Failure, Task
from praat_fujisaki.core.errors import FujisakiError

_START_UP = 10.0  # Files that are done sooner than this (s) tell more of start-up than of speed.


@dataclass(frozen=True)
class Progress:
    """The state of a run after each file. `str` gives a line to show.

    Attributes
    ----------
    stage : str
        What is being done.
    done, total, failed : int
        Numbers of files.
    seconds_left : float or None
        An estimate, once there is one.
    """

    stage: str
    done: int
    total: int
    seconds_left: float | None = None
    failed: int = 0

    @property
    def time_left(self) -> str:
        if self.seconds_left is None:
            return "estimating the time left"
        minutes, seconds = divmod(round(self.seconds_left), 60)
        if minutes >= 60:
            return f"about {minutes // 60} h {minutes % 60} min left"
        return f"about {minutes} min {seconds} s left" if minutes else f"about {max(seconds, 1)} s left"

    def __str__(self) -> str:
        count = f"{self.stage}: {self.done} of {self.total} files"
        if self.failed:
            count += f" ({self.failed} failed)"
        return count if self.done == self.total else f"{count}, {self.time_left}"


Listener = Callable[[Progress], None]


class Runner(Protocol):
    def run(self, tasks: Sequence[Task]) -> Outcomes: ...

    def close(self) -> None: ...


def run_stage(stage: str, tasks: Sequence[Task], runner: Runner, listener: Listener | None) -> list[Any]:
    """The outcomes of all tasks, in the tasks' order."""
    if not tasks:
        return []
    tell = listener or (lambda progress: None)
    clock = _Clock(tasks)
    outcomes, failed = {}, 0
    tell(Progress(stage, 0, len(tasks)))
    with closing(runner.run(tasks)) as finished:
        for task, outcome in finished:
            if isinstance(outcome, FujisakiError):
                raise outcome
            outcomes[id(task)] = outcome
            failed += isinstance(outcome, Failure)
            tell(Progress(stage, len(outcomes), len(tasks), clock.seconds_left(task), failed))
    return [outcomes[id(task)] for task in tasks]


class _Clock:
    """Time left from the bytes done so far. The first third is left out, since it holds the start-up."""

    def __init__(self, tasks: Sequence[Task]) -> None:
        self._left = sum(task.size + 1 for task in tasks)
        self._marks = [(time.monotonic(), self._left)]

    def seconds_left(self, finished: Task) -> float | None:
        self._left -= finished.size + 1
        now = time.monotonic()
        self._marks.append((now, self._left))
        early = len(self._marks) < 4
        since, left_then = self._marks[0 if early else len(self._marks) // 3]
        if early and now - since < _START_UP:
            return None
        return (now - since) * self._left / (left_then - self._left)
