"""Align and fit the bundled sound and sentence, and write every kind of result."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki import analysis, example
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.parameters import parameter
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.atomic import atomic_path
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
    sound = _put(example.SOUND.read_bytes(), out / example.SOUND.name, overwrite)
    transcript = _put(f"{example.SENTENCE}\n".encode(), sound.with_suffix(".txt"), overwrite)
    settings = Settings(language="en")
    result = analysis.fit(analysis.load(sound, settings, textgrid=False), settings)
    written = save(result, out, manipulation=True, overwrite=overwrite)
    figure, resynthesis = (result_path(out, sound.stem, suffix) for suffix in ("png", "wav"))
    warnings = [*result.warnings, *write_figure(result, figure)]
    write_wav(resynthesize(result), resynthesis)
    text = f"{summary(result)}\n\n{command_listing(result.model)}"
    return Outcome(result, text, [sound, transcript, *written, figure, resynthesis], warnings)


def _put(content: bytes, target: Path, overwrite: bool) -> Path:
    """The inputs go beside the results, so that the user can open them in Praat."""
    if target.exists() and not overwrite and target.read_bytes() != content:
        raise InputError("this is not the bundled example, so it is kept", "Choose another folder with --out.", target)
    with atomic_path(target) as partial:
        partial.write_bytes(content)
    return target
