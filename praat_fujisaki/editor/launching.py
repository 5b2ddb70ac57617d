"""Show a session in the browser, and wait until the user has finished or gone."""

from __future__ import annotations

import threading
import time
import webbrowser
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass

from praat_fujisaki.editor.server import Server, serving
from praat_fujisaki.editor.session import Ending, Session

_FIRST_VISIT = 15  # The page is awaited so many times longer before it has been opened at all.
_SILENT = 12  # And so many times longer if it fell silent without a goodbye, as it does when the computer sleeps.
_TICK = 0.05  # seconds


@dataclass(frozen=True)
class Launch:
    """`announce` is given the page's address. A page that was closed can be opened again for `patience` seconds."""

    announce: Callable[[str], None]
    browser: bool = True
    patience: float = 60.0


def run_editor(session: Session, launch: Launch) -> Ending:
    """The server lives only as long as this call."""
    with closing(session), serving(session) as server:
        launch.announce(server.address)
        if launch.browser:  # With some browsers, the call returns only when they are closed.
            threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        with session.lock:
            session.warm_up()
        _wait(server, launch.patience)
        with session.lock:
            session.ending = session.ending or "left"
            return session.ending


def _wait(server: Server, patience: float) -> None:
    """Ticks are counted, not clock time: a computer that has slept must not find the editor gone."""
    absent, seen = 0.0, server.last_seen
    while server.session.ending is None and absent < patience * _awaited(server):
        time.sleep(_TICK)
        absent, seen = absent + _TICK if seen == server.last_seen else 0.0, server.last_seen


def _awaited(server: Server) -> int:
    if server.tab is None:
        return _FIRST_VISIT
    return 1 if server.session.has_left else _SILENT
