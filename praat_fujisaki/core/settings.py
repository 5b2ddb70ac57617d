"""Everything that a user can choose about a fit. The command line, TOML files and Python use these names."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from numbers import Integral, Real
from typing import Any

from praat_fujisaki.core.errors import UsageError, unknown_name

TIER_ROLES = ("words", "phones", "syllables", "stress", "class", "tones", "breaks", "anchors")

# name: (lowest, highest, a value that works)
_RANGES = {
    "pitch_floor": (20, 2000, 75),
    "pitch_ceiling": (50, 4000, 600),
    "alpha": (0.1, 20, 3),
    "beta": (2, 200, 20),
    "gamma": (0.1, 1, 0.9),
    "fb": (10, 2000, 80),
    "detail": (0.01, 100, 1),
    "start": (-math.inf, math.inf, 0),
    "end": (-math.inf, math.inf, 10),
}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The choices for one fit; None means automatic. docs/options.md describes each."""

    method: str = "joint"
    language: str = "unknown"
    pitch_floor: float | None = None
    pitch_ceiling: float | None = None
    channel: int | None = None
    start: float | None = None
    end: float | None = None
    no_text: bool = False
    tiers: Mapping[str, str | int] = field(default_factory=dict)
    speaker: str | None = None
    function_words: str | None = None
    negative_accents: bool = False
    alpha: float | None = None
    beta: float | None = None
    gamma: float | None = None
    fb: float | None = None
    detail: float | None = None
    prototype: str | None = None
    trained: str | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, value in self._normalised().items():
            object.__setattr__(self, name, value)
        for low, high in (("pitch_floor", "pitch_ceiling"), ("start", "end")):
            a, b = getattr(self, low), getattr(self, high)
            if a is not None and b is not None and a >= b:
                raise UsageError(f"{low} ({a:g}) must be less than {high} ({b:g}).")
        for role in self.tiers:
            if role not in TIER_ROLES:
                raise unknown_name("tier role", role, TIER_ROLES)

    def _normalised(self) -> dict[str, Any]:
        values: dict[str, Any] = {name: _number(name, getattr(self, name)) for name in _RANGES}
        for name in ("method", "language"):
            values[name] = _of_type(name, getattr(self, name), str, "text").strip().lower()
        for name in ("no_text", "negative_accents"):
            _of_type(name, getattr(self, name), bool, "true or false")
        for name in ("tiers", "parameters"):
            values[name] = dict(_of_type(name, getattr(self, name), Mapping, "a table of names and values"))
        for name in ("speaker", "function_words", "prototype", "trained"):
            if getattr(self, name) is not None:
                values[name] = os.fspath(_of_type(name, getattr(self, name), (str, os.PathLike), "text"))
        if self.channel is not None:
            values["channel"] = int(_of_type("channel", self.channel, Integral, "a whole number"))
            if values["channel"] < 1:
                raise UsageError(f"channel={self.channel} must be 1 (left), 2 (right) or higher.")
        return values

    @classmethod
    def from_dict(cls, values: Mapping[str, Any]) -> Settings:
        """Settings from names and values; a misspelt name is an error."""
        known = [item.name for item in fields(cls)]
        for name in values:
            if name not in known:
                raise unknown_name("setting", name, known)
        return cls(**values)

    def to_dict(self) -> dict[str, Any]:
        """Names and plain values, as JSON can hold them."""
        return {item.name: getattr(self, item.name) for item in fields(self)}


def _of_type(name: str, value: Any, kind: Any, description: str) -> Any:
    if not isinstance(value, kind) or (isinstance(value, bool) and kind is not bool):
        raise UsageError(f"{name}={value!r} must be {description}.")
    return value


def _number(name: str, value: Any) -> float | None:
    if value is None:
        return None
    number = float(_of_type(name, value, Real, "a number"))
    if number == 0 and name.startswith("pitch_"):  # Praat's forms spell "automatic" as 0.
        return None
    low, high, usual = _RANGES[name]
    if not (math.isfinite(number) and low <= number <= high):
        allowed = f"lie between {low:g} and {high:g}" if math.isfinite(low) else "be a finite number"
        raise UsageError(f"{name}={number:g} must {allowed}; for instance {usual:g}.")
    return number
