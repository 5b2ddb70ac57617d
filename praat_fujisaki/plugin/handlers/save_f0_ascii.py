"""Save the F0 of a sound, Pitch or PitchTier as an .f0_ascii file."""

from __future__ import annotations

from praat_fujisaki.core.settings import OF_READING
from praat_fujisaki.formats.f0_ascii import write_f0_ascii
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selected_commands import OVERWRITE, free_path, with_suffix
from praat_fujisaki.plugin.selection import one_group


def handle(request: Request, reply: Reply) -> None:
    options = request.options(OF_READING, OVERWRITE)
    named = request.path("file")
    path = with_suffix(named, ".f0_ascii")
    free_path(path, options.get("overwrite", False) or (request.flag("confirmed") and path == named))
    recording = one_group(request).load(request.settings(options))
    write_f0_ascii(recording.contour, path)
    reply.info(f"Wrote {path}")
    reply.warn(recording.warnings)
