"""The units in which other programs write F0, by the names that `--f0-unit` takes."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.errors import unknown_name
from praat_fujisaki.core.types import Floats


class Unit(NamedTuple):
    description: str
    to_hertz: Callable[[Floats], Floats]


_FIXED = {
    "hz": Unit("Hz", lambda values: values),
    "khz": Unit("kHz", lambda values: 1000 * values),
    "midi": Unit("MIDI note numbers", lambda values: 440 * 2 ** ((values - 69) / 12)),
    "mel": Unit("mel, 2595 log10(1 + f/700)", lambda values: 700 * (10 ** (values / 2595) - 1)),
    "mel-praat": Unit("Praat's mel, 550 ln(1 + f/550)", lambda values: 550 * np.expm1(values / 550)),
    "ln": Unit("the natural logarithm of Hz", np.exp),
    "log10": Unit("log10 of Hz", lambda values: 10**values),
    "log2": Unit("log2 of Hz", np.exp2),
}
_INTERVALS = {"st": ("semitones", 12), "cents": ("cents", 1200)}
F0_UNITS = (*_FIXED, "st1", "st100", "cents10")


def f0_unit(name: str) -> Unit:
    """Semitones and cents may have any reference: "st27.5" is semitones re 27.5 Hz."""
    if name in _FIXED:
        return _FIXED[name]
    match = re.fullmatch(r"(st|cents)(\d+(?:\.\d+)?)", name)
    if match is None or float(match[2]) == 0:
        raise unknown_name("F0 unit", name, F0_UNITS)
    (steps, per_octave), reference = _INTERVALS[match[1]], float(match[2])
    return Unit(f"{steps} re {reference:g} Hz", lambda values: reference * 2 ** (values / per_octave))
