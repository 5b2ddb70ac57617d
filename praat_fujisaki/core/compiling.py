"""Compiled kernels, cached under a key of all the code and constants that are compiled into them.

numba checks only a kernel's own file. Yet what it stores also holds the kernels that it calls, the constants that it
reads and the classes of its arguments, and those may come from other files. The key is part of the name of each cache
file, so a file of other code is never opened.
"""

from __future__ import annotations

import hashlib
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import numba
import numpy as np

_KEY_LENGTH = 8  # Windows has little room for long paths.


def kernel(*signature: str, allocates: bool = True, **options: Any) -> Callable[[Callable[..., Any]], Any]:
    """In place of `numba.njit(*signature, cache=True, **options)`.

    One that makes no array, and calls no kernel that does, may say `allocates=False`. numba then counts no references
    to its arrays, which in an inner loop can take longer than the arithmetic.
    """
    if not allocates:
        options["_nrt"] = False

    def compile_on_first_call(function: Callable[..., Any]) -> Any:
        function.__qualname__ += f"_{_key(function.__module__)}"  # numba names its files after this.
        compiled = numba.njit(*signature, cache=True, **options)(function)
        if not numba.config.DISABLE_JIT:
            _remove_outdated(function.__module__, compiled.stats.cache_path)
        return compiled

    return compile_on_first_call


@cache
def _key(name: str) -> str:
    """Of a module's source, and of what a kernel could use among the things that it has imported."""
    module = sys.modules[name]
    digest = hashlib.sha256(Path(str(module.__file__)).read_bytes())
    for variable, value in vars(module).items():
        if not variable.startswith("__"):
            digest.update(_fingerprint(value, name).encode())
    return digest.hexdigest()[:_KEY_LENGTH]


def _fingerprint(value: object, importer: str) -> str:
    if isinstance(value, int | float | str | np.generic):
        return repr(value)
    if isinstance(value, np.ndarray):
        return repr(value.tolist())
    if isinstance(value, tuple):
        return repr([_fingerprint(item, importer) for item in value])
    if isinstance(value, ModuleType):
        home = value.__name__
    elif numba.extending.is_jitted(value) or (isinstance(value, type) and issubclass(value, tuple)):
        home = value.__module__
    else:
        return ""
    in_same_package = home.partition(".")[0] == importer.partition(".")[0]
    return home + _key(home) if in_same_package and home != importer else ""


@cache
def _remove_outdated(module: str, folder: str) -> None:
    for path in Path(folder).glob(f"{module.rpartition('.')[2]}.*.nb[ic]"):
        if _key(module) not in path.name:
            with suppress(OSError):
                path.unlink()
