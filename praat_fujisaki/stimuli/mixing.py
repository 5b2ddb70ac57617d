"""A model that lies part of the way between two others on one time axis."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

from praat_fujisaki.core.model import Accent, Model, Phrase

_Command = TypeVar("_Command", Phrase, Accent)
_PHRASES_APART = 0.4  # Seconds. Commands that lie further apart are no counterparts.
_ACCENTS_APART = 0.05  # The same for the gap between two accents.
_DIGITS = 9


def counterparts(first: Sequence[_Command], second: Sequence[_Command]) -> dict[int, int]:
    """For each command of `first` that has one, the index of its counterpart in `second`. The nearest pairs win."""
    pairs = ((_distance(a, b), i, j) for i, a in enumerate(first) for j, b in enumerate(second))
    found: dict[int, int] = {}
    for _, i, j in sorted(pair for pair in pairs if pair[0] < math.inf):
        if all(i != k and j != m and (i < k) == (j < m) for k, m in found.items()):
            found[i] = j
    return found


def mixed(first: Model, second: Model, share: float, *, in_order: bool = False) -> Model:
    """Counterparts move towards each other, and a command without one fades out or in.

    With `in_order`, equally many commands of a kind are paired in time order, however far apart they lie.
    """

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
        tuple(phrase(*pair) for pair in _pairs(first.phrases, second.phrases, share, in_order)),
        tuple(accent(*pair) for pair in _pairs(first.accents, second.accents, share, in_order)),
    )


def _pairs(
    first: Sequence[_Command], second: Sequence[_Command], share: float, in_order: bool
) -> list[tuple[_Command, _Command]]:
    """A lone command is paired with a silent copy of itself, and left out at the end where it is silent."""
    if in_order and len(first) == len(second):
        return list(zip(first, second, strict=True))
    found = counterparts(first, second)
    pairs = [(first[i], second[j]) for i, j in found.items()]
    if share != 1:
        pairs += [(a, _silent(a)) for i, a in enumerate(first) if i not in found]
    if share != 0:
        pairs += [(_silent(b), b) for j, b in enumerate(second) if j not in found.values()]
    return pairs


def _silent(command: Any) -> Any:
    return replace(command, ap=0.0) if isinstance(command, Phrase) else replace(command, aa=0.0)


def _distance(a: Any, b: Any) -> float:
    """Between two commands of one kind; infinite if they are no counterparts."""
    if isinstance(a, Phrase):
        return abs(a.t0 - b.t0) if abs(a.t0 - b.t0) <= _PHRASES_APART else math.inf
    gap = max(a.t1, b.t1) - min(a.t2, b.t2)
    return abs(a.t1 - b.t1) + abs(a.t2 - b.t2) if gap <= _ACCENTS_APART else math.inf
