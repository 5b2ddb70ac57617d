"""Stimuli as WAV files, with their table beside them."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import FujisakiWarning, InputError, UsageError
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.table import write_table
from praat_fujisaki.render.resynthesis import write_wav
from praat_fujisaki.stimuli.continua import Continuum
from praat_fujisaki.stimuli.rendering import COLUMNS, SUFFIX, Rendered, Stimulus, render, steps_of

_UNFIT_FOR_FILES = re.compile(r'[\\/:*?"<>|\x00-\x1f]')


def write_stimuli(
    result: Result,
    models: Mapping[str, Model],
    folder: Place,
    *,
    microprosody: bool = False,
    name: str | None = None,
    overwrite: bool = False,
) -> list[Path]:
    """Write the recording once per model as NAME_LABEL.fujisaki.wav, then the table NAME_stimuli.fujisaki.csv.

    `models` maps labels to models. Returns the paths, the table's last.
    """
    if not isinstance(models, Mapping) or not models or not all(isinstance(m, Model) for m in models.values()):
        raise UsageError('Give the models with a label each, as in {"flat": change(result, remove=True)}.')
    name = name or result.recording.name
    stimuli = [Stimulus(f"{name}_{label}", model, str(label), microprosody) for label, model in models.items()]
    rendered = render(result, stimuli)
    announce(rendered.warnings)
    return write_files(result, rendered, Path(folder), f"{name}_stimuli", overwrite)


def write_continuum(
    result: Result,
    steps: int,
    folder: Place,
    *,
    microprosody: bool = False,
    name: str | None = None,
    overwrite: bool = False,
    **what: Any,
) -> list[Path]:
    """Write NAME_step01.fujisaki.wav, ..., then the table NAME_steps.fujisaki.csv. `what` is as in `continuum`."""
    name = name or result.recording.name
    rendered = render(result, steps_of(result, Continuum.asked(steps, **what), name, microprosody))
    announce(rendered.warnings)
    return write_steps(result, rendered, Path(folder), name, overwrite)


def write_steps(result: Result, rendered: Rendered, folder: Path, name: str, overwrite: bool) -> list[Path]:
    """The steps of a longer continuum that this one replaces are removed, as the table no longer describes them."""
    step = re.compile(re.escape(name) + r"_step\d+" + re.escape(SUFFIX))
    earlier = sorted(path for path in folder.glob("*" + SUFFIX) if step.fullmatch(path.name))
    require_free(result, earlier, overwrite)
    paths = write_files(result, rendered, folder, f"{name}_steps", overwrite)
    for path in set(earlier) - set(paths):
        path.unlink()
    return paths


def write_files(result: Result, rendered: Rendered, folder: Path, table_name: str, overwrite: bool) -> list[Path]:
    paths = paths_of(rendered, folder, table_name)
    require_free(result, paths, overwrite)
    for sound, path in zip(rendered.sounds, paths, strict=False):
        write_wav(sound, path)
    write_table(paths[-1], COLUMNS, rendered.rows)
    return paths


def paths_of(rendered: Rendered, folder: Path, table_name: str) -> list[Path]:
    names = [*(stimulus.name + SUFFIX for stimulus in rendered.stimuli), f"{table_name}.fujisaki.csv"]
    for name in names:
        if sign := _UNFIT_FOR_FILES.search(name):
            raise UsageError(f"A file cannot be called '{name}' on every system. Choose a name without {sign[0]!r}.")
    if len({name.casefold() for name in names}) < len(names):
        raise UsageError("Two labels differ in letter case only, which gives one file on Windows and macOS.")
    return [folder / name for name in names]


def require_free(result: Result, paths: Iterable[Path], overwrite: bool) -> None:
    source = result.recording.path
    for path in filter(Path.exists, paths):
        if source is not None and source.exists() and source.samefile(path):
            raise InputError("this file is the input, and is never replaced", "Choose another name or folder.", path)
        if not overwrite:
            raise InputError("this file exists", "Choose another folder or --name, or give --overwrite.", path)


def announce(messages: Iterable[str]) -> None:
    """Give warnings to a caller in Python, at the line that called the public function."""
    for message in messages:
        warnings.warn(message, FujisakiWarning, stacklevel=3)
