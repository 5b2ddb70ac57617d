"""An operation in Praat: a form's fields to its parameters, and its outcome to objects and the Info window."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from praat_fujisaki.core.numbers import number
from praat_fujisaki.core.parameters import Parameter, declared, filled
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request, not_a_number

Declared = TypeVar("Declared")


def field_name(parameter: Parameter) -> str:
    """What a script hands the field over as, and what the dialogs remember it by."""
    return parameter.label.lower().replace(" ", "_") or parameter.name


def form_values(request: Request, kind: Any) -> dict[str, Any]:
    """The parameters that the form has a field for, less those that were left at their default."""
    values = {}
    for each in declared(kind):
        name = next((name for name in (field_name(each), each.name) if name in request.fields), None)
        if name is not None and (value := _value(request, name, each)) != each.default:
            values[each.name] = value
    return values


def parameters_of(request: Request, kind: type[Declared], **own: Any) -> Declared:
    """The form's fields; over them what the handler gives as `own`; and over all, "More options"."""
    return filled(kind, form_values(request, kind) | own | request.options(declared(kind)))  # type: ignore[arg-type]


def audience_of(reply: Reply) -> Audience:
    return Audience(progress=lambda progress: reply.progress(str(progress)), tell=reply.info)


def deliver_outcome(request: Request, reply: Reply, outcome: Outcome[Any]) -> None:
    from praat_fujisaki.plugin import picture
    from praat_fujisaki.plugin.delivering import deliver_failures, deliver_tables, show_page

    if outcome.figure is not None and "picture" in request.fields:
        picture.draw(request, reply, outcome.figure)
    if told := outcome.told():
        reply.info(told)
    reply.warn(outcome.warnings)
    deliver_tables(outcome.tables, reply)
    deliver_failures(outcome.failures, reply)
    if outcome.page is not None:
        show_page(request, outcome.page, reply)
    for error in outcome.errors:
        reply.fail(error)


def _value(request: Request, name: str, parameter: Parameter) -> Any:
    text = request.text(name).strip()
    is_path = parameter.kind is Path or parameter.names not in ("", "file or text")
    if not text and not parameter.is_required:
        return parameter.default
    if not text and parameter.is_optional:
        return None
    if is_path:
        return request.path(name)
    if parameter.kind is bool:
        return request.flag(name)
    if parameter.kind is Mapping:
        return dict(pair.partition("=")[::2] for pair in text.split())
    if parameter.kind in (int, float):
        return _numbers(request, name, parameter)
    if parameter.count is None:  # Texts are separated by commas, or by semicolons so that one can hold a comma.
        return [part.strip() for part in text.split(";" if ";" in text else ",")]
    return text.strip('"') if parameter.names else text


def _numbers(request: Request, name: str, parameter: Parameter) -> Any:
    """A form cannot leave a number out, so there 0 stands for none where it is no value, as do two equal numbers."""
    try:
        values = [number(part) for part in re.split(r"[\s;]+|,\s", request.text(name).strip())]
    except ValueError:
        raise not_a_number(name) from None
    if parameter.kind is int:
        values = [int(value) if value.is_integer() else value for value in values]
    if parameter.count == 1 and len(values) == 1:
        return None if parameter.is_optional and values[0] == 0 < parameter.least else values[0]
    return None if parameter.is_optional and len(values) == 2 and values[0] == values[1] else values
