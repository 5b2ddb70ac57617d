"""Models in equal steps: over one change or a full grid of several, or from one model to another."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from numbers import Integral, Real
from typing import Any, NamedTuple

import numpy as np

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError, UsageError, unknown_name
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.numbers import number
from praat_fujisaki.core.types import Span
from praat_fujisaki.stimuli.changing import QUANTITIES, Change, subject_of
from praat_fujisaki.stimuli.choosing import Choice
from praat_fujisaki.stimuli.mixing import mixed

MIX = "mix"
_OF_THE_WHOLE = (MIX, "fb", "transpose")
_PLACE = ("commands", "time_range", "word")
EXAMPLE = "height 0 6 steps=3 word=today"
_MOST_STEPS = 999
_DIGITS = 9


class Level(NamedTuple):
    """A stimulus's place along one factor; `step` counts from 1."""

    factor: str
    step: int
    value: float


class Step(NamedTuple):
    model: Model
    levels: tuple[Level, ...]
    description: str


@dataclass(frozen=True)
class Factor:
    """`quantity` runs from one of the `ends` to the other. For "mix" it is the share of a second model."""

    quantity: str
    ends: Span
    steps: int
    choice: Choice = field(default_factory=Choice)

    def __post_init__(self) -> None:
        if not isinstance(self.steps, Integral) or not 2 <= self.steps <= _MOST_STEPS:
            raise UsageError(f"steps={self.steps} must be a whole number from 2 to {_MOST_STEPS}; 7 is usual.")
        if self.ends[0] == self.ends[1]:
            raise UsageError(f"{self.quantity} is {self.ends[0]:g} at both ends, so all steps would be the same.")

    @property
    def values(self) -> list[float]:
        """Equal steps; those of Fb are equal in semitones, as the others are."""
        spaced = np.geomspace if self.quantity == "fb" else np.linspace
        return [round(float(value), _DIGITS) + 0.0 for value in spaced(*self.ends, self.steps)]


@dataclass(frozen=True)
class Continuum:
    """Every combination of the steps of the `factors`. `add` puts a new command in at `choice`, to be varied."""

    factors: tuple[Factor, ...]
    choice: Choice = field(default_factory=Choice)
    add: str | None = None
    to: Model | None = None

    def __post_init__(self) -> None:
        if (count := math.prod(factor.steps for factor in self.factors)) > _MOST_STEPS:
            raise UsageError(f"This grid has {count} stimuli, and {_MOST_STEPS} is the limit. Take fewer steps.")
        if len({(factor.quantity, factor.choice) for factor in self.factors}) < len(self.factors):
            raise UsageError("Two factors vary the same quantity of the same commands. Give one its own word.")
        for corner in product(*(factor.ends for factor in self.factors)):
            self._changes(corner)
        if self.choice != Choice() and not self.add and all(f.quantity in _OF_THE_WHOLE for f in self.factors):
            what = (
                "A continuum between two models moves every command" if self.to else "Fb belongs to the whole utterance"
            )
            raise UsageError(f"{what}, not only {'' if self.to else 'to '}{self.choice}. Leave that choice out.")

    @classmethod
    def asked(cls, steps: int, *, add: str | None = None, by: Sequence[str] = (), **what: Any) -> Continuum:
        """From the keywords of `continuum`. Each entry of `by` is a further factor."""
        choice = _choice(what) or Choice()
        factors = _factors(what, steps, choice)
        factors += [_further_factor(text, steps, choice) for text in by if text.strip()]
        if not factors:
            raise UsageError(f"Say what varies. Give one or more of: {', '.join(QUANTITIES)}, remove, to.")
        return cls(tuple(factors), choice, add, None if what.get("to") is None else subject_of(what["to"]).model)

    @property
    def names(self) -> list[str]:
        """The factors by their quantities; one that comes again is numbered, as in height2."""
        seen: Counter[str] = Counter()
        names = []
        for factor in self.factors:
            seen[factor.quantity] += 1
            names.append(factor.quantity + (str(seen[factor.quantity]) if seen[factor.quantity] > 1 else ""))
        return names

    @property
    def quantity(self) -> str:
        return " by ".join(self.names)

    def of(self, model: Model, words: Sequence[Word] = (), contour: Contour | None = None) -> list[Step]:
        """The last factor runs fastest."""
        if self.to is not None and mixed(model, self.to, 0, in_order=True) == mixed(model, self.to, 1, in_order=True):
            raise InputError("the two models are the same, so all steps would be", "Change one of them first.")
        axes = [
            [Level(name, step, value) for step, value in enumerate(factor.values, 1)]
            for name, factor in zip(self.names, self.factors, strict=True)
        ]
        return [self._step(levels, model, words, contour) for levels in product(*axes)]

    def _step(self, levels: tuple[Level, ...], model: Model, words: Sequence[Word], contour: Contour | None) -> Step:
        parts = []
        if self.to is not None:
            share = next(level.value for level in levels if level.factor == MIX)
            model = mixed(model, self.to, share, in_order=True)
            parts.append(f"{100 * share:.4g} % of the way to the second model")
        for change in self._changes([level.value for level in levels]):
            model = change.of(model, words, contour)
            parts.append(str(change))
        return Step(model, levels, "; ".join(parts))

    def _changes(self, values: Sequence[float]) -> list[Change]:
        """One for each choice of commands. A new command comes last, so that no other choice takes it in."""
        keywords: dict[Choice, dict[str, Any]] = defaultdict(dict)
        for factor, value in zip(self.factors, values, strict=True):
            if factor.quantity != MIX:
                keywords[factor.choice][factor.quantity] = value
        if self.add:
            keywords[self.choice] = {**keywords.pop(self.choice, {}), "add": self.add}
        return [Change(choice=choice, **own) for choice, own in keywords.items()]


