"""What the headings of a table mean: which columns hold time, F0 and voicing, and in which units."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from praat_fujisaki.core.errors import InputError, first_few
from praat_fujisaki.core.f0_units import Unit, f0_unit
from praat_fujisaki.core.settings import TIME_UNITS, Settings
from praat_fujisaki.core.types import Floats


def _word(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])")


# Headings are matched in lower case. docs/inputs.md lists the programs that write them.
TIME = re.compile(r"time|zeit|tiempo|temp[os]|^(t|s|ms|secs?|seconds?)(?![a-z])")
_PLAIN_TIME = re.compile(
    r"(actual|frame|real|abs)?[ _.]?(time|t|zeit|tiempo|temp[os])s?[\W_]*(m?s|m?secs?|seconds?)?\W*"
)
_SCALED_TIME = re.compile(r"norm|percent|prop|pct|%")
_MILLISECONDS = re.compile(r"(?<![a-z])(ms|msec|millisec\w*)(?![a-z])|timems")
F0 = re.compile(r"f_?[0o₀](?![a-z])|f0|pitch|hz|hertz|fre[qc]|tonh|semiton|midi|(?<![a-z])(st|mel|cents?)(?![a-z])")
_NAMED_F0 = re.compile(r"f_?0|pitch")
_PLAIN_F0 = re.compile(r"(f_?0|pitch|f0final|frequency)(_sma)?[\W_]*(hz)?\W*")
_OTHER_MEASURE = re.compile(
    r"intens|loud|energ|ampl|formant|bandw|jitter|shimmer|harmonicity|centroid|gravity|veloc|slope|delta|durat"
    r"|(?<![a-z0-9])([fbh][1-6](?!\d)|(db|spl|rms|hnr|cpp|cog|mfcc)(?![a-z]))"
)
_VOICING_FLAG = re.compile(r"(is[ _.]?)?voiced([ _.]?flag)?|voicing([ _.]?flag)?|v[/_]?uv")
_CONFIDENCE = re.compile(r"((f0|pitch)[ _.]?)?(confidence|conf|periodicity)")
# Trackers that write these also mark unvoiced frames in F0, by a rule better than any threshold.
_PROBABILITY = re.compile(r"(voic(ed?|ing).?(prob|final).*|prob.*voic.*|pov|((f0|pitch)[ _.]?)?strength)")
_UNNAMED = re.compile(r"([xy]|v|col|column|var|value|values)?[ _.]?\d*")

_REFERENCE = re.compile(r"(?:(?:re|ref|from|st|semitones?|cents?)[\W_]*)(\d+(?:\.\d+)?)|(\d+(?:\.\d+)?)\s*hz")
_SEMITONES = re.compile(r"semiton|halbt|(?<![a-z])st(?![a-z])")
_CENTS = _word("cents?")
# Where a heading leaves the unit open, it is the only one of these that gives a speaking voice.
_UNITS = (
    (re.compile("midi"), ("midi",)),
    (_SEMITONES, ("st1", "midi", "st27.5", "st50", "st100", "st200", "st440")),
    (_CENTS, ("cents1", "cents10", "cents55", "cents100", "cents440")),
    (_word("mels?|f0mel"), ("mel", "mel-praat")),
    (_word("khz"), ("khz",)),
    (re.compile("log_?10"), ("log10",)),
    (re.compile("log_?2"), ("log2",)),
    (_word("ln|lnf0"), ("ln",)),
    (re.compile(r"(?<![a-z])(log|lf0)"), ("ln", "log10", "log2")),
    (re.compile(r"(?<![a-z])(erb|bark|z)(?![a-z])|z.?scor|norm"), ()),
)
_SPEAKING_VOICE = (60.0, 500.0)  # A median F0, in Hz.
_AUDIBLE_VOICE = (20.0, 5000.0)
_VOICED_FROM = 0.5
_NAME_THEM = "Name them with --time-column and --f0-column, or head them 'time' and 'f0'."


class Columns(NamedTuple):
    """Indices into `headings`, in which a column without a heading has ""."""

    headings: Sequence[str]
    time: int
    f0: int
    voicing: int | None

    def title(self, index: int) -> str:
        return f"the column '{self.headings[index]}'" if self.headings[index] else f"column {index + 1}"


def _without_unit(heading: str) -> str:
    return re.sub(r"\s*[(\[].*", "", heading.lower())


def choose_columns(headings: Sequence[str], numeric: Sequence[int], settings: Settings) -> Columns:
    """The columns that the user named, and the others by their headings or as the only ones left of the `numeric`."""
    names = list(map(_without_unit, headings))
    time, f0 = (_named(column, headings) for column in (settings.time_column, settings.f0_column))
    voicings = [
        i for kind in (_VOICING_FLAG, _CONFIDENCE, _PROBABILITY) for i, n in enumerate(names) if kind.fullmatch(n)
    ]
    free = [i for i in numeric if i not in (time, f0, *voicings)]
    if time is None:
        time = _time_column(headings, free)
    if f0 is None:
        f0 = _f0_column(headings, [i for i in free if i != time])
    if time is None or f0 is None or time == f0:
        listed = first_few([f"'{heading}'" for heading in headings if heading], 12)
        cause = f"it is not clear which of its columns hold time and F0{f'; they are {listed}' if listed else ''}"
        raise InputError(cause, _NAME_THEM)
    if settings.voicing_column is None:
        return Columns(headings, time, f0, next((i for i in voicings if i not in (time, f0)), None))
    is_unwanted = str(settings.voicing_column).lower() == "none"
    return Columns(headings, time, f0, None if is_unwanted else _named(settings.voicing_column, headings))


def interpret(
    columns: Columns, times: Floats, values: Floats, voicing: Floats, settings: Settings
) -> tuple[Floats, Floats, tuple[str, ...]]:
    """Seconds, hertz (0 or NaN where unvoiced), and what was understood unless the table leaves no doubt."""
    names = [heading.lower() for heading in columns.headings]
    time_unit = settings.time_unit or ("ms" if _MILLISECONDS.search(names[columns.time]) else "s")
    is_voiced = _voiced(columns, values, voicing, settings)
    values = values if is_voiced is None else np.where(is_voiced, values, np.nan)
    unit = _unit(columns, values, settings)
    hertz = values if unit is f0_unit("hz") else _converted(values, unit)
    said = (
        f"F0 was read from {columns.title(columns.f0)} as {unit.description}, "
        f"and time from {columns.title(columns.time)} as {'milliseconds' if time_unit == 'ms' else 'seconds'}."
    )
    if columns.voicing is not None and is_voiced is not None:
        said += f" {np.sum(~is_voiced)} rows are unvoiced according to {columns.title(columns.voicing)}."
    is_plain = sum(map(bool, names)) <= 2 and hertz is values and _is_surely_f0(names[columns.f0], hertz)
    return np.round(times * TIME_UNITS[time_unit], 9), hertz, () if is_plain else (said,)


def _named(column: str | int | None, headings: Sequence[str]) -> int | None:
    if column is None:
        return None
    wanted = str(column).strip()
    for names, name in ((list(headings), wanted), ([heading.lower() for heading in headings], wanted.lower())):
        if name in names and not isinstance(column, int):
            return names.index(name)
    if wanted.isdecimal() and 1 <= int(wanted) <= len(headings):
        return int(wanted) - 1
    listed = first_few([f"{number} {heading}".strip() for number, heading in enumerate(headings, 1)], 12)
    raise InputError(f"it has no column '{wanted}'", f"Give the heading or number of one of these: {listed}.")


def _time_column(headings: Sequence[str], free: Sequence[int]) -> int | None:
    names = [heading.lower() for heading in headings]
    timed = [i for i in free if TIME.search(names[i])]
    if not timed:
        return next((i for i in free if not F0.search(names[i]) and not _OTHER_MEASURE.search(names[i])), None)
    real = [i for i in timed if not _SCALED_TIME.search(names[i])]
    if not real:
        cause = f"the column '{headings[timed[0]]}' holds normalised time, but commands need real time"
        raise InputError(cause, "Export the times in seconds. If these are seconds, name them with --time-column.")
    plain = [i for i in real if _PLAIN_TIME.fullmatch(names[i])]
    return plain[0] if plain else _only(real)


def _f0_column(headings: Sequence[str], free: Sequence[int]) -> int | None:
    names = [heading.lower() for heading in headings]
    others = [i for i in free if _OTHER_MEASURE.search(names[i])]
    left = [i for i in free if i not in others and not TIME.search(names[i])]
    found = [i for i in left if F0.search(names[i])]
    if others and not found:
        cause = f"it has no column of F0: '{headings[others[0]]}' is another measure"
        raise InputError(cause, "Export a listing of pitch. If a column does hold F0, name it with --f0-column.")
    for is_better in (lambda name: _units_of(name) == ("hz",), _NAMED_F0.search, _PLAIN_F0.fullmatch):
        found = [i for i in found if is_better(names[i])] or found
    return _only(found or left)


def _only(indices: Sequence[int]) -> int | None:
    return indices[0] if len(indices) == 1 else None


def _voiced(columns: Columns, values: Floats, voicing: Floats, settings: Settings) -> np.ndarray | None:
    """None where the voicing column is lacking or not to be used."""
    if columns.voicing is None:
        return None
    is_probability = _PROBABILITY.fullmatch(_without_unit(columns.headings[columns.voicing]))
    if is_probability and settings.voicing_column is None and np.any(np.isnan(values) | (values == 0)):
        return None
    voicing = np.nan_to_num(voicing)
    is_percent = voicing.max() > 2
    is_voiced = voicing >= (100 * _VOICED_FROM if is_percent else _VOICED_FROM)
    if not is_voiced.any():
        cause = f"{columns.title(columns.voicing)} says that no row is voiced"
        raise InputError(cause, "To use every row that has an F0, give --voicing-column none.")
    return is_voiced


def _units_of(name: str) -> tuple[str, ...]:
    reference = _REFERENCE.search(name)
    hertz = reference and float(reference[1] or reference[2])
    for pattern, prefix in ((_SEMITONES, "st"), (_CENTS, "cents")):
        if hertz and pattern.search(name):
            return (f"{prefix}{hertz:f}",)
    return next((units for pattern, units in _UNITS if pattern.search(name)), ("hz",))


def _unit(columns: Columns, values: Floats, settings: Settings) -> Unit:
    possible = (settings.f0_unit,) if settings.f0_unit else _units_of(columns.headings[columns.f0].lower())
    if len(possible) == 1:
        return f0_unit(possible[0])
    low, high = _SPEAKING_VOICE
    likely = [name for name in possible if low <= _median(_converted(values, f0_unit(name))) <= high]
    if len(likely) == 1:
        return f0_unit(likely[0])
    choices = "; ".join(f"{name} for {f0_unit(name).description}" for name in likely or possible)
    cause = f"{columns.title(columns.f0)} is not in Hz, and its heading does not tell how to convert it"
    raise InputError(cause, f"Export F0 in hertz, or give --f0-unit{f': {choices}' if choices else ''}.")


def _converted(values: Floats, unit: Unit) -> Floats:
    """Hertz. A 0 or -1 means unvoiced, unless the contour passes through it, as semitones can."""
    is_mark = (values == 0) | (values == -1)
    measured = np.pad(np.where(is_mark, np.nan, values), 1, constant_values=np.nan)
    is_passed = (np.abs(measured[:-2] - values) < 1) | (np.abs(measured[2:] - values) < 1)
    alone = np.pad(is_mark, 1)
    is_passed &= ~(alone[:-2] | alone[2:]) | (np.isnan(values).any())
    with np.errstate(over="ignore"):
        hertz = unit.to_hertz(np.where(is_mark & ~is_passed, np.nan, values))
    return np.where((hertz >= _AUDIBLE_VOICE[0]) & (hertz <= _AUDIBLE_VOICE[1]), hertz, 0.0)


def _median(hertz: Floats) -> float:
    return float(np.median(hertz[hertz > 0])) if np.any(hertz > 0) else 0.0


def _is_surely_f0(name: str, hertz: Floats) -> bool:
    """Without a heading, values around 70 could as well be decibels or note numbers."""
    return bool(F0.search(name) or (_UNNAMED.fullmatch(name) and _median(hertz) > 90))
