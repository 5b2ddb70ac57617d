"""A TextGrid with empty command tiers, below the user's own tiers if a TextGrid is selected."""

from __future__ import annotations

from typing import Any

from praat_fujisaki.core.errors import naming
from praat_fujisaki.core.settings import OF_CONSTANTS, Settings
from praat_fujisaki.plugin.menu_objects import add_beside, free_name
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import groups
from praat_fujisaki.results import correcting


def handle(request: Request, reply: Reply) -> None:
    constants = {name: request.number(name) for name in ("alpha", "beta", "gamma")}
    chosen: dict[str, Any] = {**constants, "fb": request.number("fb") or None}
    chosen |= request.options(OF_CONSTANTS)
    for group in groups(request):
        settings = Settings(**chosen, no_text=group.grid is None)
        with naming(group.source):
            grid = correcting.empty_tiers(
                group.source.read_source(), settings, textgrid=group.grid and group.grid.read()
            )
        add_beside(group, grid, free_name(request, f"{group.source.name}_commands"), request, reply)