def _choice(keywords: Mapping[str, Any]) -> Choice | None:
    if all(keywords.get(name) is None for name in _PLACE):
        return None
    return Choice(keywords.get("commands") or "all", keywords.get("time_range"), keywords.get("word"))


def _factors(keywords: Mapping[str, Any], steps: int, choice: Choice) -> list[Factor]:
    """In a fixed order, so that every front end gives the same grid."""
    known = ("to", "remove", *QUANTITIES)
    for name in keywords.keys() - {*known, *_PLACE}:
        raise unknown_name("quantity", name, (*known, *_PLACE))
    factors = []
    for name in known:
        value = keywords.get(name)
        if value is None or value is False:
            continue
        quantity, ends = {"to": (MIX, (0.0, 1.0)), "remove": ("scale", (1.0, 0.0))}.get(name) or (
            name,
            _ends(name, value),
        )
        factors.append(Factor(quantity, ends, steps, Choice() if quantity in _OF_THE_WHOLE else choice))
    return factors


def _further_factor(text: str, steps: int, choice: Choice) -> Factor:
    """From text such as `EXAMPLE`. What it does not say is as for the other factors."""
    head, *rest = re.split(r"\s+(\w+)\s*=\s*", text.strip())
    own = dict(zip(rest[::2], rest[1::2], strict=True))
    for name in own.keys() - {"steps", "word", "commands", "range"}:
        raise unknown_name(f"part of '{text}':", name, ("steps", "word", "commands", "range"))
    try:
        quantity, first, last = head.split()
        ends, steps = (number(first), number(last)), int(own.get("steps", steps))
        span = tuple(map(number, own["range"].split())) if "range" in own else None
    except ValueError:
        raise UsageError(f"'{text}' is no factor. Give a quantity, its two ends and so on: '{EXAMPLE}'.") from None
    if quantity.lower() not in QUANTITIES:
        raise unknown_name("quantity", quantity, QUANTITIES)
    return _factors({quantity.lower(): ends}, steps, _choice({**own, "time_range": span}) or choice)[0]


def _ends(name: str, value: Any) -> Span:
    ends = tuple(value) if hasattr(value, "__iter__") else ()
    if len(ends) != 2 or not all(isinstance(end, Real) for end in ends):
        raise UsageError(f"{name}={value!r} must be two numbers: its value at the first and at the last step.")
    return float(ends[0]), float(ends[1])
