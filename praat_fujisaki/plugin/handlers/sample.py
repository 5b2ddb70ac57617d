"""The command "Create random contour..."."""

from __future__ import annotations

from praat_fujisaki.learning import sampling
from praat_fujisaki.options.sampling import add_model_options, model_options
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.results.saving import result_grid
from praat_fujisaki.results.summary import command_listing


def handle(request: Request, reply: Reply) -> None:
    form = {name: request.number(name) for name in ("duration", "fb", "alpha", "beta")}
    trained = {"trained": request.path("trained_file")} if request.text("trained_file").strip() else {}
    chosen = {**form, **trained, **model_options(request.options(add_model_options))}
    result = sampling.sample(round(request.number("seed")), **chosen)
    name = result.recording.name
    reply.add(result_grid(result), name)
    tier = reply.new_file()
    tier.write_bytes(sampling.contour_text(result).encode("ascii"))
    reply.add_file(tier, name)
    reply.info(f"{name}: {sampling.describe(result)}\n{command_listing(result.model)}")
