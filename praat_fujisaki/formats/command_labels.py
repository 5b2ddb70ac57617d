"""The labels of the command tiers: written one way, and read as people type them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core import numbers
from praat_fujisaki.core.model import Accent, Model, Phrase

_LARGEST_AMPLITUDE = 20.0  # A factor of 5e8 in F0: a decimal point was forgotten.
_MINUS_SIGNS = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-")
_SPELLINGS = {"\u03b1": "alpha", "\u03b2": "beta", "\u03b3": "gamma", r"\al": "alpha", r"\be": "beta", r"\ga": "gamma"}
_NUMBER = r"[-+]?[ ]?(?:\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:e[-+]?\d+)?(?![.,]?\d)"
# As in "Ap1=0.385" or "Aa2": the command's number, not its value. "Aa0.3" and "Fb90" give values.
_INDEX = r"(?<=ap|aa)_?(?:\d+|\(\d+\)|\[\d+\])(?![.,]?\d|e[-+]?\d)|(?<=ha|ta)_?\d+(?=\ ?[=:])"
_TOKEN = re.compile(
    rf"""(?:
        (?P<lock>locked|lock|fixed|!|\((?:locked|lock|fixed)\))
      | (?P<name>alpha|beta|gamma|fb|ap|aa)(?:{_INDEX})?\ ?[=:]?\ ?(?:(?P<value>{_NUMBER})(?:\ ?(?:hz|1?/s))?|\?+|auto)?
      | (?P<bare>{_NUMBER})(?:\ ?hz)?
      | \?+
    )(?:[;,](?!\d)|\ )*""",
    re.VERBOSE,
)


class Label(NamedTuple):
    """The values that a label gives, by lower-case name; one that is still to be estimated is absent."""

    values: Mapping[str, float]
    locked: bool


class LabelError(ValueError):
    """Why a label cannot be read; the caller knows its tier and time."""


def phrase_label(phrase: Phrase) -> str:
    return _label({"Ap": phrase.ap, "alpha": phrase.alpha}, phrase.locked)


def accent_label(accent: Accent) -> str:
    return _label({"Aa": accent.aa, "beta": accent.beta}, accent.locked)


def model_label(model: Model) -> str:
    return _label({"Fb": model.fb, "alpha": model.alpha, "beta": model.beta, "gamma": model.gamma}, False)


def decimal(value: float) -> str:
    """A number in full, without an exponent or the dust of binary fractions."""
    return np.format_float_positional(round(float(value), 10) + 0.0, trim="0")


def parse(label: str, names: tuple[str, ...]) -> Label:
    """Read a label that may give the values in `names`; a bare number is the first of them."""
    text = _plain(label)
    values: dict[str, float] = {}
    locked, position = False, 0
    while position < len(text):
        token = _TOKEN.match(text, position)
        if token is None:
            raise LabelError(f"'{text[position:]}' is not understood")
        position = token.end()
        name, number = token["name"] or names[0], token["value"] or token["bare"]
        locked = locked or bool(token["lock"])
        if name not in names:
            raise LabelError(f"{_shown(name)} does not belong on this tier")
        if number is not None:
            if name in values:
                raise LabelError(f"it gives {_shown(name)} twice")
            values[name] = _checked(name, numbers.number(number.replace(" ", "")))
    return Label(values, locked)


def names_value(label: str, name: str) -> bool:
    """Whether the label spells out `name=`, as no other kind of annotation does."""
    return re.search(rf"(?<![a-z]){name}(?:_?\d+)? ?=", _plain(label)) is not None


def _label(values: Mapping[str, float | None], locked: bool) -> str:
    words = [f"{name}={decimal(value)}" for name, value in values.items() if value is not None]
    return " ".join([*words, "locked"] if locked else words)


def _plain(label: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", label).translate(_MINUS_SIGNS).lower().split())
    for spelling, name in _SPELLINGS.items():
        text = text.replace(spelling, name)
    return text


def _shown(name: str) -> str:
    return name.capitalize() if len(name) == 2 else name


def _checked(name: str, value: float) -> float:
    if name in ("ap", "aa"):
        if abs(value) > _LARGEST_AMPLITUDE:
            raise LabelError(f"{value:g} is far too large for an amplitude, which is in ln F0 units and mostly under 1")
    elif not 0 < value < float("inf"):
        raise LabelError(f"{_shown(name)} must be above 0")
    elif name == "gamma" and value > 1:
        raise LabelError("gamma must be at most 1")
    return value
