"""The command "Fit model..."."""

from __future__ import annotations

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.plugin.delivering import deliver_commands
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import groups

_QUICK_BYTES = 30_000_000
_QUICK_OBJECTS = 12


def _takes_long(request: Request) -> bool:
    size = sum(item.path.stat().st_size for item in request.objects if item.path.is_file())
    return size > _QUICK_BYTES or len(request.objects) > _QUICK_OBJECTS


SHOWS_PROGRESS = _takes_long


def handle(request: Request, reply: Reply) -> None:
    """Fit each selected recording; one that fails is reported and the rest go on. Only the first is drawn."""
    selected = groups(request)
    settings = request.settings()
    analysis.check(settings)
    for number, group in enumerate(selected, 1):
        reply.progress(f"Fitting {group.source.name} ({number} of {len(selected)})...")
        try:
            result = analysis.fit(group.load(settings), settings)
            deliver_commands(request if number == 1 else request.without("picture"), group, result, reply, "fujisaki")
        except InputError as error:
            reply.fail(str(error))
        else:
            if number < len(selected):
                reply.info("")
