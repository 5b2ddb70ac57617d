"""The server behind the editor's page. It answers that page alone, on this computer alone.

Every path begins with a random token. The Host header is checked, since another site's name may be made to point
here, and so is Origin. The files that it hands out are listed when it starts; no path comes from a request.
"""

from __future__ import annotations

import json
import os
import secrets
import socketserver
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import FujisakiError, InputError
from praat_fujisaki.corpus.report.palette import PALETTE
from praat_fujisaki.editor.session import Session
from praat_fujisaki.editor.stores import ChangedOnDisk
from praat_fujisaki.formats.atomic import explain_os_error

LARGEST_REQUEST = 32 << 20  # Bytes: replacing every command in ten hours of speech takes less.

_HOST = "127.0.0.1"
_PAGE = Path(__file__).with_name("page")
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_BEAT = 0.25  # seconds


class Server(socketserver.ThreadingTCPServer):
    """Only the tab that was opened last may edit. It holds one response open, which shows that it is there.

    Timers would not do: browsers slow them down or stop them in a tab that is hidden. When the response breaks, as
    it does when the computer sleeps, the tab asks for it again.
    """

    daemon_threads = True
    request_queue_size = 64  # The page asks for all its modules at once.

    def __init__(self, session: Session) -> None:
        super().__init__((_HOST, 0), _Handler)
        self.session = session
        self.token = secrets.token_urlsafe(24)
        self.host = f"{_HOST}:{self.server_address[1]}"
        self.files = {path.name: path for path in [*_PAGE.iterdir(), PALETTE] if path.suffix in _TYPES}
        self.files[""] = self.files["index.html"]
        self.tab: str | None = None
        self.earlier_tabs: set[str | None] = set()
        self.last_seen = time.monotonic()
        self.stopping = threading.Event()

    @property
    def address(self) -> str:
        return f"http://{self.host}/{self.token}/"

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A tab that is closed in the middle of an answer is no fault."""
        if os.environ.get("PRAAT_FUJISAKI_DEBUG"):
            traceback.print_exc()


@contextmanager
def serving(session: Session) -> Iterator[Server]:
    try:
        server = Server(session)
    except OSError as error:
        cause = f"the editor cannot open a port on this computer ({error.strerror or error})"
        raise InputError(cause, f"Allow Python to listen on {_HOST} in your firewall.") from None
    threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
    try:
        yield server
    finally:
        server.stopping.set()
        server.shutdown()
        server.server_close()


class _Refused(Exception):
    def __init__(self, status: HTTPStatus, message: str, reason: str = "") -> None:
        self.status, self.answer = status, {"error": message, "reason": reason}


class _Handler(BaseHTTPRequestHandler):
    server: Server
    timeout = 30
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        with self._answering_refusals():
            name = self._name()
            if name.startswith("presence/"):
                self._stay_in_touch(name.removeprefix("presence/"))
            elif name in self.server.files:
                path = self.server.files[name]
                self._send(HTTPStatus.OK, f"{_TYPES[path.suffix]}; charset=utf-8", path.read_bytes())
            else:
                raise _Refused(HTTPStatus.NOT_FOUND, "There is no such page.")

    def do_POST(self) -> None:
        with self._answering_refusals():
            name, session = self._name(), self.server.session
            if name not in session.actions:
                raise _Refused(HTTPStatus.NOT_FOUND, "There is no such action.")
            body = self._body()
            with session.lock:  # Held until the answer is out, so that the last one leaves before the server ends.
                if self.server.tab is None or self.headers["X-Tab"] != self.server.tab or session.ending:
                    raise _Refused(HTTPStatus.CONFLICT, "The editor is open in another tab.", "replaced")
                answer = _performed(session, name, body)
                if isinstance(answer, bytes):
                    self._send(HTTPStatus.OK, "audio/wav", answer)
                else:
                    self._send_json(HTTPStatus.OK, answer)

    def log_message(self, format: str, *args: Any) -> None:
        """The log would hold the token, and users have no use for it."""

    @contextmanager
    def _answering_refusals(self) -> Iterator[None]:
        try:
            yield
        except _Refused as refusal:
            self._send_json(refusal.status, refusal.answer)

    def _name(self) -> str:
        """What is asked for, if it is our page that asks."""
        token, slash, name = self.path.partition("?")[0].removeprefix("/").partition("/")
        origin, ours = self.headers["Origin"], f"http://{self.server.host}"
        from_our_page = origin == ours or (origin is None and self.command == "GET")
        has_token = slash and secrets.compare_digest(token.encode(), self.server.token.encode())
        if not (has_token and from_our_page and self.headers["Host"] == self.server.host):
            raise _Refused(HTTPStatus.FORBIDDEN, "Open the editor by the whole address that it gave.")
        return name

    def _body(self) -> bytes:
        length = self.headers.get("Content-Length", "")
        if not length.isdecimal():
            raise _Refused(HTTPStatus.LENGTH_REQUIRED, "The request does not give its length.")
        if float(length) > LARGEST_REQUEST:
            raise _Refused(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, "The request is too large.")
        return self.rfile.read(int(length))

    def _stay_in_touch(self, tab: str) -> None:
        server = self.server
        with server.session.lock:
            if tab != server.tab and tab not in server.earlier_tabs:
                server.earlier_tabs.add(server.tab)
                server.tab, server.last_seen = tab, time.monotonic()
                server.session.has_left = False
        self._begin(HTTPStatus.OK, "text/event-stream")
        with suppress(OSError):
            if server.tab == tab:
                self.wfile.write(b"data: ready\n\n")
            while server.tab == tab and not server.stopping.wait(_BEAT):
                self.wfile.write(b":\n\n")
                server.last_seen = time.monotonic()
            if server.tab != tab:
                self.wfile.write(b"data: replaced\n\n")

    def _begin(self, status: HTTPStatus, kind: str, length: int | None = None) -> None:
        self.send_response(status)
        for name, value in {"Content-Type": kind, **_HEADERS}.items():
            self.send_header(name, value)
        if length is not None:
            self.send_header("Content-Length", str(length))
        self.end_headers()

    def _send(self, status: HTTPStatus, kind: str, content: bytes) -> None:
        self._begin(status, kind, len(content))
        self.wfile.write(content)

    def _send_json(self, status: HTTPStatus, answer: object) -> None:
        self._send(status, "application/json", json.dumps(answer, separators=(",", ":")).encode("ascii"))


def _performed(session: Session, name: str, body: bytes) -> object:
    """The action's answer. Whatever goes wrong becomes a message for the page, and the editor goes on."""
    try:
        return session.actions[name](json.loads(body))
    except ChangedOnDisk as error:
        raise _Refused(HTTPStatus.CONFLICT, str(error), "changed") from None
    except FujisakiError as error:
        raise _Refused(HTTPStatus.UNPROCESSABLE_ENTITY, _as_sentence(error)) from None
    except OSError as error:
        raise _Refused(HTTPStatus.UNPROCESSABLE_ENTITY, explain_os_error(error)) from None
    except Exception as error:
        if os.environ.get("PRAAT_FUJISAKI_DEBUG"):
            traceback.print_exc()
        message = f"This could not be done ({type(error).__name__}: {error}). Your edits are kept."
        raise _Refused(HTTPStatus.BAD_REQUEST, message) from None


def _as_sentence(error: FujisakiError) -> str:
    """A cause gets a capital where it comes first. A file's name stays as it is spelt."""
    text = str(error)
    return text[:1].upper() + text[1:] if isinstance(error, InputError) and error.source is None else text
