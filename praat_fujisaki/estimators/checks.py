"""Checks on the constants that a user can change with `--set`."""

from __future__ import annotations

from praat_fujisaki.core.errors import UsageError


def require_between(settings: object, low: float, high: float, *names: str) -> None:
    """Refuse `settings` unless each named field lies from `low` to `high`."""
    for name in names:
        value = getattr(settings, name)
        if not low <= value <= high:
            usual = getattr(type(settings), name)
            raise UsageError(f"{name}={value:g} must lie between {low:g} and {high:g}; its default is {usual:g}.")
