"""Parameters, each declared once as a field of a dataclass.

Flags, Praat's forms, Python's keywords and the reference pages are all made from these declarations.

>>> from dataclasses import dataclass
>>> @dataclass(frozen=True)
... class Pause:
...     length: float = parameter(0.5, "the silence between two sounds", unit="SECONDS", least=0, most=20)
>>> filled(Pause, {"length": 30})
Traceback (most recent call last):
praat_fujisaki.core.errors.UsageError: length=30 must lie between 0 and 20; for instance 0.5.
"""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import MISSING, dataclass, field, fields, replace
from functools import cache, cached_property
from numbers import Integral, Real
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from praat_fujisaki.core.errors import UsageError, unknown_name

REQUIRED: Any = MISSING
Declared = TypeVar("Declared")

UNITS: dict[object, str] = {"HZ": "Hz", "SECONDS": "s", "PER_S": "1/s", "SEMITONES": "semitones", "INCHES": "inches"}
_TYPE_NAMES: dict[Any, str] = {
    **{kind: kind.__name__ for kind in (bool, int, float, str)},
    **{Path: "path", Mapping: "dict", Any: "str or int"},
}
_CONVERSIONS: dict[Any, Any] = {str: os.fspath, Mapping: dict}
_DESCRIPTIONS: dict[Any, tuple[Any, str]] = {
    bool: (bool, "true or false"),
    int: (Integral, "a whole number"),
    float: (Real, "a number"),
    str: ((str, os.PathLike), "text"),
    Path: ((str, os.PathLike), "a path"),
    Mapping: (Mapping, "a table of names and values"),
}


@dataclass(frozen=True)
class Parameter:
    """What `parameter` was told, with the name and the type of the field that it stands at.

    The type is bool, int, float, str or Path; a tuple or Sequence of one of these; or a Mapping, which is given as
    NAME=VALUE. Any other type is text on a command line, and is not checked: `Any` suits a file for which Praat and
    Python can give the thing itself.
    """

    default: Any
    help: str
    unit: str | tuple[str, ...] = ""  # What stands for the value, or for each of two, in the help: HZ, SECONDS.
    least: float = -math.inf
    most: float = math.inf
    usual: float | None = None  # A value that works, for messages; by default `default`.
    choices: tuple[str, ...] = ()
    names: Literal["", "file", "folder", "new file", "new folder", "file or text"] = ""
    positional: bool = False
    flags: tuple[str, ...] = ()  # By default the name, with hyphens.
    repeatable: bool = False  # The flag is given once for each value, and not once for all.
    group: str = ""  # The heading in the help.
    label: str = ""  # In Praat's forms; by default the name. Only letters, digits and spaces.
    name: str = ""
    annotation: Any = None

    @property
    def flag(self) -> str:
        return self.flags[0] if self.flags else "--" + self.name.replace("_", "-")

    @property
    def is_required(self) -> bool:
        return self.default is REQUIRED

    @property
    def is_optional(self) -> bool:
        """Whether it may be None."""
        return NoneType in _alternatives(self.annotation)

    @cached_property
    def kind(self) -> Any:
        """The type of the value, or of each of several; Any if it is none of the plain ones."""
        if get_origin(self._bare) is Mapping:
            return Mapping
        kind = get_args(self._bare)[0] if self.count != 1 else self._bare
        return kind if kind in _DESCRIPTIONS else Any

    @cached_property
    def count(self) -> int | None:
        """How many values it takes; None for any number."""
        if get_origin(self._bare) not in (tuple, Sequence):
            return 1
        parts = get_args(self._bare)
        return None if len(parts) == 1 or parts[1] is ... else len(parts)

    @property
    def _bare(self) -> Any:
        others = [each for each in _alternatives(self.annotation) if each is not NoneType]
        return others[0] if len(others) == 1 else Any

    def checked(self, value: Any) -> Any:
        """The value in the declared type; raises if it has another, or lies out of range."""
        if value is None and self.is_optional:
            return None
        if self.count == 1:
            return self._checked_one(value)
        is_several = isinstance(value, Iterable) and not isinstance(value, str)
        values = tuple(value) if is_several else (value,)
        if self.count not in (None, len(values)):
            raise UsageError(f"{self.name}={value!r} must be {self.count} values.")
        return tuple(map(self._checked_one, values))

    def _checked_one(self, value: Any) -> Any:
        if self.kind is Any:
            return value
        accepted, description = _DESCRIPTIONS[self.kind]
        if not isinstance(value, accepted) or (isinstance(value, bool) and self.kind is not bool):
            raise UsageError(f"{self.name}={value!r} must be {description}.")
        value = _CONVERSIONS.get(self.kind, self.kind)(value)
        if self.choices and value not in self.choices:
            raise unknown_name(f"choice for {self.name}:", value, self.choices)
        is_open = self.count == 2  # A range may run to infinity.
        if self.kind in (int, float) and not ((is_open or math.isfinite(value)) and self.least <= value <= self.most):
            usual = self.default if self.usual is None else self.usual
            example = f"; for instance {usual:g}" if isinstance(usual, Real) else ""
            raise UsageError(f"{self.name}={value:g} must {self._range()}{example}.")
        return value

    def _range(self) -> str:
        if math.isfinite(self.most):
            return f"lie between {self.least:g} and {self.most:g}"
        return f"be {self.least:g} or more" if math.isfinite(self.least) else "be a finite number"


