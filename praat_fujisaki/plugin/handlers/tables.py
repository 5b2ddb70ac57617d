"""To Tables...: the commands of the selected TextGrids, as they stand now."""

from __future__ import annotations

from typing import Any

from praat_fujisaki.core.errors import naming
from praat_fujisaki.core.settings import OF_READING, Settings
from praat_fujisaki.corpus.table_input import entry_of_grid
from praat_fujisaki.corpus.tables import Entry, joined, rows_of
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.plugin.delivering import deliver_tables
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import Group, groups
from praat_fujisaki.results import correcting


def handle(request: Request, reply: Reply) -> None:
    grids = request.selected("TextGrid")
    if not grids:
        raise request.wrong_selection("one or more TextGrids with command tiers, with or without their Sounds")
    defaults = Settings().to_dict()
    settings = request.settings(request.options(OF_READING)).to_dict()
    chosen = {name: value for name, value in settings.items() if value != defaults[name]}
    entries = []
    if len(grids) == len(request.objects):
        for grid in grids:
            with naming(grid):
                entries.append(entry_of_grid(read_grid(grid.read()), grid.name, chosen))
    else:
        entries = [_measured(group, chosen, request, reply) for group in groups(request)]
    tables = joined(map(rows_of, entries))
    deliver_tables({name: rows for name, rows in tables.items() if name != "speakers"}, reply)


def _measured(group: Group, chosen: dict[str, Any], request: Request, reply: Reply) -> Entry:
    if group.grid is None:
        raise request.wrong_selection(f"the TextGrid with the commands of {group.source} too")
    pitch = group.pitch and group.pitch.read()
    result = correcting.apply(
        group.source.read_source(), group.grid.read(), chosen, pitch=pitch, name=group.source.name
    )
    reply.warn([*result.warnings, *group.notes])
    return Entry.of(result)
