"""The command "Show text anchors..."."""

from __future__ import annotations

from praat_fujisaki.core.errors import naming
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.sources import read_source
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.plugin.menu_objects import add_beside, free_name
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request, Selected
from praat_fujisaki.plugin.selection import PITCHES, SOUNDS, Group, groups
from praat_fujisaki.results.inspection import Inspection, inspect_grid
from praat_fujisaki.text.anchors import with_anchors

_HOW_TO_CORRECT = """
The new TextGrid has a tier "anchors", with an interval on each stressed vowel.
To correct it, move, add or empty intervals; put a function word in brackets.
Then select this TextGrid with the Sound, and fit."""


def handle(request: Request, reply: Reply) -> None:
    """Describe each selected TextGrid, and add a copy of it that has the anchor tier."""
    grids = request.selected("TextGrid")
    if not grids:
        raise request.wrong_selection("a TextGrid, with its Sound if you like")
    settings = request.settings()
    group_of = {group.grid: group for group in groups(request)} if request.selected(*SOUNDS, *PITCHES) else {}
    shown = [_show(grid, group_of.get(grid), settings, request, reply) for grid in grids]
    if any(shown):
        reply.info(_HOW_TO_CORRECT)


def _show(selected: Selected, group: Group | None, settings: Settings, request: Request, reply: Reply) -> bool:
    source = group and group.source
    with naming(selected):
        grid = read_grid(selected.read())
    with naming(source):
        recording = source and read_source(source.read_source(), channel=settings.channel)
    found = Inspection()
    inspect_grid(found, grid, selected.name, settings, (recording.start, recording.end) if recording else None)
    reply.info("\n".join(found.lines))
    reply.warn(found.warnings)
    if found.annotation is None:
        reply.fail(str(found.problem))
        return False
    marked = with_anchors(grid, found.annotation)
    name = free_name(request, f"{selected.name.removesuffix('_anchors')}_anchors")
    if group is None:
        reply.add(marked, name)
    else:
        add_beside(group, marked, name, request, reply)
    return True
