"""L-ME: one prototype accent on each stressed syllable of a content word, and one at each phrase end."""

from __future__ import annotations

from dataclasses import dataclass

from praat_fujisaki.estimators.mixdorff.guided import GuidedSettings, estimate

__all__ = ["Settings", "estimate"]


@dataclass(frozen=True, kw_only=True)
class Settings(GuidedSettings):
    method = "lexical"