def parameter(default: Any, help: str, **more: Any) -> Any:
    """A dataclass field. `default` may be `REQUIRED`; `more` are the other fields of `Parameter`."""
    metadata = {"parameter": Parameter(default, help, **more)}
    if isinstance(default, dict):
        return field(default_factory=dict, metadata=metadata)
    return field(default=default, metadata=metadata)


def included(*others: Iterable[Parameter]) -> Any:
    """A field for parameters that are declared elsewhere. It holds a dict of those that the user gave."""
    return field(default_factory=dict, metadata={"included": tuple(each for some in others for each in some)})


@cache
def declared(kind: Any, *chosen: str) -> tuple[Parameter, ...]:
    """The parameters of a dataclass, with those that it includes; or only those of the `chosen` names and groups."""
    if chosen:
        every = declared(kind)
        if unknown := set(chosen) - {text for each in every for text in (each.name, each.group)}:
            raise KeyError(f"{kind.__name__} declares no {', '.join(unknown)}")
        return tuple(each for each in every if each.name in chosen or each.group in chosen)
    types = get_type_hints(kind)
    found: list[Parameter] = []
    for item in fields(kind):
        if "parameter" in item.metadata:
            found.append(replace(item.metadata["parameter"], name=item.name, annotation=types[item.name]))
        found += item.metadata.get("included", ())
    return tuple(found)


def filled(kind: type[Declared], values: Mapping[str, Any]) -> Declared:
    """The dataclass from the names and values that a user gave; a misspelt name is an error."""
    known = {each.name: each for each in declared(kind)}  # type: ignore[arg-type]
    for name in values:
        if name not in known:
            raise unknown_name("option", name, known)
    own = {}
    for item in fields(kind):  # type: ignore[arg-type]
        if "included" in item.metadata:  # The class that declares them checks them.
            own[item.name] = {each.name: values[each.name] for each in item.metadata["included"] if each.name in values}
        elif "parameter" in item.metadata and item.name in values:
            own[item.name] = known[item.name].checked(values[item.name])
        elif "parameter" in item.metadata and known[item.name].is_required:
            raise UsageError(f"Give {item.name}: {known[item.name].help}.")
    return kind(**own)


def check_fields(instance: Any) -> None:
    """For `__post_init__` of a frozen dataclass: check each declared field, and give it the declared type."""
    for each in declared(instance.__class__):
        value = getattr(instance, each.name)
        if value is not each.default:
            object.__setattr__(instance, each.name, each.checked(value))


def numpydoc(parameters: Iterable[Parameter]) -> str:
    """The entries of a docstring's section Parameters or Attributes."""
    entries = []
    for each in parameters:
        kind = "path" if each.names and each.names != "file or text" else _TYPE_NAMES[each.kind]
        if each.choices:
            kind = "{" + ", ".join(f'"{choice}"' for choice in each.choices) + "}"
        if each.count != 1:
            kind = f"list of {kind}" if each.count is None else f"({', '.join([kind] * each.count)})"
        if not each.is_required:
            kind += ", optional" if each.default in (None, (), {}) else f", default {each.default!r}"
        unit = f" In {UNITS[each.unit]}." if each.unit in UNITS else ""
        entries.append(f"{each.name} : {kind}\n    {each.help[0].upper()}{each.help[1:]}.{unit}")
    return "\n".join(entries)


def _alternatives(annotation: Any) -> tuple[Any, ...]:
    return get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)
