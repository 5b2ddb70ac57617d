"""The command "Create random contour..."."""

from __future__ import annotations

from praat_fujisaki.core.parameters import declared
from praat_fujisaki.learning import sampling
from praat_fujisaki.plugin.operating import form_values
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.results.saving import result_grid
from praat_fujisaki.results.summary import command_listing


def handle(request: Request, reply: Reply) -> None:
    chosen = form_values(request, sampling.Shape) | request.options(declared(sampling.Shape))
    result = sampling.sample(round(request.number("seed")), **chosen)
    name = result.recording.name
    reply.add(result_grid(result), name)
    tier = reply.new_file()
    tier.write_bytes(sampling.contour_text(result).encode("ascii"))
    reply.add_file(tier, name)
    reply.info(f"{name}: {sampling.describe(result)}\n{command_listing(result.model)}")
