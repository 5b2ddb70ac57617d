"""The versions that a test makes of each recording: those of a comparison, or the steps of a continuum."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import InputError, UsageError, naming, unknown_name
from praat_fujisaki.core.result import Result
from praat_fujisaki.estimators.registry import METHODS, settings_for
from praat_fujisaki.listening.fall_rises import has_fall_rise, without_fall_rises
from praat_fujisaki.listening.items import Item, Material, Version, condition_of, sound_alike, unused
from praat_fujisaki.render.resynthesis import require_sound, target
from praat_fujisaki.stimuli.continua import Continuum
from praat_fujisaki.stimuli.originals import Opener, Original
from praat_fujisaki.stimuli.rendering import Stimulus, render, steps_of

COMPARISONS = ("original", "methods", "negative-accents")
MANUAL = "manual"


class NothingToHear(InputError):
    """The recording is sound, but gives no two different stimuli; it is left out with a warning."""


@dataclass(frozen=True)
class Comparison:
    """The original and its model, the models of several methods, or those with and without negative accents."""

    compare: str = "original"
    methods: tuple[str, ...] = ()
    microprosody: bool = False

    def __post_init__(self) -> None:
        if self.compare not in COMPARISONS:
            raise unknown_name("comparison", self.compare, COMPARISONS)
        for method in self.methods:
            if method not in (*METHODS, MANUAL):
                raise unknown_name("method", method, (*METHODS, MANUAL))
        if self.compare == "methods" and len(set(self.methods)) < max(2, len(self.methods)):
            raise UsageError("Name two or more different methods to compare, such as: joint mixdorff.")
        if self.compare != "methods" and self.methods:
            raise UsageError(f"The comparison '{self.compare}' takes no list of methods. Choose one with --method.")
        if self.compare == "original" and self.microprosody:
            raise UsageError("The model with the microprosody kept is the original itself. Leave microprosody out.")

    @property
    def factors(self) -> tuple[str, ...]:
        return ("condition",)

    def stimuli(self, original: Original) -> tuple[Result, list[Stimulus]]:
        """They take their pulses and microprosody from the result."""
        maker = {"original": self._original, "methods": self._methods, "negative-accents": self._negative}
        return maker[self.compare](original)

    def _original(self, original: Original) -> tuple[Result, list[Stimulus]]:
        result = original.result()
        measured = Stimulus("original", result.model, "the measured F0, resynthesised", microprosody=True)
        return result, [measured, Stimulus("model", result.model, "the model")]

    def _methods(self, original: Original) -> tuple[Result, list[Stimulus]]:
        if MANUAL in self.methods and original.given is None:
            raise InputError(
                f"it comes with no commands to serve as '{MANUAL}'", "Give its result or command TextGrid."
            )
        results = [
            original.result()
            if method == MANUAL
            else analysis.fit(original.recording, settings_for(method, original.settings))
            for method in self.methods
        ]
        return results[0], [
            Stimulus(method, result.model, f"the model by {method}", self.microprosody, result.method)
            for method, result in zip(self.methods, results, strict=True)
        ]

    def _negative(self, original: Original) -> tuple[Result, list[Stimulus]]:
        both = original.given or original.fit(negative_accents=True)
        if not has_fall_rise(original.recording.contour, both.model):
            remedy = " Add one, fit with negative accents allowed, or give the sound alone." if original.given else ""
            raise NothingToHear("no negative accent in its model makes a fall-rise", f"It is left out.{remedy}")
        bridged = replace(original.recording, contour=without_fall_rises(original.recording.contour, both.model))
        positive = analysis.fit(bridged, replace(original.settings, negative_accents=False))
        holds = "positive commands only, fitted after the fall-rises were removed"
        return both, [
            Stimulus("with-negative", both.model, "the model with negative accents", self.microprosody),
            Stimulus("without-negative", positive.model, holds, self.microprosody, positive.method),
        ]


@dataclass(frozen=True)
class Steps:
    continuum: Continuum
    microprosody: bool = False

    @property
    def factors(self) -> tuple[str, ...]:
        return tuple(self.continuum.names)

    def stimuli(self, original: Original) -> tuple[Result, list[Stimulus]]:
        result = original.result()
        steps = steps_of(result, self.continuum, "", self.microprosody)
        return result, [replace(step, name=step.name.lstrip("_")) for step in steps]


def resynthesised(
    openers: Sequence[Opener], maker: Comparison | Steps, progress: Callable[[int, int], None]
) -> Material:
    """An item for each recording that can be used."""
    if isinstance(maker, Steps) and maker.continuum.to is not None and len(openers) > 1:
        raise UsageError("A second model belongs to one recording. Give only that one.")
    items, warnings = [], []
    problems: list[InputError] = []
    names: set[str] = set()
    for done, opener in enumerate(openers):
        progress(done, len(openers))
        try:
            original = opener()
            recording = replace(original.recording, name=unused(original.recording.name, names))
            given = original.given and replace(original.given, recording=recording)
            with naming(recording.path or recording.name):
                item, notes = _item(replace(original, recording=recording, given=given), maker)
        except InputError as error:
            problems.append(error)
            continue
        items.append(item)
        warnings += [f"{recording.name}: {text}" for text in notes]
    progress(len(openers), len(openers))
    if not items:
        raise InputError("no recording is left for the test", "\n".join(["", *map(str, problems)]))
    warnings += [str(problem) for problem in problems if isinstance(problem, NothingToHear)]
    failures = [problem for problem in problems if not isinstance(problem, NothingToHear)]
    return Material(items, maker.factors, warnings, failures)


def _item(original: Original, maker: Comparison | Steps) -> tuple[Item, list[str]]:
    require_sound(original.recording)
    result, stimuli = maker.stimuli(original)
    rendered = render(result, stimuli)
    versions = []
    for stimulus, sound, row in zip(stimuli, rendered.sounds, rendered.rows, strict=True):
        levels: dict[str, float | str] = {level.factor: level.value for level in stimulus.levels}
        levels = levels or {"condition": stimulus.name}
        condition = f"step {stimulus.step}" if len(stimulus.levels) == 1 else condition_of(levels)
        hertz = target(result, stimulus.model, microprosody=stimulus.microprosody)[result.recording.contour.voiced]
        versions.append(Version(stimulus.name, condition, sound, row, levels, hertz))
    if all(sound_alike(versions[0], version) for version in versions):
        raise NothingToHear("the contours of all its stimuli are the same wherever it is voiced", "It is left out.")
    return Item(result.recording.name, versions), [*result.warnings, *rendered.warnings]
