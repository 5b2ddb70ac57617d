"""The operations, as the generators need them."""

from __future__ import annotations

from collections.abc import Iterator
from types import ModuleType
from typing import Any

from praat_fujisaki import operations

NOTICE = "Written by tools/generate.py. Change the declaration, and run that again."


def operations_with(attribute: str) -> Iterator[tuple[str, ModuleType, Any]]:
    """Each operation that has a `FORM`, or a `FUNCTION`: its name, its module, and that value."""
    for command in operations.listed():
        for name in [f"{command} {each}" for each in operations.listed(command)] or [command]:
            module = operations.find(name)
            if hasattr(module, attribute):
                yield name, module, getattr(module, attribute)
