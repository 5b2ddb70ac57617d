"""The command "Align transcript..."."""

from praat_fujisaki.analysis.annotating import aligned_grid
from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.operations.align import OF_ALIGNING
from praat_fujisaki.plugin.handlers import fit
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import SOUNDS, groups

SHOWS_PROGRESS = fit.SHOWS_PROGRESS


def handle(request: Request, reply: Reply) -> None:
    """A TextGrid of the same name for each selected sound. From the menu, the two are left selected for a fit."""
    if not request.selected(*SOUNDS):
        raise request.wrong_selection("a Sound, alone or with a TextGrid of whole utterances")
    settings = request.settings(request.options(OF_ALIGNING))
    for group in groups(request):
        source = group.source
        reply.progress(f"Aligning {source.name}...")
        try:
            with naming(source):
                own = group.grid.read() if group.grid else False
                grid, warnings = aligned_grid(source.read_source(), settings, own, source.name)
        except InputError as error:
            reply.fail(str(error))
            continue
        reply.add(grid, source.name)
        reply.warn(f"{source.name}: {warning}" for warning in warnings)
        if request.from_menu:
            reply.select(source.id)
