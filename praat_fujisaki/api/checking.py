"""The decorator of every public function: it checks plain arguments, and spells out the keywords."""

import inspect
import os
import sys
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import wraps
from numbers import Integral, Real
from typing import Any, ParamSpec, TypeVar, get_args

import numpy as np

from praat_fujisaki.batch.progress import Listener
from praat_fujisaki.core.errors import UsageError, unknown_name
from praat_fujisaki.core.types import Place, Span
from praat_fujisaki.formats.praat_objects import class_of

if sys.version_info >= (3, 11):
    from typing import Unpack as Unpack
else:
    from typing_extensions import Unpack as Unpack

_Arguments = ParamSpec("_Arguments")
_Returned = TypeVar("_Returned")


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def wrong_type(name: str, value: object, accepted: str, hint: str = "") -> UsageError:
    """The error for an argument of the wrong kind: what is accepted, and what was given."""
    is_short = value is None or isinstance(value, str | Real)
    given = repr(value) if is_short else f"a value of type {class_of(value)}"
    return UsageError(f"'{name}' must be {accepted}, not {given}. {hint}".strip())


def _is_list_of(value: object, kind: Any) -> bool:
    is_list = isinstance(value, Collection) and not isinstance(value, str) and getattr(value, "ndim", 1) == 1
    return is_list and all(isinstance(item, kind) for item in value)  # type: ignore[attr-defined]


# By annotation: what to call it, and the test. Arguments with other annotations are converted in arguments.py.
_PLAIN: dict[Any, tuple[str, Callable[[Any], bool]]] = {
    bool: ("True or False", lambda value: value is None or isinstance(value, Integral | np.bool_)),
    int: ("a whole number", lambda value: isinstance(value, Integral)),
    float: ("a number", lambda value: isinstance(value, Real)),
    str: ("text", lambda value: isinstance(value, str)),
    Place: ("a path", is_path),
    Span: ("two numbers", lambda value: _is_list_of(value, Real) and len(value) == 2),
    Sequence[float]: ("a list of numbers", lambda value: _is_list_of(value, Real)),
    Sequence[str]: ("a list of texts", lambda value: _is_list_of(value, str | Real)),
    str | Sequence[str]: ("a list of names", lambda value: isinstance(value, str) or _is_list_of(value, str)),
    Mapping[str, Any]: ("a dict", lambda value: isinstance(value, Mapping)),
    Mapping[str, str | int]: ("a dict", lambda value: isinstance(value, Mapping)),
    Listener: ("a function, such as print", callable),
}
_OPTIONAL = {kind | None: check for kind, check in _PLAIN.items()}


def check(name: str, value: object, annotation: Any) -> None:
    """Refuse a value that does not fit a plain annotation."""
    if annotation in _OPTIONAL and value is None:
        return
    if found := _PLAIN.get(annotation) or _OPTIONAL.get(annotation):
        accepted, fits = found
        if not fits(value):
            raise wrong_type(name, value, accepted)


def public(function: Callable[_Arguments, _Returned]) -> Callable[_Arguments, _Returned]:
    """Check the arguments that have plain annotations, and show `**options` keyword by keyword.

    Type checkers read `Unpack[...]` themselves; `help` and a notebook's completion read the signature that is set here.
    """
    written = inspect.signature(function)
    named = [each for each in written.parameters.values() if each.kind != each.VAR_KEYWORD]
    rest = [each for each in written.parameters.values() if each.kind == each.VAR_KEYWORD]
    keywords = get_args(rest[0].annotation)[0].__annotations__ if rest else {}
    spelled_out = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=..., annotation=annotation)
        for name, annotation in keywords.items()
    ]
    shown = written.replace(parameters=[*named, *spelled_out])

    @wraps(function)
    def checked(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Returned:
        for name, value in [*zip(written.parameters, args, strict=False), *kwargs.items()]:
            if name in shown.parameters:
                check(name, value, shown.parameters[name].annotation)
            elif not rest:
                raise unknown_name(f"keyword of {function.__name__}:", name, shown.parameters)
        return function(*args, **kwargs)

    checked.__signature__ = shown  # type: ignore[attr-defined]
    return checked
