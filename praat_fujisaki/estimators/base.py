"""What all estimators share: the settings that every method honours, and a check on a method's own."""

from __future__ import annotations

from dataclasses import dataclass

from praat_fujisaki.core.errors import UsageError


@dataclass(frozen=True, kw_only=True)
class MethodSettings:
    """Constants that the user has fixed; None leaves one to the method.

    A method adds its own fields in a subclass. Those with a bool, int, float or str default can be changed with
    `--set NAME=VALUE`. A field that bears the name of a setting in the group OPTIONS, such as `detail`, is filled
    from it; a method without the field refuses that option. Fields `language` and `has_tones`
    are filled too.
    """

    alpha: float | None = None
    beta: float | None = None
    gamma: float | None = None
    fb: float | None = None


def require_between(settings: object, low: float, high: float, *names: str) -> None:
    """Refuse `settings` unless each named field lies from `low` to `high`."""
    for name in names:
        value = getattr(settings, name)
        if not low <= value <= high:
            usual = getattr(type(settings), name)
            raise UsageError(f"{name}={value:g} must lie between {low:g} and {high:g}; its default is {usual:g}.")
