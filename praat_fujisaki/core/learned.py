"""What methods learn from examples: prototypes for lexical and tonal, and command statistics for kameoka."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, NamedTuple

from praat_fujisaki.core.errors import UsageError, unknown_name

METHODS = ("lexical", "tonal")
_POSITIVE = ("alpha", "beta", "gamma", "fb", "duration")


class Prototype(NamedTuple):
    """Constants, and mean commands relative to their text events (Torres et al., 2014).

    Attributes
    ----------
    method : {"lexical", "tonal"}
        The method that it was made for.
    alpha, beta, gamma, fb : float
        The constants, as in `Model`.
    ap, aa : float
        The amplitudes of a phrase and of an accent command, in ln F0 units.
    t0r : float
        A phrase command's time after the start of its phrase, in seconds.
    t1r, end_t1r : float
        An accent command's onset after its stress or pitch accent, and after the end of its phrase, in seconds.
    duration : float
        An accent command's T2 - T1, in seconds.
    """

    method: str
    alpha: float
    beta: float
    gamma: float
    fb: float
    ap: float
    t0r: float
    aa: float
    t1r: float
    end_t1r: float
    duration: float


def checked_prototype(given: Prototype | Mapping[str, Any]) -> Prototype:
    """A prototype that a user has made, or the table of its fields that a result's settings hold."""
    values = dict(given._asdict() if isinstance(given, Prototype) else given)
    if set(values) != set(Prototype._fields):
        raise UsageError(f"A prototype has these fields, and no others: {', '.join(Prototype._fields)}.")
    method = values.pop("method")
    if method not in METHODS:
        raise unknown_name("method with a prototype:", str(method), METHODS)
    for name, value in values.items():
        if not isinstance(value, Real) or not math.isfinite(value):
            raise UsageError(f"The prototype's {name}={value!r} must be a number.")
        if name in _POSITIVE and value <= 0:
            raise UsageError(f"The prototype's {name}={value!r} must be above 0.")
    return Prototype(method, **{name: float(value) for name, value in values.items()})


# The columns of Table 1, which gives one T1r for both kinds of accent, and no gamma.
PUBLISHED = {
    "de-tonal-manual": Prototype("tonal", 0.95, 20.3, 0.9, 50.0, 1.13, -0.1, 0.3, -0.045, -0.045, 0.24),
    "de-tonal": Prototype("tonal", 2.0, 20.0, 0.9, 50.0, 0.75, -0.5, 0.4, -0.1, -0.1, 0.3),
    "de-lexical": Prototype("lexical", 2.0, 20.0, 0.9, 50.0, 0.75, -0.5, 0.4, -0.1, -0.1, 0.3),
    "en-lexical": Prototype("lexical", 2.0, 20.0, 0.9, 60.0, 1.0, -0.5, 0.34, -0.1, -0.1, 0.3),
    "es-tonal": Prototype("tonal", 2.0, 20.0, 0.9, 100.0, 0.8, -0.5, 0.4, -0.15, -0.15, 0.25),
    "es-lexical": Prototype("lexical", 2.0, 20.0, 0.9, 100.0, 0.8, -0.5, 0.4, -0.15, -0.15, 0.3),
    "es-lexical-db2": Prototype("lexical", 2.0, 20.0, 0.9, 100.0, 0.75, -0.5, 0.33, -0.1, -0.1, 0.25),
}


def default_prototype(method: str, language: str) -> Prototype:
    """The published one for the language, or else the German one, whose values most columns share."""
    code = re.split("[-_]", language)[0]
    return PUBLISHED.get(f"{code}-{method}", PUBLISHED[f"de-{method}"])


@dataclass(frozen=True)
class Durations:
    """`chances[i]` is the probability of lasting `i + 1` frames of 10 ms.

    The last one is that of lasting so long or longer: from there on, each frame has a successor with probability
    `persistence`, so that no pause is too long for the model.
    """

    chances: tuple[float, ...]
    persistence: float


@dataclass(frozen=True, repr=False)
class CommandStatistics:
    """The durations of the command HMM's states, its one free transition, and the magnitudes that samples take.

    `before_phrase` (state r0) runs from an accent's end to a phrase command, and `before_accent` (r1) from any
    command to an accent. `phrase_chance` is the probability that a phrase command comes next after an accent.
    The magnitudes are equally likely values of Ap and Aa. `source` says what all this was learned from.
    """

    before_phrase: Durations
    before_accent: Durations
    accent: Durations
    phrase_chance: float
    phrase_magnitudes: tuple[float, ...]
    accent_magnitudes: tuple[float, ...]
    source: str

    def __repr__(self) -> str:
        return f"<CommandStatistics from {self.source}>"
