"""Make TextGrids of words, syllables and phones from recordings and their transcripts.

Writes NAME.TextGrid. The transcript is NAME.txt beside the sound, or a tier of whole utterances, or what --transcript
or --text gives. `fit` aligns by itself; use this command to check or correct the words first.
"""

from __future__ import annotations

import os
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from praat_fujisaki.analysis.annotating import aligned_grid
from praat_fujisaki.batch.discovery import Input, find_inputs
from praat_fujisaki.batch.pool import Workers
from praat_fujisaki.batch.progress import run_stage
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.formats.textgrid import as_praat_holds_it, read_grid, write_grid
from praat_fujisaki.operations import Audience, Form, Outcome
from praat_fujisaki.text.description import counted

FORM = Form(
    "Align transcript",
    ("text", "language"),
    menus=("Fujisaki",),
    selections='"Sound,LongSound,Sound+TextGrid,LongSound+TextGrid"',
    handler="align",
    comment="Type what is said, or leave it empty for a TextGrid of whole utterances.",
)
FUNCTION = "align"
OF_ALIGNING = declared(
    Settings,
    *("language", "text", "transcript", "spelling", "pronunciations", "function_words"),
    *("channel", "start", "end", "speaker", "tiers"),
)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    inputs: tuple[Path, ...] = parameter(REQUIRED, "a recording, or a folder of them", unit="INPUT", positional=True)
    out: Path = parameter(REQUIRED, "the folder for the TextGrids", names="folder")
    overwrite: bool = parameter(False, "replace TextGrids in that folder, even if you corrected them")
    chosen: dict[str, Any] = included(OF_ALIGNING)
    of_the_run: dict[str, Any] = included(declared(RunOptions, "textgrid", "jobs"))


class _Done(NamedTuple):
    path: Path
    warnings: list[str]


@dataclass(frozen=True)
class _Task:
    source: Input
    settings: Settings
    out: Path
    overwrite: bool

    @property
    def path(self) -> Path:
        return self.source.path

    @property
    def size(self) -> int:
        return os.path.getsize(self.path) if os.path.isfile(self.path) else 0

    def prepare(self) -> None:
        """The settings were checked before the run."""

    def run(self) -> _Done:
        own, target = self.source.textgrid, self.out / f"{self.source.name}.TextGrid"
        grid, warnings = aligned_grid(self.path, self.settings, own or False, self.path.stem)
        is_input = own is not None and target.exists() and target.samefile(own)
        if not target.exists() or (self.overwrite and not is_input):
            write_grid(grid, target)
        elif as_praat_holds_it(read_grid(target)).tiers != as_praat_holds_it(grid).tiers:
            cause = "it is the input" if is_input else "it may hold your corrections"
            remedy = "Choose another folder with --out" + ("." if is_input else ", or give --overwrite.")
            raise InputError(f"this TextGrid was not replaced, as {cause}", remedy, target)
        return _Done(target, [f"{self.path}: {warning}" for warning in warnings])


def run(parameters: Parameters, audience: Audience) -> Outcome[list[Path]]:
    """
    Returns
    -------
    list of Path
        The TextGrids. A recording that could not be aligned has none, and gives a warning.

    Raises
    ------
    UsageError
        If the language is not given, or not known.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki import example
    >>> grids = fujisaki.align(example.SOUND, out="grids", language="en", jobs=1)
    >>> [grid.name for grid in grids]
    ['example.TextGrid']
    """
    from praat_fujisaki.alignment.lexicon import Lexicon

    settings, options = Settings(**parameters.chosen), RunOptions(**parameters.of_the_run)
    try:
        Lexicon(settings)
    except InputError as error:
        raise UsageError(str(error) if error.source else f"A transcript cannot be aligned: {error}") from None
    problems: list[InputError] = []
    inputs = find_inputs(parameters.inputs, options.textgrid, problems=problems)
    tasks = [_Task(source, settings, parameters.out, parameters.overwrite) for source in inputs]
    with closing(Workers(options.jobs)) as workers:
        outcomes = run_stage("Aligning", tasks, workers, audience.progress)
    done = [outcome for outcome in outcomes if isinstance(outcome, _Done)]
    failures = [*map(Failure.of, problems), *(outcome for outcome in outcomes if isinstance(outcome, Failure))]
    text = f"{counted(len(done), 'TextGrid')} in {parameters.out}" if done else ""
    warnings = [warning for each in done for warning in each.warnings]
    return Outcome([each.path for each in done], text, warnings=warnings, failures=failures)
