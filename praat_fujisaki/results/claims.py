"""A run announces which results it may write, so that two runs at once cannot replace each other's."""

from __future__ import annotations

import json
import os
import platform
import random
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from praat_fujisaki.core.errors import InputError, first_few

_PREFIX = ".fujisaki-run-"
_TRIES, _LONGEST_PAUSE = 3, 0.3
_CLOCK_SLACK = 2.0  # The start of a process is known only to about a second.


@contextmanager
def claiming(folder: Path, intents: Mapping[str, str]) -> Iterator[None]:
    """`intents` tell by name what each result is to be made from. Runs that agree on that may overlap."""
    own = folder / f"{_PREFIX}{os.getpid()}-{os.urandom(4).hex()}"
    text = json.dumps({"host": platform.node(), "pid": os.getpid(), "time": time.time(), "results": intents})
    try:
        # Each run writes before it reads, so at least one sees the other. If both do, chance lets one go first.
        for tries_left in reversed(range(_TRIES)):
            with suppress(OSError):  # A full disk is reported by the first result.
                own.write_text(text, encoding="ascii")
            error = _conflict(folder, own, intents)
            if error is None:
                break
            if not tries_left:
                raise error
            own.unlink(missing_ok=True)
            time.sleep(random.SystemRandom().uniform(0, _LONGEST_PAUSE))
        yield
    finally:
        with suppress(OSError):
            own.unlink()


def _conflict(folder: Path, own: Path, intents: Mapping[str, str]) -> InputError | None:
    for path in folder.glob(f"{_PREFIX}*"):
        with suppress(OSError, ValueError, KeyError, TypeError):  # It is being written, or has just gone.
            if path == own:
                continue
            claim = json.loads(path.read_bytes())
            is_here = claim["host"] == platform.node()
            if is_here and not _is_running(claim["pid"], claim["time"]):
                path.unlink()
            elif names := [name for name, intent in intents.items() if claim["results"].get(name, intent) != intent]:
                where = "" if is_here else f" on {claim['host']}"
                return InputError(
                    f"another run{where} is writing the same results from other settings or recordings "
                    f"({first_few(names, 3)}), so this one has not begun",
                    "Give this run a folder of its own, or wait for the other."
                    + ("" if is_here else f" If that one has crashed, delete {path}."),
                    folder,
                )
    return None


def _is_running(pid: int, claimed: float) -> bool:
    """A process that began after the claim has only inherited the number."""
    import psutil

    try:
        process = psutil.Process(pid)
        return process.status() != psutil.STATUS_ZOMBIE and process.create_time() < claimed + _CLOCK_SLACK
    except psutil.NoSuchProcess:
        return False
    except psutil.AccessDenied:
        return True
