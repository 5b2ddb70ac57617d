"""What all estimators share: the settings that every method honours."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class MethodSettings:
    """Constants that the user has fixed; None leaves one to the method.

    A method adds its own fields in a subclass. Those with a bool, int, float or str default can be changed with
    `--set NAME=VALUE`. Fields named `negative_accents`, `detail`, `prototype` and `trained` are filled from the
    options of those names; a method without the field refuses the option. Fields `language` and `has_tones`
    are filled too.
    """

    alpha: float | None = None
    beta: float | None = None
    gamma: float | None = None
    fb: float | None = None
