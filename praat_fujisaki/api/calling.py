"""An operation from Python: keywords to its parameters, and its outcome to a value and warnings."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from praat_fujisaki import operations
from praat_fujisaki.api.arguments import located
from praat_fujisaki.batch.progress import Listener
from praat_fujisaki.core.errors import announce
from praat_fujisaki.core.parameters import Parameter, declared, filled


def run(
    name: str, values: Mapping[str, Any], progress: Listener | None = None, **fields: Any
) -> operations.Outcome[Any]:
    """Run the operation. What the command line would list as left out is a warning here.

    `fields` are set in its parameters as they are, for what only Python can give.
    """
    operation = operations.find(name)
    known = {each.name: each for each in declared(operation.Parameters)}
    given = {key: _converted(value, known[key]) if key in known else value for key, value in values.items()}
    outcome = operation.run(replace(filled(operation.Parameters, given), **fields), operations.Audience(progress))
    announce([*outcome.warnings, *outcome.failures, *outcome.errors])
    return outcome


def _converted(value: Any, parameter: Parameter) -> Any:
    """Where a file or a folder is wanted, what another function returned for it will do."""
    if parameter.kind is bool:
        return bool(value)
    if parameter.kind is not Path and not parameter.names:
        return value
    value = located(value)
    if parameter.count == 1:
        return value
    is_many = isinstance(value, list) or (isinstance(value, tuple) and parameter.kind is Path)
    return [located(item) for item in value] if is_many else [value]
