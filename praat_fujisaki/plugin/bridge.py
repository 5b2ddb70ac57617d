"""Answer one request from Praat. Whatever happens, Praat gets a reply and no traceback."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request, read_request
from praat_fujisaki.version import __version__

_REINSTALL = 'Open a terminal and repeat the installation ("praat-fujisaki install")'


def main(arguments: Sequence[str]) -> None:
    """`arguments` are the request file and, in the process that does a long job, "background"."""
    path = Path(arguments[0])
    if not os.environ.get("PRAAT_FUJISAKI_DEBUG"):
        _be_quiet()
    if "background" in arguments[1:]:
        from praat_fujisaki.plugin.background import reporting

        with reporting(Reply(path)) as reply:
            answer(path, reply, detach=False)
    else:
        answer(path, Reply(path), detach=True)
        os._exit(0)  # Taking numba apart in good order would add a tenth to the click.


def answer(path: Path, reply: Reply, *, detach: bool) -> None:
    """Run the request's handler and send its reply; with `detach`, leave a long job to another process."""
    try:
        request = read_request(path)
        _check_version(request, reply)
        handler = import_module(f"praat_fujisaki.plugin.handlers.{request.handler}")
        slow = getattr(handler, "SHOWS_PROGRESS", False)  # True, or a function of the request
        if detach and (slow(request) if callable(slow) else slow):
            from praat_fujisaki.plugin.background import start

            return start(path, reply)
        with suppress(OSError):
            os.chdir(request.folder)
        handler.handle(request, reply)
    except Exception as error:
        if os.environ.get("PRAAT_FUJISAKI_DEBUG"):
            import traceback

            traceback.print_exc()
        reply.fail(explain(error))
    reply.send()


def explain(error: Exception) -> str:
    """The cause and the way out, for a dialog."""
    if isinstance(error, FujisakiError):
        return str(error)
    if isinstance(error, ImportError):
        return f"Python ({sys.executable}) is incomplete or broken: {error}. {_REINSTALL}."
    if isinstance(error, MemoryError):
        return "There is not enough memory. Open the file as a LongSound, or fit a shorter stretch."
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return f"{place}{error.strerror or error}. Check the name, the permissions and the free space."
    return f'Unexpected fault ({type(error).__name__}: {error}). Run "praat-fujisaki doctor" in a terminal.'


def _check_version(request: Request, reply: Reply) -> None:
    with suppress(OSError):
        installed = (request.plugin / "version.txt").read_text(encoding="utf-8").strip()
        if installed != __version__:
            reply.warn([f"The plugin is version {installed}, but the package {__version__}. {_REINSTALL}."])


def _be_quiet() -> None:
    """Some versions of Praat hang if a child fills the pipe of its error stream."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    os.dup2(nowhere, 2)
