"""What the editor plays, kept as a stimulus."""

from __future__ import annotations

import tempfile
from dataclasses import replace
from pathlib import Path

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Span
from praat_fujisaki.editor.stores import ChangedOnDisk
from praat_fujisaki.render.resynthesis import voicing
from praat_fujisaki.stimuli.files import paths_of, write_files
from praat_fujisaki.stimuli.rendering import Rendered, Stimulus, render

_LONGEST_NAME = 100


def save_stimulus(result: Result, span: Span | None, name: str, folder: Path, *, overwrite: bool) -> dict[str, object]:
    """Write the sound and its row of a table, as `change` does."""
    rendered = _rendered(result, span, name)
    sound = paths_of(rendered, folder, name)[0]
    if sound.exists() and not overwrite:
        raise ChangedOnDisk(f"{sound} exists.")
    write_files(result, rendered, folder, name, True)
    return {"path": str(sound), "warnings": rendered.warnings}


def stimulus_file(result: Result, span: Span | None, name: str) -> bytes:
    """The sound alone, for the browser to save."""
    with tempfile.TemporaryDirectory() as folder:
        return write_files(result, _rendered(result, span, name), Path(folder), name, True)[0].read_bytes()


def _rendered(result: Result, span: Span | None, name: str) -> Rendered:
    if not 0 < len(name) <= _LONGEST_NAME or name.startswith("."):
        raise UsageError(f"A stimulus needs a name of at most {_LONGEST_NAME} letters that does not begin with a dot.")
    holds = "the commands in the editor"
    if span is not None:
        contour = voicing(result.recording).part(*span)
        result = replace(result, recording=replace(result.recording, contour=contour, f0_corrections=()))
        holds += f", from {contour.start:.3f} to {contour.end:.3f} s"
    return render(result, [Stimulus(name, result.model, holds)])
