"""Everything that a user can choose about a fit. The command line, TOML files and Python use these names."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from numbers import Integral, Real
from typing import Any

from praat_fujisaki.core.errors import UsageError, unknown_name
from praat_fujisaki.core.f0_units import f0_unit
from praat_fujisaki.core.learned import Prototype, checked_prototype

TIER_ROLES = ("words", "phones", "syllables", "stress", "class", "tones", "breaks", "anchors")
TIME_UNITS = {"s": 1.0, "ms": 0.001}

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
    """The choices for one fit. Each is also a keyword of `fit` and of the functions that read a recording.

    Attributes
    ----------
    method : str, default "joint"
        The estimator; `praat-fujisaki fit --help` lists them.
    language : str, default "unknown"
        A code such as "en", "de", "es", "pt", "ja" or "zh", for stress, function words and tones.
    pitch_floor, pitch_ceiling : float, optional
        The range to track F0 in, in Hz. By default it is found per recording.
    channel : int, optional
        One channel only, counting from 1.
    start, end : float, optional
        A part of the recording, in seconds. Times stay those of the whole.
    time_column, f0_column : str or int, optional
        In a table of F0, the heading or number (from 1) of that column. By default the headings tell.
    voicing_column : str or int, optional
        In a table of F0, the column that is true or at least 0.5 where there is voice; "none" for no column.
    time_unit : str, optional
        The unit of a table's times: "s" or "ms".
    f0_unit : str, optional
        The unit of a table's F0: "hz", "khz", "midi", "mel", "mel-praat", "ln", "log10", "log2", or "st" or "cents"
        with the reference in Hz, as in "st100".
    no_text : bool, default False
        Use no TextGrid.
    tiers : dict, optional
        The name or number of the tier for a role, as in ``{"words": "ORT"}``.
    speaker : str, optional
        The speaker to fit, in a TextGrid with several.
    function_words : path, optional
        A file of more function words, one per line.
    tone_table : path, optional
        A table of a tone language's tones, with the polarity of each one's early and late command. Mandarin's is
        built in.
    negative_accents : bool, default False
        Allow accent commands below zero.
    alpha, beta : float, optional
        Fix the phrase or the accent constant, in 1/s.
    gamma : float, optional
        Fix the ceiling of the accent response, as a share of its full height.
    fb : float, optional
        Fix the base frequency, in Hz.
    detail : float, optional
        For "joint", a factor: above 1 gives more commands and a closer fit, below 1 fewer.
    prototype : Prototype, path or str, optional
        For "lexical" and "tonal": what `learn_prototype` returned or wrote, or a published name such as "de-lexical".
    trained : path, optional
        For the kameoka methods: a file that `train` wrote.
    parameters : dict, optional
        Constants of the method, by the names on its page.
    """

    method: str = "joint"
    language: str = "unknown"
    pitch_floor: float | None = None
    pitch_ceiling: float | None = None
    channel: int | None = None
    start: float | None = None
    end: float | None = None
    time_column: str | int | None = None
    f0_column: str | int | None = None
    voicing_column: str | int | None = None
    time_unit: str | None = None
    f0_unit: str | None = None
    no_text: bool = False
    tiers: Mapping[str, str | int] = field(default_factory=dict)
    speaker: str | None = None
    function_words: str | None = None
    tone_table: str | None = None
    negative_accents: bool = False
    alpha: float | None = None
    beta: float | None = None
    gamma: float | None = None
    fb: float | None = None
    detail: float | None = None
    prototype: str | Prototype | None = None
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
        for name in ("speaker", "function_words", "tone_table", "trained"):
            if getattr(self, name) is not None:
                values[name] = os.fspath(_of_type(name, getattr(self, name), (str, os.PathLike), "text"))
        if isinstance(self.prototype, Prototype | Mapping):
            values["prototype"] = checked_prototype(self.prototype)
        elif self.prototype is not None:
            kinds = "a file, a published name or a Prototype"
            values["prototype"] = os.fspath(_of_type("prototype", self.prototype, (str, os.PathLike), kinds))
        if self.channel is not None:
            values["channel"] = int(_of_type("channel", self.channel, Integral, "a whole number"))
            if values["channel"] < 1:
                raise UsageError(f"channel={self.channel} must be 1 (left), 2 (right) or higher.")
        return values | self._table_choices()

    def _table_choices(self) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for name in ("time_column", "f0_column", "voicing_column"):
            if getattr(self, name) is not None:
                column = _of_type(name, getattr(self, name), (str, Integral), "a heading or a number")
                values[name] = column if isinstance(column, str) else int(column)
        for name in ("time_unit", "f0_unit"):
            if getattr(self, name) is not None:
                values[name] = _of_type(name, getattr(self, name), str, "text").strip().lower()
        if values.get("time_unit", "s") not in TIME_UNITS:
            raise unknown_name("time unit", values["time_unit"], TIME_UNITS)
        if "f0_unit" in values:
            f0_unit(values["f0_unit"])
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
        values = {item.name: getattr(self, item.name) for item in fields(self)}
        if isinstance(self.prototype, Prototype):
            values["prototype"] = self.prototype._asdict()
        return values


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
