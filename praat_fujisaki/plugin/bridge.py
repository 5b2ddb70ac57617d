"""Answer one request from Praat. Whatever happens, Praat gets a reply and no traceback."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from praat_fujisaki.core.errors import FujisakiError, InputError
from praat_fujisaki.core.repair_advice import CHECK_IN_PRAAT, REPAIR_IN_PRAAT, missing_cpp_runtime
from praat_fujisaki.formats.atomic import explain_os_error, finishing_first
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request, read_request
from praat_fujisaki.version import __version__


def do_request(path: Path, praat_id: int) -> None:
    """Send the reply, or leave a long job to a process of its own."""
    reply = Reply(path)

    def detach() -> None:
        from praat_fujisaki.plugin.long_jobs import start

        start(path, reply, praat_id)

    if answer(path, reply, detach):
        reply.send()


def do_long_job(path: Path, praat_id: int) -> None:
    from praat_fujisaki.plugin.long_jobs import Job

    reply = Reply(path)
    job = Job(reply, praat_id)
    try:
        with job.reporting():
            answer(path, reply)
        reply.send()
    finally:
        job.tidy_up()


def answer(path: Path, reply: Reply, detach: Callable[[], None] | None = None) -> bool:
    """Have the request's handler fill in the reply. False if it takes long, and was left to `detach`."""
    try:
        request = read_request(path)
        _unpack(reply.file("objects"), request)
        _check_version(request, reply)
        handler = import_module(f"praat_fujisaki.plugin.handlers.{request.handler}")
        slow = getattr(handler, "SHOWS_PROGRESS", False)  # True, or a function of the request
        if detach and (slow(request) if callable(slow) else slow):
            detach()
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
        remedy = missing_cpp_runtime() or f"{REPAIR_IN_PRAAT}."
        return f"Python ({sys.executable}) is incomplete or broken: {error}. {remedy}"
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
