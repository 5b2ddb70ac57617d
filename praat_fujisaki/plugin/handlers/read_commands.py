"""Bring a .PAC file, an .f0_ascii file or a result JSON into Praat."""

from __future__ import annotations

from pathlib import Path

from praat_fujisaki.core.errors import naming
from praat_fujisaki.formats.any_model import model_format, read_draft
from praat_fujisaki.formats.command_tiers import with_commands
from praat_fujisaki.formats.f0_ascii import read_f0_ascii
from praat_fujisaki.formats.result_json import read_document
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.results import mixdorff_files
from praat_fujisaki.results.names import result_name
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.saving import result_grid
from praat_fujisaki.results.summary import summary


def handle(request: Request, reply: Reply) -> None:
    request.options()
    path = request.path("file")
    name = result_name(path)
    with naming(path):
        if path.suffix.lower() == ".f0_ascii":
            _add_pitch(path, reply, name)
        elif model_format(path) == "json" and "contour" in read_document(path):
            result = reopen(path)
            reply.add(mixdorff_files.as_pitch(result.recording.contour), name)
            reply.add(result_grid(result), name)
            reply.info(summary(result))
            reply.warn(result.warnings)
        else:
            draft = read_draft(path)
            if contour := mixdorff_files.contour_beside(path):
                _add_pitch(contour, reply, name)
            reply.add(with_commands(None, draft.finished(), *mixdorff_files.domain_of(draft), draft.reading), name)
            reply.warn(draft.warnings)


def _add_pitch(path: Path, reply: Reply, name: str) -> None:
    contour = read_f0_ascii(path)
    with naming(path):
        reply.add(mixdorff_files.as_pitch(contour), name)
    reply.warn(contour.warnings)
