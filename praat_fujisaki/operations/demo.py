"""Align and fit the bundled sound and sentence, and write every kind of result."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki import analysis, example
from praat_fujisaki.analysis.transcripts import align_text
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.parameters import parameter
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.atomic import atomic_path
from praat_fujisaki.formats.audio import read_audio
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.render.drawing.files import write_figure
from praat_fujisaki.render.resynthesis import resynthesize, write_wav
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.saving import save
from praat_fujisaki.results.summary import command_listing, summary


@dataclass(frozen=True, kw_only=True)
class Parameters:
    out: Path = parameter(Path("demo"), "where to write", names="folder")
    overwrite: bool = parameter(False, "replace the example's files even if you edited them")


def run(parameters: Parameters, audience: Audience) -> Outcome[Result]:
    audience.tell("Fitting the example. A first run compiles the estimator, which takes about a minute.")
    out, overwrite = parameters.out, parameters.overwrite
    sound = _copy(example.SOUND, out, overwrite)
    settings, grid = Settings(language="en"), sound.with_suffix(".TextGrid")
    if overwrite or not grid.exists():
        write_grid(align_text(read_audio(sound, None), example.SENTENCE, settings), grid)
    result = analysis.fit(analysis.load(sound, settings, textgrid=grid), settings)
    written = save(result, out, manipulation=True, overwrite=overwrite)
    figure, resynthesis = (result_path(out, sound.stem, suffix) for suffix in ("png", "wav"))
    warnings = [*result.warnings, *write_figure(result, figure)]
    write_wav(resynthesize(result), resynthesis)
    text = f"{example.SENTENCE}\n\n{summary(result)}\n\n{command_listing(result.model)}"
    return Outcome(result, text, [sound, grid, *written, figure, resynthesis], warnings)


def _copy(source: Path, folder: Path, overwrite: bool) -> Path:
    """The sound goes beside the results, so that the user can open it in Praat."""
    target, content = folder / source.name, source.read_bytes()
    if target.exists() and not overwrite and target.read_bytes() != content:
        raise InputError("this is not the bundled example, so it is kept", "Choose another folder with --out.", target)
    with atomic_path(target) as partial:
        partial.write_bytes(content)
    return target
