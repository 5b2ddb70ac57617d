"""Train the generative model of the kameoka methods on folders of results or corrected TextGrids."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.core.learned import CommandStatistics, Durations
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.types import Place
from praat_fujisaki.estimators.kameoka.training import learn
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.command_tiers import has_commands
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.formats.trained import read_trained, write_trained
from praat_fujisaki.results.checksums import is_edited
from praat_fujisaki.results.finding import files_at
from praat_fujisaki.results.folder import pool
from praat_fujisaki.results.names import result_name, result_path
from praat_fujisaki.results.reopening import reopen

_FEW_ACCENTS = 50
_SUFFIXES = (".fujisaki.json", ".textgrid", ".pac")


@dataclass
class Examples:
    """The commands to learn from, and the files that could not be read."""

    models: list[Model] = field(default_factory=list)
    passed_over: list[InputError] = field(default_factory=list)
    of_the_folders: list[str] = field(default_factory=list)

    @property
    def warnings(self) -> list[str]:
        accents = sum(len(model.accents) for model in self.models)
        warnings = [*self.of_the_folders, *(f"Passed over {error}" for error in self.passed_over)]
        if accents < _FEW_ACCENTS:
            warnings.append(
                f"Only {accents} accent commands were found; with under {_FEW_ACCENTS}, the default may serve better."
            )
        return warnings


def gather(sources: Sequence[Place | Model]) -> Examples:
    """One model for each recording, however many of its files hold commands."""
    examples = Examples([source for source in sources if isinstance(source, Model)])
    places = [Path(source) for source in sources if not isinstance(source, Model)]
    namesakes: dict[tuple[str, str], list[Path]] = defaultdict(list)
    saved = pool(place for place in places if place.is_dir())
    examples.of_the_folders = saved.warnings
    for path in (path for place in places for path in _files_in(place)):
        if result_path(path.parent, result_name(path)) not in saved.left_out:
            namesakes[os.path.realpath(path.parent), result_name(path)].append(path)
    for paths in namesakes.values():
        try:
            if model := _model_in(paths):
                examples.models.append(model)
            elif paths[0] in places:
                raise InputError("this TextGrid has no command tiers", "Give one with phrase and accent.", paths[0])
        except InputError as error:
            examples.passed_over.append(error)
    if examples.models:
        return examples
    if examples.passed_over:
        raise examples.passed_over[0]
    raise InputError(
        "there are no results, TextGrids with command tiers or .PAC files to learn from",
        "Fit some recordings first, and give the folder of their results.",
        ", ".join(map(str, places)) or None,
    )


def _files_in(place: Path) -> list[Path]:
    return [path for path in files_at(place) if path == place or path.name.lower().endswith(_SUFFIXES)]


def _model_in(paths: list[Path]) -> Model | None:
    """A corrected result comes first, then a TextGrid that the user saved, then what a program wrote."""
    folder, name = paths[0].parent, result_name(paths[0])
    if any(path.stem != name for path in paths) and is_edited(folder, name):
        return reopen(result_path(folder, name)).model
    for path in sorted(paths, key=lambda path: (path.suffix.lower() != ".textgrid", path.stem != name)):
        with naming(path):
            if path.suffix.lower() != ".textgrid":
                return read_model(path)
            if has_commands(grid := read_grid(path)):
                return read_model(grid)
    return None


def train_on(examples: Examples, out: Path) -> CommandStatistics:
    """Learn and save. Only an earlier trained file is ever replaced."""
    if out.is_dir():
        raise InputError("this is a folder", "Give the name of the file to write, such as trained.json.", out)
    if out.is_file() and out.stat().st_size:
        try:
            read_trained(out)
        except InputError:
            raise InputError(
                "this file holds something else, so it was not replaced", "Choose another name.", out
            ) from None
    statistics = learn(examples.models)
    write_trained(statistics, out)
    return statistics


def report(statistics: CommandStatistics, out: Path) -> str:
    return (
        f"Learned from {statistics.source}.\n"
        f"  accent command: {_middle(statistics.accent)}\n"
        f"  rest before an accent command: {_middle(statistics.before_accent)}\n"
        f"  rest before a phrase command: {_middle(statistics.before_phrase)}\n"
        f"  a phrase command follows {100 * statistics.phrase_chance:.0f} % of accent commands\n"
        f'Use it with the method kameoka or kameoka-nonneg and the option --trained "{out}"'
    )


def _middle(durations: Durations) -> str:
    frames = 1 + int(np.searchsorted(np.cumsum(durations.chances), 0.5))
    median = f"median {frames * STEP:.2f} s"
    return f"{median} or more" if frames >= len(durations.chances) else median
