"""Run tasks on an existing Dask cluster whose workers see the same files."""

from __future__ import annotations

import logging
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.pool import Outcomes
from praat_fujisaki.batch.tasks import Task, attempt, lost
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.repair_advice import python_command
from praat_fujisaki.version import __version__

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 120


class Cluster:
    """The same `run` and `close` as `Workers`. `shared` is a folder that every worker must see."""

    def __init__(self, address: str, shared: Path) -> None:
        try:
            import distributed  # noqa: F401
        except ImportError:
            install = python_command('-m pip install ".[cluster]"')
            raise UsageError(f"--scheduler needs Dask. In the project's folder, run: {install}") from None
        self._address, self._shared = address, os.path.abspath(shared)
        self._client: Any = None

    def run(self, tasks: Sequence[Task]) -> Outcomes:
        """Each task with its outcome. Dask gives the files of a lost worker to another."""
        from distributed import KilledWorker, as_completed

        client = self._connected()
        ordered = sorted(tasks, key=lambda task: -task.size)
        futures = client.map(attempt, ordered, pure=False)
        task_of = dict(zip(futures, ordered, strict=True))
        for future in as_completed(futures, loop=client.loop):
            task = task_of.pop(future)
            try:
                outcome = future.result()
            except KilledWorker:
                outcome = lost(task, "on several of the cluster's workers")
            except BaseException as error:  # A cancelled future is no Exception.
                if isinstance(error, KeyboardInterrupt):
                    raise
                raise self._error(f"the cluster stopped ({type(error).__name__})", "Start it and run again.") from None
            future.release()  # Else a worker that is lost later would have its finished files fitted again.
            yield task, outcome

    def close(self) -> None:
        if self._client is not None:
            self._client.close()

    def _connected(self) -> Any:
        from distributed import Client

        if self._client is None:
            logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # It logs tracebacks.
            try:
                self._client = Client(self._address, timeout=_CONNECT_SECONDS, set_as_default=False)
            except (OSError, ValueError) as error:
                remedy = "Check the address (such as tcp://127.0.0.1:8786) and that the scheduler runs."
                raise self._error(f"no Dask scheduler answers there ({error})", remedy) from None
            self._check_workers()
        return self._client

    def _check_workers(self) -> None:
        shared = self._shared

        def look() -> tuple[str | None, bool]:  # Local, so that it is sent as code and runs without this package.
            try:
                from praat_fujisaki.version import __version__ as version
            except ImportError:
                return None, False
            return version, os.path.isdir(shared)

        try:
            self._client.wait_for_workers(1, timeout=_WORKER_SECONDS)
        except Exception:
            raise self._error("the cluster has no workers", "Start some with 'dask worker ADDRESS'.") from None
        for worker, answer in self._client.run(look, on_error="ignore").items():
            if answer[0] != __version__:
                cause = f"the worker {worker} has praat-fujisaki {answer[0] or 'not installed'}"
                raise self._error(cause, f"Install version {__version__} on every worker.")
            if not answer[1]:
                cause = f"the worker {worker} cannot see {shared}"
                raise self._error(cause, "Keep inputs and results on storage with the same path on every machine.")

    def _error(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self._address)
