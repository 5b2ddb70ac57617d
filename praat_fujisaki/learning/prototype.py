"""Learn a prototype from folders of automatic or corrected results."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError, naming, unknown_name
from praat_fujisaki.core.learned import METHODS, Prototype
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Place
from praat_fujisaki.estimators import registry
from praat_fujisaki.estimators.mixdorff.learning import learn
from praat_fujisaki.results.folder import Stored, pool


@dataclass
class Lesson:
    """How many results were used, how many of those were corrected, and why the others were not."""

    used: int = 0
    corrected: int = 0
    passed_over: list[InputError] = field(default_factory=list)
    of_the_folders: list[str] = field(default_factory=list)

    @property
    def warnings(self) -> list[str]:
        return [*self.of_the_folders, *(f"Passed over {error}" for error in self.passed_over)]


def learn_from(sources: Sequence[Place | Result], method: str, language: str | None) -> tuple[Prototype, Lesson]:
    if method not in METHODS:
        raise unknown_name("method with a prototype:", method, METHODS)
    lesson = Lesson()
    given = [source for source in sources if isinstance(source, Result)]
    places = [source for source in sources if not isinstance(source, Result)]
    with naming(", ".join(map(str, places)) or "the results"):
        saved = pool(places)
        lesson.of_the_folders = saved.warnings
        if not saved.results and not given:
            raise InputError(
                "there are no results (NAME.fujisaki.json) here",
                "Fit recordings with their TextGrids first; the papers use the method mixdorff.",
            )
        return learn(_examples([*given, *saved.results], method, language, lesson), method), lesson


def report(prototype: Prototype, lesson: Lesson, path: Path) -> str:
    return (
        f"Prototype for the method {prototype.method}, from {lesson.used} results ({lesson.corrected} corrected):\n"
        f"  alpha={prototype.alpha:g} beta={prototype.beta:g} gamma={prototype.gamma:g} Fb={prototype.fb:.1f}\n"
        f"  phrase commands: Ap={prototype.ap:g} T0r={prototype.t0r:g}\n"
        f"  accent commands: Aa={prototype.aa:g} T1r={prototype.t1r:g} ({prototype.end_t1r:g} at phrase ends) "
        f"T2-T1={prototype.duration:g}\n"
        f'Use it with the method {prototype.method} and the option --prototype "{path}"'
    )


def _examples(
    sources: list[Result | Stored], method: str, language: str | None, lesson: Lesson
) -> Iterator[tuple[Model, Contour, Annotation]]:
    for source in sources:
        try:
            with naming(source.recording.name if isinstance(source, Result) else source.path):
                yield _example(source if isinstance(source, Result) else source.open(), method, language, lesson)
        except InputError as error:
            lesson.passed_over.append(error)
    if not lesson.used:
        raise lesson.passed_over[0]


def _example(result: Result, method: str, language: str | None, lesson: Lesson) -> tuple[Model, Contour, Annotation]:
    from praat_fujisaki.text.annotate import understand

    recording, annotation = result.recording, result.recording.annotation
    contour, grid = recording.contour, recording.grid
    if grid is None:
        raise InputError("this result was fitted without a TextGrid", "Fit the recording again with its TextGrid.")
    if language:
        settings = replace(result.settings, language=language)
        annotation = understand(grid, settings, grid.start, grid.end).part(contour.start, contour.end)
    try:
        registry.require_text(registry.find(method), annotation, recording.text_problem)
    except InputError as error:
        remedy = "Give the language, or fit the recording again with the right --language and --tier options."
        raise InputError(error.cause, remedy) from None
    assert annotation is not None
    lesson.used += 1
    lesson.corrected += result.method == "manual"
    return result.model, contour, annotation
