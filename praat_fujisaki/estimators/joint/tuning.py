"""The numbers in tuning.toml, which benchmarks/tune.py tunes."""

from __future__ import annotations

from functools import cache
from importlib import resources

from praat_fujisaki.formats.nested import parse_toml


@cache
def tuning() -> dict[str, dict[str, float]]:
    """By section and name."""
    return parse_toml(resources.files(__package__).joinpath("tuning.toml").read_text(encoding="utf-8"))
