"""What all kinds of listening test share: where their sounds come from, their presentation and their folder."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.progress import Progress
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.parameters import REQUIRED, declared, filled, included, parameter
from praat_fujisaki.core.utterance import path_of
from praat_fujisaki.listening import makers
from praat_fujisaki.listening.design import SAME_DIFFERENT
from praat_fujisaki.listening.finished import finished
from praat_fujisaki.listening.folder import EXPERIMENT_FILE, Task, build
from praat_fujisaki.listening.items import Material
from praat_fujisaki.listening.presentation import Presentation
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._given_commands import if_edited
from praat_fujisaki.operations._stimuli import Companions, Steps
from praat_fujisaki.stimuli.originals import Opener, find_originals

_FINISHED, _COMPARED = "finished sounds", "a comparison"
_SOURCES = "what varies (such as --scale 0 2), what to --compare, or the --conditions of finished sounds"


@dataclass(frozen=True, kw_only=True)
class Test(Companions):
    """From Python, `inputs` may be Results and sounds too; from Praat, an `Opener` for each selected recording."""

    inputs: tuple[Any, ...] = parameter(
        REQUIRED, "recordings, saved results or folders", unit="INPUT", names="folder", positional=True
    )
    out: Path = parameter(REQUIRED, "a new or empty folder for the test", names="new folder", label="Test folder")
    conditions: tuple[Path, ...] = parameter(
        (), "play the sounds as they are: a table with the columns file, item and your factors",
        unit="TABLE", names="file", group=_FINISHED,
    )  # fmt: skip
    factors: tuple[str, ...] = parameter(
        (), "the columns that make a condition (default: those that vary within items)", unit="NAME", group=_FINISHED
    )
    compare: str | None = parameter(
        None, "original with model, methods, or with and without negatives", choices=makers.COMPARISONS, group=_COMPARED
    )
    methods: tuple[str, ...] = parameter(
        (), "two or more; 'manual' is the commands you give", unit="NAME", group=_COMPARED
    )
    varied: dict[str, Any] = included(declared(Steps))
    shown: dict[str, Any] = included(declared(Presentation))

    def openers(self) -> list[Opener]:
        if self.inputs and all(map(callable, self.inputs)):
            return list(self.inputs)
        if self.model is None and self.pitch is None:
            return find_originals(list(self.inputs), self.chosen, self.textgrid)
        if len(self.inputs) > 1:
            raise UsageError("--model and --pitch belong to one recording. For several, give their saved results.")
        return [partial(self.original, self.inputs[0])]


@dataclass(frozen=True, kw_only=True)
class PairTest(Test):
    distance: int | None = parameter(
        None, "the number of steps between the two sounds of a pair (default: 2)", least=1, most=998, usual=2
    )


def built(test: Test, task: Task, labels: Sequence[str], audience: Audience) -> Outcome[Path]:
    """`labels` are the task's usual ones."""
    shown = Presentation(**{**test.shown, "labels": test.shown.get("labels") or labels})
    make_material, warnings = _source(test, task, audience)
    made = build(task, make_material, shown, test.out, test.loudness)
    warnings = [*if_edited(test.model), *warnings, *made.warnings]
    errors = [f"Left out: {failure}" for failure in made.failures]
    return Outcome(test.out / EXPERIMENT_FILE, made.summary, warnings=warnings, errors=errors)


def _source(test: Test, task: Task, audience: Audience) -> tuple[Callable[[], Material], list[str]]:
    """The way to the test's sounds, and warnings. The options are checked now, and the work is done later."""

    def report(done: int, total: int) -> None:
        if audience.progress is not None:
            audience.progress(Progress("Making the stimuli", done, total, None))

    steps = filled(Steps, test.varied)
    methods = tuple(" ".join(test.methods).replace(",", " ").lower().split())
    is_varied, is_compared = steps != Steps(), bool(test.compare or methods)
    if is_varied + is_compared + bool(test.conditions) > 1:
        raise UsageError(f"Give only one of these: {_SOURCES}.")
    if test.conditions:
        places = [path for each in test.inputs if (path := path_of(each))]
        if len(places) < len(test.inputs) or test.model or test.microprosody:
            raise UsageError("With --conditions, give files or folders of finished sounds; nothing is resynthesised.")
        return partial(finished, places, test.conditions, test.factors), []
    if test.factors:
        raise UsageError("--factors names columns of a table. Give that as --conditions.")
    if is_varied:
        continuum, warnings = steps.continuum()
        return partial(
            makers.resynthesised, test.openers(), makers.Steps(continuum, test.microprosody), report
        ), warnings
    if not is_compared and task.name != SAME_DIFFERENT:
        raise UsageError(f"Say {_SOURCES}.")
    comparison = makers.Comparison(test.compare or ("methods" if methods else "original"), methods, test.microprosody)
    return partial(makers.resynthesised, test.openers(), comparison, report), []
