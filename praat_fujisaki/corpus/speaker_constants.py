"""Alpha, beta and Fb per speaker: estimated in a first pass over the recordings, and fixed in the second."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median
from typing import NamedTuple

from praat_fujisaki import analysis
from praat_fujisaki.batch.progress import Listener, Runner, run_stage
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.corpus.fitting import FitTask, digest
from praat_fujisaki.formats.atomic import write_text

_CACHE = ".fujisaki-first-pass"


class Constants(NamedTuple):
    """A speaker's constants, from the first pass of a run.

    Attributes
    ----------
    alpha, beta : float
        In 1/s.
    fb : float
        In Hz.
    """

    alpha: float
    beta: float
    fb: float


@dataclass(frozen=True)
class _FirstPass:
    """A fit with free constants, of which only they are kept, in a small file that lets a run be resumed."""

    task: FitTask

    @property
    def path(self) -> Path:
        return self.task.path

    @property
    def size(self) -> int:
        return self.task.size

    def prepare(self) -> None:
        self.task.prepare()

    def run(self) -> Constants:
        file = self._file()
        model = analysis.fit(self.task.load(), self.task.settings).model
        found = Constants(model.alpha, model.beta, model.fb)
        write_text(file, json.dumps(found._asdict()))
        return found

    def known(self) -> Constants | None:
        if (self.task.out / _CACHE).is_dir():
            with suppress(OSError, ValueError, TypeError):
                return Constants(**json.loads(self._file().read_bytes()))
        return None

    def _file(self) -> Path:
        return self.task.out / _CACHE / digest(self.task.fingerprint())


def with_speaker_constants(
    tasks: Sequence[FitTask], runner: Runner, listener: Listener | None
) -> tuple[list[FitTask], list[Failure], dict[str, Constants]]:
    """The tasks with their speakers' constants fixed, the files that failed, and the constants by speaker."""
    passes = [_FirstPass(task) for task in tasks]
    outcomes = [first.known() for first in passes]
    missing = [first for first, known in zip(passes, outcomes, strict=True) if known is None]
    fresh = iter(run_stage("Estimating speaker constants", missing, runner, listener))
    found: dict[str, list[Constants]] = defaultdict(list)
    good, failures = [], []
    for task, known in zip(tasks, outcomes, strict=True):
        outcome = known or next(fresh)
        if isinstance(outcome, Failure):
            failures.append(outcome)
        else:
            found[task.speaker].append(outcome)
            good.append(task)
    constants = {speaker: _typical(found[speaker]) for speaker in sorted(found)}
    fixed = [replace(task, settings=replace(task.settings, **constants[task.speaker]._asdict())) for task in good]
    return fixed, failures, constants


def _typical(found: Sequence[Constants]) -> Constants:
    """Medians, but the lower quartile for Fb: commands can only raise F0, yet one creaky recording can halve its Fb."""
    alphas, betas, bases = zip(*found, strict=True)
    alpha, beta, fb = median(alphas), median(betas), sorted(bases)[(len(bases) + 1) // 4]
    return Constants(round(alpha, 3), round(beta, 2), round(fb, 2))


def constants_text(constants: dict[str, Constants], per_block: int = 8) -> str:
    """A column per speaker and a row per constant, as in Table 2 of Fujisaki et al. (2003)."""
    columns = [(speaker, *(f"{value:.1f}" for value in values)) for speaker, values in constants.items()]
    blocks = []
    for first in range(0, len(columns), per_block):
        block = [("Speaker", "alpha [1/s]", "beta [1/s]", "Fb [Hz]"), *columns[first : first + per_block]]
        aligned = [[cell.ljust(max(map(len, column))) for cell in column] for column in block]
        blocks.append("\n".join("  ".join(row).rstrip() for row in zip(*aligned, strict=True)))
    return "\n\n".join(blocks)
