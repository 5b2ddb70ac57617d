"""Everything that a user can choose about a fit. The command line, TOML files and Python use these names."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, fields
from numbers import Integral, Real
from typing import Any

from praat_fujisaki.core.errors import UsageError, unknown_name
from praat_fujisaki.core.f0_units import F0_UNITS, f0_unit
from praat_fujisaki.core.learned import Prototype, checked_prototype
from praat_fujisaki.core.parameters import check_fields, declared, numpydoc, parameter

TIER_ROLES = ("words", "phones", "syllables", "stress", "class", "tones", "breaks", "anchors")
TIME_UNITS = {"s": 1.0, "ms": 0.001}

# The groups of settings. A method gets a setting of the group OPTIONS if its own Settings has a field of that name.
READING = "reading the input"
TABLE = "a table of F0 as input"
METHOD = "the method"
OPTIONS = "options of some methods"
CONSTANTS = "constants"


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The choices for one fit. Each is also a keyword of `fit` and of the functions that read a recording."""

    method: str = parameter("joint", "the estimator", unit="NAME", group=METHOD)
    language: str = parameter(
        "unknown", "a code or a name, for stress, function words and tones", unit="CODE", group=READING
    )
    pitch_floor: float | None = parameter(
        None, "lowest F0 to look for (default: found per recording)",
        unit="HZ", least=20, most=2000, usual=75, group=READING,
    )  # fmt: skip
    pitch_ceiling: float | None = parameter(
        None, "highest F0 to look for (default: found per recording)",
        unit="HZ", least=50, most=4000, usual=600, group=READING,
    )  # fmt: skip
    channel: int | None = parameter(None, "use this channel only, counting from 1 (left)", least=1, group=READING)
    start: float | None = parameter(
        None, "use the recording from this time; times stay those of the whole", unit="SECONDS", usual=0, group=READING
    )
    end: float | None = parameter(None, "use the recording up to this time", unit="SECONDS", usual=10, group=READING)
    time_column: str | int | None = parameter(
        None, "the heading or number of the times (default: from the headings)", unit="COLUMN", group=TABLE
    )
    f0_column: str | int | None = parameter(
        None, "the heading or number of F0 (default: from the headings)", unit="COLUMN", group=TABLE
    )
    voicing_column: str | int | None = parameter(
        None, "true or at least 0.5 where voiced; 'none' to use no such column", unit="COLUMN", group=TABLE
    )
    time_unit: str | None = parameter(
        None, f"the unit of the times: {' or '.join(TIME_UNITS)}", unit="UNIT", group=TABLE
    )
    f0_unit: str | None = parameter(
        None, f"the unit of F0: {', '.join(F0_UNITS)}; st100 means semitones re 100 Hz", unit="UNIT", group=TABLE
    )
    no_text: bool = parameter(False, "use no TextGrid and no transcript", group=READING)
    text: str | None = parameter(None, "what is said in the recording, to be aligned", unit="WORDS", group=READING)
    transcript: str | None = parameter(
        None, "a transcript, a folder of them, a table of file and text, or a list of prompts (default: NAME.txt)",
        unit="FILE|FOLDER", names="file", group=READING,
    )  # fmt: skip
    spelling: str | None = parameter(
        None, "read the transcript by this language's spelling, if its own is not known", unit="CODE", group=READING
    )
    pronunciations: str | None = parameter(
        None, "for aligning: on each line a word and its sounds in IPA", names="file", group=READING
    )
    tiers: Mapping[str, str | int] = parameter(
        {}, f"the name or number of the tier for a role; roles: {', '.join(TIER_ROLES)}",
        unit="ROLE=TIER", flags=("--tier",), group=READING,
    )  # fmt: skip
    speaker: str | None = parameter(
        None, "the speaker to fit, in a dialogue (default: each)", unit="NAME", group=READING
    )
    speaker_channels: bool = parameter(False, "each channel holds another speaker", group=READING)
    items: str | None = parameter(
        None, "make each labelled interval of this tier an utterance", unit="TIER", group=READING, label="Tier of items"
    )
    function_words: str | None = parameter(None, "more function words, one per line", names="file", group=READING)
    tone_table: str | None = parameter(
        None, "for a tone language other than Mandarin: a table of tone, early, late", names="file", group=READING
    )
    negative_accents: bool = parameter(False, "allow accent commands below zero", group=OPTIONS)
    alpha: float | None = parameter(
        None, "fix the phrase constant", unit="PER_S", least=0.1, most=20, usual=3, group=CONSTANTS
    )
    beta: float | None = parameter(
        None, "fix the accent constant", unit="PER_S", least=2, most=200, usual=20, group=CONSTANTS
    )
    gamma: float | None = parameter(
        None, "fix the ceiling of the accent response, as a share of its full height",
        least=0.1, most=1, usual=0.9, group=CONSTANTS,
    )  # fmt: skip
    fb: float | None = parameter(
        None, "fix the base frequency", unit="HZ", least=10, most=2000, usual=80, group=CONSTANTS
    )
    detail: float | None = parameter(
        None, "for joint: above 1 gives more commands and a closer fit, below 1 fewer",
        least=0.01, most=100, usual=1, group=OPTIONS,
    )  # fmt: skip
    prototype: str | Prototype | None = parameter(
        None, "for lexical and tonal: a learned prototype, or a shipped name (de-lexical)", names="file", group=OPTIONS
    )
    trained: str | None = parameter(None, "for the kameoka methods: a file from 'train'", names="file", group=OPTIONS)
    parameters: Mapping[str, Any] = parameter(
        {}, "change one of the method's own constants, by the name on its page",
        unit="NAME=VALUE", flags=("--set",), group=METHOD,
    )  # fmt: skip

    def __post_init__(self) -> None:
        for name in ("pitch_floor", "pitch_ceiling"):
            value = getattr(self, name)
            if isinstance(value, Real) and value is not False and value == 0:  # Praat's forms spell "automatic" so.
                object.__setattr__(self, name, None)
        check_fields(self)
        for name, value in self._normalised().items():
            object.__setattr__(self, name, value)
        for low, high in (("pitch_floor", "pitch_ceiling"), ("start", "end")):
            a, b = getattr(self, low), getattr(self, high)
            if a is not None and b is not None and a >= b:
                raise UsageError(f"{low} ({a:g}) must be less than {high} ({b:g}).")
        for role in self.tiers:
            if role not in TIER_ROLES:
                raise unknown_name("tier role", role, TIER_ROLES)
        if self.time_unit is not None and self.time_unit not in TIME_UNITS:
            raise unknown_name("time unit", self.time_unit, TIME_UNITS)
        if self.f0_unit is not None:
            f0_unit(self.f0_unit)

    def _normalised(self) -> dict[str, Any]:
        """Names in lower case, and the settings that may have one of several types."""
        values: dict[str, Any] = {}
        for name in ("method", "language", "time_unit", "f0_unit"):
            if getattr(self, name) is not None:
                values[name] = getattr(self, name).strip().lower()
        for name in ("time_column", "f0_column", "voicing_column"):
            column = getattr(self, name)
            if isinstance(column, Integral) and not isinstance(column, bool):
                values[name] = int(column)
            elif not isinstance(column, str | None):
                raise UsageError(f"{name}={column!r} must be a heading or a number.")
        if isinstance(self.prototype, Prototype | Mapping):
            values["prototype"] = checked_prototype(self.prototype)
        elif isinstance(self.prototype, str | os.PathLike):
            values["prototype"] = os.fspath(self.prototype)
        elif self.prototype is not None:
            raise UsageError(f"prototype={self.prototype!r} must be a file, a published name or a Prototype.")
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


def settings_among(values: Mapping[str, Any]) -> dict[str, Any]:
    """Only those that were given, so that the others can follow an earlier fit."""
    return {item.name: values[item.name] for item in fields(Settings) if item.name in values}


Settings.__doc__ = f"{Settings.__doc__}\n\nAttributes\n----------\n{numpydoc(declared(Settings))}"

# What an operation includes: the settings of reading a recording, of fitting one, and the constants alone.
OF_READING = declared(Settings, READING, TABLE)
OF_FITTING = declared(Settings, METHOD, OPTIONS, CONSTANTS)
OF_CONSTANTS = declared(Settings, CONSTANTS)
# A folder is fitted again when one of these files changes.
SETTINGS_THAT_ARE_FILES = tuple(each.name for each in declared(Settings) if each.names)
