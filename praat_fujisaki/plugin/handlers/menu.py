"""Every dialog of the menu comes here: its choices are remembered, and then its own handler runs."""

from __future__ import annotations

from importlib import import_module
from types import ModuleType

from praat_fujisaki.plugin.remembered import remember
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request


def _handler(request: Request) -> ModuleType:
    return import_module(f"{__package__}.{request.text('menu_command')}")


def _takes_long(request: Request) -> bool:
    slow = getattr(_handler(request), "SHOWS_PROGRESS", False)
    return bool(slow(request) if callable(slow) else slow)


SHOWS_PROGRESS = _takes_long


def handle(request: Request, reply: Reply) -> None:
    # Before the work, so that a dialog which led to an error need not be filled in again.
    remember(request, {name: request.text(name) for name in request.text("remembered").split()})
    reply.wraps_warnings = True
    _handler(request).handle(request, reply)
