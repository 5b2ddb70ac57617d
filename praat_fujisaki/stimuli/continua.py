"""Models in equal steps: over one change, or from one model to another."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from numbers import Integral, Real
from typing import Any, NamedTuple

import numpy as np

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.errors import InputError, UsageError, unknown_name
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.types import Span
from praat_fujisaki.stimuli.changing import QUANTITIES, Change, model_and_words
from praat_fujisaki.stimuli.choosing import Choice

_MOST_STEPS = 999
_DIGITS = 9


class Step(NamedTuple):
    """`value` is the quantity that varies; between two models it is the share of the second, from 0 to 1."""

    model: Model
    value: float
    description: str


@dataclass(frozen=True)
class Continuum:
    """`quantity` runs from one of the `ends` to the other. It is "mix" if the steps lead `to` another model."""

    steps: int
    quantity: str
    ends: Span
    choice: Choice = field(default_factory=Choice)
    to: Model | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.steps, Integral) or not 2 <= self.steps <= _MOST_STEPS:
            raise UsageError(f"steps={self.steps} must be a whole number from 2 to {_MOST_STEPS}; 7 is usual.")
        if self.to is not None and self.choice != Choice():
            raise UsageError(f"A continuum between two models moves every command, not only {self.choice}.")
        if self.to is None:
            for value in self.ends:
                self._change(value)
        if self.ends[0] == self.ends[1]:
            raise UsageError(f"{self.quantity} is {self.ends[0]:g} at both ends, so all steps would be the same.")

    @classmethod
    def asked(
        cls, steps: int, *, commands: str = "all", time_range: Span | None = None, word: str | None = None, **what: Any
    ) -> Continuum:
        """From the keywords of `continuum`."""
        known = (*QUANTITIES, "remove", "to")
        for name in what.keys() - set(known):
            raise unknown_name("quantity", name, known)
        given = {name: value for name, value in what.items() if value is not None and value is not False}
        if len(given) != 1:
            found = f", not {' and '.join(given)}" if given else ""
            raise UsageError(f"A continuum varies one thing{found}. Give one of: {', '.join(known)}.")
        ((name, value),) = given.items()
        choice = Choice(commands, time_range, word)
        if name == "to":
            return cls(steps, "mix", (0.0, 1.0), choice, model_and_words(value)[0])
        if name == "remove":
            return cls(steps, "scale", (1.0, 0.0), choice)
        ends = tuple(value) if hasattr(value, "__iter__") else ()
        if len(ends) != 2 or not all(isinstance(end, Real) for end in ends):
            raise UsageError(f"{name}={value!r} must be two numbers: its value at the first and at the last step.")
        return cls(steps, name, (float(ends[0]), float(ends[1])), choice)

    @property
    def values(self) -> list[float]:
        """Equal steps; those of Fb are equal in semitones, as the others are."""
        spaced = np.geomspace if self.quantity == "fb" else np.linspace
        return [round(float(value), _DIGITS) + 0.0 for value in spaced(*self.ends, self.steps)]

    def of(self, model: Model, words: Sequence[Word] = ()) -> list[Step]:
        if self.to is None:
            changes = {value: self._change(value) for value in self.values}
            return [Step(change.of(model, words), value, str(change)) for value, change in changes.items()]
        _require_match(model, self.to)
        return [
            Step(_mixed(model, self.to, share), share, f"{100 * share:.4g} % of the way to the second model")
            for share in self.values
        ]

    def _change(self, value: float) -> Change:
        keywords: dict[str, Any] = {self.quantity: value}
        return Change(choice=self.choice, **keywords)


def _require_match(first: Model, second: Model) -> None:
    counts = [f"{len(model.phrases)} phrase and {len(model.accents)} accent commands" for model in (first, second)]
    if counts[0] != counts[1]:
        raise InputError(
            f"the commands do not match: the first model has {counts[0]}, the second {counts[1]}",
            "Where one lacks a command, add it there with amplitude 0.",
        )
    if _mixed(first, second, 0) == _mixed(first, second, 1):
        raise InputError("the two models are the same, so all steps would be", "Change one of them first.")


def _mixed(first: Model, second: Model, share: float) -> Model:
    """Commands are paired in time order."""

    def between(a: float, b: float) -> float:
        return round(a + share * (b - a), _DIGITS) + 0.0

    def phrase(a: Phrase, b: Phrase) -> Phrase:
        alpha = between(a.alpha or first.alpha, b.alpha or second.alpha) if a.alpha or b.alpha else None
        return replace(a, t0=between(a.t0, b.t0), ap=between(a.ap, b.ap), alpha=alpha, certainty=None)

    def accent(a: Accent, b: Accent) -> Accent:
        beta = between(a.beta or first.beta, b.beta or second.beta) if a.beta or b.beta else None
        t1, t2, aa = between(a.t1, b.t1), between(a.t2, b.t2), between(a.aa, b.aa)
        return replace(a, t1=t1, t2=t2, aa=aa, beta=beta, certainty=None)

    return Model(
        round(first.fb * (second.fb / first.fb) ** share, _DIGITS),
        between(first.alpha, second.alpha),
        between(first.beta, second.beta),
        between(first.gamma, second.gamma),
        tuple(map(phrase, first.phrases, second.phrases)),
        tuple(map(accent, first.accents, second.accents)),
    )
