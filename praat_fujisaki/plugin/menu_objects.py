"""What a command from the menu leaves in Praat's list: few objects, each named apart, ready for the next step."""

from __future__ import annotations

from itertools import count

from praat_fujisaki.core.grid import Grid
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import Group


def free_name(request: Request, name: str) -> str:
    """From the menu, `name` with a number if an object bears it already. A script's names stay."""
    taken = _listed(request)
    numbered = (f"{name}{number}" if number > 1 else name for number in count(1))
    return next(each for each in numbered if each not in taken)


def is_listed(request: Request, opening: str) -> bool:
    """Whether the name of an object begins so."""
    return any(name.startswith(opening) for name in _listed(request))


def _listed(request: Request) -> set[str]:
    return {full_name.partition(" ")[2] for full_name in request.fields.get("listed", "").splitlines()}


def add_beside(group: Group, grid: Grid, name: str, request: Request, reply: Reply) -> str:
    """Add a TextGrid; from the menu it is selected with its recording, which is what the next command needs."""
    variable = reply.add(grid, name)
    if request.from_menu:
        together = [group.source, group.pitch]
        if group.source.kind == "Manipulation":  # The Fujisaki button knows one only with its PitchTier.
            together += request.selected("PitchTier")
        for item in filter(None, together):
            reply.select(item.id)
    return variable
