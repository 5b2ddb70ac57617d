"""The numbers in tuning.toml, which benchmarks/tune.py tunes."""

from __future__ import annotations

import sys
from functools import cache
from importlib import resources

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


@cache
def tuning() -> dict[str, dict[str, float]]:
    """By section and name."""
    return tomllib.loads(resources.files(__package__).joinpath("tuning.toml").read_text(encoding="utf-8"))
