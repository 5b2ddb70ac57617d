"""Fits of the bundled example, which compile the kernels and show that they work."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from praat_fujisaki import example
from praat_fujisaki.plugin.bridge import explain

if TYPE_CHECKING:
    from praat_fujisaki.core.result import Result


def fit_example(method: str = "joint") -> Result:
    from praat_fujisaki import analysis
    from praat_fujisaki.core.annotation import Tone
    from praat_fujisaki.core.settings import Settings

    settings = Settings(method=method, language="en")
    recording = analysis.load(example.SOUND, settings)
    if method == "tonal" and recording.annotation is not None:  # The example has no tone tier.
        stressed = [(word, word.stress_time) for word in recording.annotation.words if word.is_content]
        tones = tuple(Tone(time, "H*", "accent", True, word.text, word.syllable) for word, time in stressed if time)
        recording = replace(recording, annotation=replace(recording.annotation, tones=tones))
    return analysis.fit(recording, settings)


def _refine_example() -> None:
    from praat_fujisaki import analysis

    result = fit_example()
    analysis.refine(result.recording, result.model, result.settings)


def _align_example() -> None:
    from praat_fujisaki.analysis.annotating import aligned_grid
    from praat_fujisaki.core.settings import Settings

    aligned_grid(example.SOUND, Settings(language="en", text=example.SENTENCE), False, "example")


def compile_all() -> Iterator[tuple[str, str | None]]:
    """Run each method, refinement and the aligner once; yields its name and what went wrong, if anything."""
    from praat_fujisaki.estimators.registry import METHODS

    jobs: dict[str, Callable[[], object]] = {name: partial(fit_example, name) for name in METHODS}
    for name, job in (jobs | {"refine": _refine_example, "align": _align_example}).items():
        try:
            job()
        except Exception as error:
            yield name, explain(error)
        else:
            yield name, None
