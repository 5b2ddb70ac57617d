"""Scale, shift or remove commands, and set the constants."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.stimuli.choosing import Choice, Command

QUANTITIES = ("scale", "shift", "fb", "alpha", "beta")
_DIGITS = 9  # So that a label reads 0.45 and not 0.44999999999999996.


@dataclass(frozen=True, kw_only=True)
class Change:
    """What to do to the chosen commands; None leaves a quantity as it is."""

    scale: float | None = None
    shift: float | None = None
    remove: bool = False
    fb: float | None = None
    alpha: float | None = None
    beta: float | None = None
    choice: Choice = field(default_factory=Choice)

    def __post_init__(self) -> None:
        given = {name: value for name in QUANTITIES if (value := getattr(self, name)) is not None}
        for name, value in given.items():
            if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
                raise UsageError(f"{name}={value!r} must be a number.")
        Settings(fb=self.fb, alpha=self.alpha, beta=self.beta)  # The constants have the ranges that a fit allows.
        if not given and not self.remove:
            raise UsageError("Say what to change: scale, shift, remove, fb, alpha or beta.")
        if self.remove and given.keys() & {"scale", "shift"}:
            raise UsageError("Commands that are removed cannot also be scaled or shifted. Choose one.")
        if self.choice != Choice() and not self._touches_commands:
            raise UsageError(f"Fb belongs to the whole utterance, not to {self.choice}. Leave that choice out.")

    def __str__(self) -> str:
        parts = ["removed"] if self.remove else []
        parts += [f"scaled by {self.scale:g}"] if self.scale is not None else []
        parts += [f"shifted by {self.shift:+g} s"] if self.shift is not None else []
        constants = [f"{name}={value:g}" for name in ("alpha", "beta") if (value := getattr(self, name))]
        if self._is_local:
            parts, constants = parts + [f"given {text}" for text in constants], []
        whole = constants + ([f"Fb={self.fb:g}"] if self.fb else [])
        return ", ".join(([f"{self.choice} {' and '.join(parts)}"] if parts else []) + whole)

    @property
    def _touches_commands(self) -> bool:
        return self.remove or any(value is not None for value in (self.scale, self.shift, self.alpha, self.beta))

    @property
    def _is_local(self) -> bool:
        """Whether alpha and beta go to the chosen commands alone."""
        choice = self.choice
        return not self.remove and bool(choice.word or choice.time_range or choice.kind in ("positive", "negative"))

    def chosen(self, model: Model, words: Sequence[Word]) -> list[Command]:
        """The commands that are picked out; none if only a constant of the whole model changes."""
        if not (self.remove or self._is_local or self.scale is not None or self.shift is not None):
            return []
        chosen = self.choice.among(model, words)
        for name, kind in (("alpha", Phrase), ("beta", Accent)):
            if self._is_local and getattr(self, name) and not any(isinstance(command, kind) for command in chosen):
                raise UsageError(f"{name} shapes {kind.__name__.lower()} commands, and none of them was chosen.")
        return chosen

    def of(self, model: Model, words: Sequence[Word] = ()) -> Model:
        """The changed model."""
        chosen = set(map(id, self.chosen(model, words)))
        phrases = [self._phrase(p, id(p) in chosen) for p in model.phrases if not (self.remove and id(p) in chosen)]
        accents = [self._accent(a, id(a) in chosen) for a in model.accents if not (self.remove and id(a) in chosen)]
        names = ("fb",) if self._is_local else ("fb", "alpha", "beta")
        constants: dict[str, Any] = {name: float(value) for name in names if (value := getattr(self, name))}
        return replace(model, phrases=tuple(phrases), accents=tuple(accents), **constants)

    def _phrase(self, phrase: Phrase, is_chosen: bool) -> Phrase:
        phrase = replace(phrase, alpha=self._own(phrase.alpha, self.alpha, is_chosen), certainty=None)
        return replace(phrase, t0=self._moved(phrase.t0), ap=self._scaled(phrase.ap)) if is_chosen else phrase

    def _accent(self, accent: Accent, is_chosen: bool) -> Accent:
        accent = replace(accent, beta=self._own(accent.beta, self.beta, is_chosen), certainty=None)
        if not is_chosen:
            return accent
        return replace(accent, t1=self._moved(accent.t1), t2=self._moved(accent.t2), aa=self._scaled(accent.aa))

    def _own(self, old: float | None, new: float | None, is_chosen: bool) -> float | None:
        """A command's own constant, which must give way when the whole model gets a new one."""
        if new is None:
            return old
        return (float(new) if is_chosen else old) if self._is_local else None

    def _moved(self, time: float) -> float:
        return time if self.shift is None else round(float(time + self.shift), _DIGITS)

    def _scaled(self, amplitude: float) -> float:
        return amplitude if self.scale is None else round(float(amplitude * self.scale), _DIGITS) + 0.0


def model_and_words(source: Result | Model) -> tuple[Model, Sequence[Word]]:
    if isinstance(source, Model):
        return source, ()
    annotation = source.recording.annotation
    return source.model, annotation.words if annotation else ()


def place_of(source: Result | Model) -> str:
    """How messages name it."""
    return str(source.recording.path or source.recording.name) if isinstance(source, Result) else "the model"
