"""Edit commands...: the live editor on the selected objects. What comes back is new objects."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from praat_fujisaki.core.parameters import declared
from praat_fujisaki.core.settings import OF_FITTING, OF_READING, settings_among
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

if TYPE_CHECKING:
    from praat_fujisaki.core.result import Result
    from praat_fujisaki.plugin.selection import Group

SHOWS_PROGRESS = True
_JOURNALS = "fujisaki-unsaved"  # A folder beside the plugin, so that an update of that leaves it alone.


def handle(request: Request, reply: Reply) -> None:
    from praat_fujisaki.editor.launching import run_editor
    from praat_fujisaki.editor.session import Session
    from praat_fujisaki.editor.stores import CallerStore
    from praat_fujisaki.operations import edit
    from praat_fujisaki.plugin.delivering import deliver_commands
    from praat_fujisaki.plugin.editing import launch_from
    from praat_fujisaki.plugin.selection import one_group

    options = request.options(OF_READING, OF_FITTING, declared(edit.Parameters, "no_browser"))
    group = one_group(request)
    start = _starting_point(request, group, options)
    store = CallerStore(start, _journal(request, group, start), group.source.name, start.doubts)
    session = Session([store])
    ending = run_editor(session, launch_from(options, reply))
    if ending == "cancelled" or (ending == "left" and not session.current.is_unsaved):
        return reply.info(f"The editor was {'cancelled' if ending == 'cancelled' else 'closed'}. Nothing has changed.")
    deliver_commands(request, group, session.current.result(), reply, "edited")
    if ending == "left":
        reply.info("The editor was closed without Done. So that your edits are not lost, they are in new objects.")
    session.current.journal.discard()


def _starting_point(request: Request, group: Group, options: dict[str, Any]) -> Result:
    """The commands of the selected TextGrid; if it has none, a new fit."""
    from praat_fujisaki import analysis
    from praat_fujisaki.core.errors import naming
    from praat_fujisaki.formats.command_tiers import has_commands, read_commands
    from praat_fujisaki.formats.textgrid import read_grid
    from praat_fujisaki.results import correcting

    settings = request.settings(options)
    analysis.check(settings)
    with naming(group.grid):
        grid = read_grid(group.grid.read()) if group.grid else None
        if grid is not None and has_commands(grid):
            read_commands(grid)  # So that a label which cannot be read is reported with the object's name.
    if grid is None or not has_commands(grid):
        return analysis.fit(group.load(settings, grid), settings)
    chosen = settings_among(options) | ({} if settings.language == "unknown" else {"language": settings.language})
    pitch = group.pitch and group.pitch.read()
    return correcting.apply(group.source.read_source(), grid, chosen, pitch=pitch, name=group.source.name)


def _journal(request: Request, group: Group, start: Result) -> Path:
    """Named after the sound and the commands, so that edits which a crash left are found from the same objects."""
    from praat_fujisaki.results.checksums import model_checksum
    from praat_fujisaki.results.digests import digest, file_digest

    return request.plugin.parent / _JOURNALS / digest([file_digest(group.source.path), model_checksum(start.model)])
