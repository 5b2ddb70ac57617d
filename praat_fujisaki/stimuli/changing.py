"""Add, resize, shift or remove commands, and set the constants."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import UsageError, unknown_name
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Accent, Model, Phrase
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.stimuli.adding import USUAL_HEIGHTS, new_commands
from praat_fujisaki.stimuli.choosing import Choice, Command

QUANTITIES = ("height", "amplitude", "scale", "shift", "transpose", "fb", "alpha", "beta")
_SIZES = ("scale", "height", "amplitude")
_WIDEST_ST = 48.0
_DIGITS = 9  # So that a label reads 0.45 and not 0.44999999999999996.


class Subject(NamedTuple):
    """Commands, with what is known of the speech that they belong to."""

    model: Model
    words: Sequence[Word] = ()
    contour: Contour | None = None


@dataclass(frozen=True, kw_only=True)
class Change:
    """What to do to the chosen commands, or to those that `add` puts in; None leaves a quantity as it is.

    `height` is the peak of a command's own response and `transpose` a step of Fb, both in semitones.
    """

    add: str | None = None
    height: float | None = None
    amplitude: float | None = None
    scale: float | None = None
    shift: float | None = None
    remove: bool = False
    transpose: float | None = None
    fb: float | None = None
    alpha: float | None = None
    beta: float | None = None
    choice: Choice = field(default_factory=Choice)

    def __post_init__(self) -> None:
        given = {name: value for name in QUANTITIES if (value := getattr(self, name)) is not None}
        for name, value in given.items():
            if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
                raise UsageError(f"{name}={value!r} must be a number.")
            if name in ("height", "transpose") and abs(float(value)) > _WIDEST_ST:
                raise UsageError(f"{name}={value} must lie within {_WIDEST_ST:g} semitones of 0. It is not in Hz.")
        Settings(fb=self.fb, alpha=self.alpha, beta=self.beta)  # The constants have the ranges that a fit allows.
        if not (given or self.remove or self.add):
            raise UsageError(f"Say what to change: add, remove, {', '.join(QUANTITIES)}.")
        for rivals in (_SIZES, ("transpose", "fb")):
            if len(both := [name for name in rivals if name in given]) > 1:
                raise UsageError(f"{' and '.join(both)} set the same thing. Choose one.")
        if self.remove and (self.add or self._alters_commands):
            raise UsageError("Commands that are removed cannot also be added, resized or shifted. Choose one.")
        if self.add is not None:
            self._check_addition()
        elif self.choice != Choice() and not (self.remove or self._alters_commands or self.alpha or self.beta):
            raise UsageError(f"Fb belongs to the whole utterance, not to {self.choice}. Leave that choice out.")

    def _check_addition(self) -> None:
        if self.add not in USUAL_HEIGHTS:
            raise unknown_name("command to add", str(self.add), USUAL_HEIGHTS)
        if self.choice.kind != "all":
            raise UsageError(f"With add, the change applies to the new command alone, not to {self.choice}.")
        if self.choice.word and self.choice.time_range:
            raise UsageError("A new command goes on a word or in a time range. Choose one.")

    def __str__(self) -> str:
        wording = {"height": "set to {:g} semitones", "amplitude": "set to an amplitude of {:g}"}
        wording |= {"scale": "scaled by {:g}", "shift": "shifted by {:+g} s"}
        parts = ["added"] if self.add else ["removed"] if self.remove else []
        parts += [text.format(value) for name, text in wording.items() if (value := getattr(self, name)) is not None]
        constants = [f"{name}={value:g}" for name in ("alpha", "beta") if (value := getattr(self, name))]
        if self._is_local:
            parts, constants = parts + [f"given {text}" for text in constants], []
        whole = constants + ([f"Fb={self.fb:g}"] if self.fb else [])
        whole += [] if self.transpose is None else [f"transposed by {self.transpose:+g} semitones"]
        what = {"rise": "a final rise", "accent": "an accent command", "phrase": "a phrase command"}
        subject = what[self.add] + self.choice.place if self.add else self.choice
        return ", ".join(([f"{subject} {' and '.join(parts)}"] if parts else []) + whole)

    @property
    def _alters_commands(self) -> bool:
        return any(getattr(self, name) is not None for name in (*_SIZES, "shift"))

    @property
    def _is_local(self) -> bool:
        """Whether alpha and beta go to the chosen commands alone."""
        return not self.remove and bool(self.add or self.choice.place or self.choice.kind in ("positive", "negative"))

    def chosen(self, model: Model, words: Sequence[Word], contour: Contour | None = None) -> list[Command]:
        """The commands that are picked out or new; none if only a constant of the whole model changes."""
        if not (self.remove or self._is_local or self._alters_commands):
            return []
        chosen = new_commands(self.add, self.choice, words, contour) if self.add else self.choice.among(model, words)
        for name, kind in (("alpha", Phrase), ("beta", Accent)):
            if self._is_local and getattr(self, name) and not any(isinstance(command, kind) for command in chosen):
                raise UsageError(f"{name} shapes {kind.__name__.lower()} commands, and none of them was chosen.")
        return chosen

    def of(self, model: Model, words: Sequence[Word] = (), contour: Contour | None = None) -> Model:
        """The changed model."""
        chosen = self.chosen(model, words, contour)
        names = ("fb",) if self._is_local else ("fb", "alpha", "beta")
        constants: dict[str, Any] = {name: float(value) for name in names if (value := getattr(self, name))}
        if self.transpose is not None:
            constants["fb"] = round(model.fb * 2 ** (self.transpose / 12), _DIGITS)
        model = replace(model, **constants)
        picked = set(map(id, chosen))
        others: list[Command] = [*model.phrases, *model.accents]
        commands = [self._shaped(command, is_chosen=False) for command in others if id(command) not in picked]
        if not self.remove:
            commands += [self._altered(self._shaped(command, is_chosen=True), model) for command in chosen]
        phrases = tuple(command for command in commands if isinstance(command, Phrase))
        return replace(model, phrases=phrases, accents=tuple(c for c in commands if isinstance(c, Accent)))

    def _shaped(self, command: Command, *, is_chosen: bool) -> Command:
        if isinstance(command, Phrase):
            return replace(command, alpha=self._own(command.alpha, self.alpha, is_chosen), certainty=None)
        return replace(command, beta=self._own(command.beta, self.beta, is_chosen), certainty=None)

    def _own(self, old: float | None, new: float | None, is_chosen: bool) -> float | None:
        """A command's own constant, which must give way when the whole model gets a new one."""
        if new is None:
            return old
        return (float(new) if is_chosen else old) if self._is_local else None

    def _altered(self, command: Command, model: Model) -> Command:
        amplitude = self._amplitude(command, model)
        if isinstance(command, Phrase):
            return replace(command, t0=self._moved(command.t0), ap=amplitude)
        return replace(command, t1=self._moved(command.t1), t2=self._moved(command.t2), aa=amplitude)

    def _moved(self, time: float) -> float:
        return time if self.shift is None else round(float(time + self.shift), _DIGITS)

    def _amplitude(self, command: Command, model: Model) -> float:
        if self.amplitude is not None:
            return float(self.amplitude)
        amplitude = command.ap if isinstance(command, Phrase) else command.aa
        height = USUAL_HEIGHTS[self.add] if self.add and self.height is None else self.height
        if height is not None:
            amplitude = round(height / _semitones_per_unit(command, model), 4) + 0.0
        return amplitude if self.scale is None else round(float(amplitude * self.scale), _DIGITS) + 0.0


def _semitones_per_unit(command: Command, model: Model) -> float:
    """The peak of the command's response if its amplitude were 1. A short accent does not reach gamma."""
    if isinstance(command, Phrase):
        return SEMITONES_PER_NEPER * (command.alpha or model.alpha) / math.e
    alone = replace(model, accents=(replace(command, aa=1.0),))
    times = command.t2 + np.linspace(0, 1 / (command.beta or model.beta), 50)
    return SEMITONES_PER_NEPER * float(alone.accent_component(times).max())


def subject_of(source: Result | Model) -> Subject:
    if isinstance(source, Model):
        return Subject(source)
    annotation = source.recording.annotation
    return Subject(source.model, annotation.words if annotation else (), source.recording.contour)


def place_of(source: Result | Model) -> str:
    """How messages name it."""
    return str(source.recording.path or source.recording.name) if isinstance(source, Result) else "the model"
