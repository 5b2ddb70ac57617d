"""The stimuli and trials that each kind of test makes of one recording."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import InputError, UsageError, unknown_name
from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.result import Result
from praat_fujisaki.estimators.registry import METHODS, settings_for
from praat_fujisaki.listening.design import Trial
from praat_fujisaki.listening.fall_rises import has_fall_rise, without_fall_rises
from praat_fujisaki.render.resynthesis import target
from praat_fujisaki.stimuli.continua import Continuum
from praat_fujisaki.stimuli.originals import Original
from praat_fujisaki.stimuli.rendering import Stimulus, steps_of

COMPARISONS = ("original", "methods", "negative-accents")
MANUAL = "manual"
_SAME_ST = 0.05  # Contours that stay this close everywhere would be a catch pair scored as "different".


class NothingToHear(InputError):
    """The recording is sound, but gives no two different stimuli; it is left out with a warning."""


class Block(NamedTuple):
    """One recording's part of a test. The stimuli take their pulses and microprosody from `result`."""

    result: Result
    stimuli: list[Stimulus]
    trials: list[Trial]
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Pairs:
    """Same/different pairs: AB, BA, AA and BB for each comparison."""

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

    def block(self, take: Original, name: str) -> Block:
        """`name` is unique in the test, and begins the name of each stimulus."""
        maker = {"original": self._original, "methods": self._methods, "negative-accents": self._negative}
        result, members = maker[self.compare](take)
        pairs = list(combinations(members, 2))
        stimuli, trials, notes = [], [], []
        for number, pair in enumerate(pairs, 1):
            condition = " vs ".join(member.name for member in pair)
            if _alike(result, *pair):
                notes.append(f"the contours of {condition} are the same")
                continue
            # Each comparison has catch pairs of its own, so that half of its trials are "same".
            prefix = f"{name}_{number}" if len(pairs) > 1 else name
            stimuli += [replace(member, name=f"{prefix}_{member.name}") for member in pair]
            trials += [
                Trial(f"{prefix}_{a.name},{prefix}_{b.name}", take.recording.name, condition, a.name, b.name)
                for a, b in product(pair, repeat=2)
            ]
        if not trials:
            raise NothingToHear("; ".join(notes), "It is left out.")
        return Block(
            result, stimuli, trials, tuple(f"{take.recording.name}: {n}; that pair is left out." for n in notes)
        )

    def _original(self, take: Original) -> tuple[Result, list[Stimulus]]:
        result = take.result()
        original = Stimulus("original", result.model, "the measured F0, resynthesised", microprosody=True)
        return result, [original, Stimulus("model", result.model, "the model")]

    def _methods(self, take: Original) -> tuple[Result, list[Stimulus]]:
        if MANUAL in self.methods and take.given is None:
            raise InputError(
                f"it comes with no commands to serve as '{MANUAL}'", "Give its result or command TextGrid."
            )
        results = [
            take.result() if method == MANUAL else analysis.fit(take.recording, settings_for(method, take.settings))
            for method in self.methods
        ]
        return results[0], [
            Stimulus(method, result.model, f"the model by {method}", self.microprosody, result.method)
            for method, result in zip(self.methods, results, strict=True)
        ]

    def _negative(self, take: Original) -> tuple[Result, list[Stimulus]]:
        both = take.given or take.fit(negative_accents=True)
        if not has_fall_rise(take.recording.contour, both.model):
            remedy = " Add one, fit with negative accents allowed, or give the sound alone." if take.given else ""
            raise NothingToHear("no negative accent in its model makes a fall-rise", f"It is left out.{remedy}")
        bridged = replace(take.recording, contour=without_fall_rises(take.recording.contour, both.model))
        positive = analysis.fit(bridged, replace(take.settings, negative_accents=False))
        holds = "positive commands only, fitted after the fall-rises were removed"
        return both, [
            Stimulus("with-negative", both.model, "the model with negative accents", self.microprosody),
            Stimulus("without-negative", positive.model, holds, self.microprosody, positive.method),
        ]


@dataclass(frozen=True)
class Steps:
    """Identification: each step of the continuum is a trial."""

    continuum: Continuum
    microprosody: bool = False

    def block(self, take: Original, name: str) -> Block:
        result = take.result()
        stimuli = steps_of(result, self.continuum, name, self.microprosody)
        if _alike(result, stimuli[0], stimuli[-1]):
            raise NothingToHear("the ends of the continuum are the same wherever it is voiced", "It is left out.")
        trials = [
            Trial(s.name, take.recording.name, f"step {s.step}", step=s.step, value=s.levels[0].value) for s in stimuli
        ]
        return Block(result, stimuli, trials)


def _alike(result: Result, first: Stimulus, second: Stimulus) -> bool:
    a, b = (target(result, each.model, microprosody=each.microprosody) for each in (first, second))
    return bool(np.abs(np.log(a / b))[result.recording.contour.voiced].max() * SEMITONES_PER_NEPER < _SAME_ST)
