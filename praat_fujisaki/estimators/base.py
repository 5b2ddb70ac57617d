"""What all estimators share: the settings that every method honours."""

from __future__ import annotations

from dataclasses import dataclass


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
