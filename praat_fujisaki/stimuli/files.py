"""Stimuli as WAV files, with their table beside them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.result import Result
from praat_fujisaki.formats.table import write_table
from praat_fujisaki.render.resynthesis import write_wav
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.saving import protect_inputs, save
from praat_fujisaki.stimuli.changed_result import Changed
from praat_fujisaki.stimuli.rendering import SUFFIX, Rendered

_UNFIT_FOR_FILES = re.compile(r'[\\/:*?"<>|\x00-\x1f]')


def write_steps(result: Result, rendered: Rendered, folder: Path, name: str, overwrite: bool) -> list[Path]:
    """The steps of a longer continuum that this one replaces are removed, as the table no longer describes them."""
    step = re.compile(re.escape(name) + r"_step\d+" + re.escape(SUFFIX))
    earlier = sorted(path for path in folder.glob("*" + SUFFIX) if step.fullmatch(path.name))
    require_free(result, earlier, overwrite)
    paths = write_files(result, rendered, folder, f"{name}_steps", overwrite)
    for path in set(earlier) - set(paths):
        path.unlink()
    return paths


def write_changed(
    changed: Changed,
    folder: Path,
    name: str,
    inputs: Iterable[Path | None],
    overwrite: bool,
    warn: Callable[[list[str]], None],
    *,
    with_table: bool = True,
) -> tuple[Changed, list[Path]]:
    """Write the result and its sound. A result that belongs to the new sound comes back with that sound's file."""
    result, rendered = changed.result, changed.rendered
    protect_inputs(folder, name, inputs)
    sounds = paths_of(rendered, folder, name)[: None if with_table else 1] if rendered else []
    require_free(result, [*sounds, result_path(folder, name)], overwrite)
    if rendered is None:
        warn([f"There is no sound for '{result.recording.name}', so only the commands are written."])
    elif changed.is_retimed:
        write_wav(rendered.sounds[0], sounds[0])
        result = replace(result, recording=replace(result.recording, path=sounds[0]))
    paths = save(result, folder, name=name, overwrite=overwrite, warn=warn)
    if rendered is not None:
        write_wav(rendered.sounds[0], sounds[0])
        if with_table:
            write_table(sounds[1], rendered.columns, rendered.rows)
    return changed._replace(result=result), paths + sounds


def write_files(result: Result, rendered: Rendered, folder: Path, table_name: str, overwrite: bool) -> list[Path]:
    paths = paths_of(rendered, folder, table_name)
    require_free(result, paths, overwrite)
    for sound, path in zip(rendered.sounds, paths, strict=False):
        write_wav(sound, path)
    write_table(paths[-1], rendered.columns, rendered.rows)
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
