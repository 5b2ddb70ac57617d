"""Answer one request from Praat. Whatever happens, Praat gets a reply and no traceback."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from praat_fujisaki.core.errors import FujisakiError, InputError
from praat_fujisaki.core.repair_advice import CHECK_IN_PRAAT, REPAIR_IN_PRAAT
from praat_fujisaki.formats.atomic import explain_os_error, finishing_first
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request, read_request
from praat_fujisaki.version import __version__


def main(arguments: Sequence[str]) -> None:
    """`arguments` are the request file and, in the process that does a long job, Praat's process ID."""
    path = Path(arguments[0])
    reply = Reply(path)
    if not os.environ.get("PRAAT_FUJISAKI_DEBUG"):
        _be_quiet()
    if len(arguments) == 1:
        if answer(path, reply, detach=True):
            reply.send()
        os._exit(0)  # Taking numba apart in good order would add a tenth to the click.
    from praat_fujisaki.plugin.long_jobs import Job

    job = Job(reply, int(arguments[1]))
    try:
        with job.reporting():
            answer(path, reply, detach=False)
        reply.send()
    finally:
        job.tidy_up()


def answer(path: Path, reply: Reply, *, detach: bool) -> bool:
    """Have the request's handler fill in the reply. With `detach`, a long job is left to another process: false."""
    try:
        request = read_request(path)
        _unpack(reply.file("objects"), request)
        _check_version(request, reply)
        handler = import_module(f"praat_fujisaki.plugin.handlers.{request.handler}")
        slow = getattr(handler, "SHOWS_PROGRESS", False)  # True, or a function of the request
        if detach and (slow(request) if callable(slow) else slow):
            from praat_fujisaki.plugin.long_jobs import start

            start(path, reply)
            return False
        with suppress(OSError):
            os.chdir(request.folder)
        with finishing_first():
            handler.handle(request, reply)
    except Exception as error:
        if os.environ.get("PRAAT_FUJISAKI_DEBUG"):
            import traceback

            traceback.print_exc()
        reply.fail(explain(error))
    return True


def explain(error: Exception) -> str:
    """The cause and the way out, for a dialog."""
    if isinstance(error, FujisakiError):
        return str(error)
    if isinstance(error, ImportError):
        return f"Python ({sys.executable}) is incomplete or broken: {error}. {REPAIR_IN_PRAAT}."
    if isinstance(error, MemoryError):
        return "There is not enough memory. Open the file as a LongSound, or fit a shorter stretch."
    if isinstance(error, OSError):
        return explain_os_error(error)
    return f"Unexpected fault ({type(error).__name__}: {error}). {CHECK_IN_PRAAT}."


def _unpack(collection: Path, request: Request) -> None:
    """Praat 7 saves several objects in one file; give each the file that the request names."""
    if not collection.exists():
        return
    from parselmouth import PraatError, praat

    items = [item for item in request.objects if item.kind != "LongSound"]
    try:
        for item, thing in zip(items, praat.call("Read from file", str(collection)), strict=True):
            thing.save_as_binary_file(str(item.path))
    except PraatError as error:
        cause = f"The selected objects did not reach Python whole ({str(error).splitlines()[0]})"
        raise InputError(cause, f"Check the free space in {collection.parent}.") from None
    collection.unlink()


def _check_version(request: Request, reply: Reply) -> None:
    with suppress(OSError):
        installed = (request.plugin / "version.txt").read_text(encoding="utf-8").strip()
        if installed != __version__:
            reply.warn([f"The plugin is version {installed}, but the package {__version__}. {REPAIR_IN_PRAAT}."])


def _be_quiet() -> None:
    """Some versions of Praat hang if a child fills the pipe of its error stream."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    os.dup2(nowhere, 2)
