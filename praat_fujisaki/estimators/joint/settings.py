"""What the user, or a first pass over a speaker's recordings, can tell `joint`."""

from __future__ import annotations

from dataclasses import dataclass

from praat_fujisaki.estimators.base import MethodSettings, require_between

SIZES = ("opening_size", "inner_size", "accent_size")
LEADS = ("opening_lead", "inner_lead", "accent_lead")


@dataclass(frozen=True, kw_only=True)
class Settings(MethodSettings):
    """`detail` above 1 buys a closer fit with more commands.

    The sizes and leads are a speaker's habits; 0 leaves one to the grammar. They are her usual Ap after a pause and
    within speech and her usual Aa, and the seconds by which these commands precede their phrase or the middle of their
    stressed vowel.
    """

    negative_accents: bool = False
    detail: float = 1.0
    has_tones: bool = False
    opening_size: float = 0.0
    inner_size: float = 0.0
    accent_size: float = 0.0
    opening_lead: float = 0.0
    inner_lead: float = 0.0
    accent_lead: float = 0.0

    def __post_init__(self) -> None:
        require_between(self, 0, 2, *SIZES)
        require_between(self, -0.5, 0.5, *LEADS)
