"""What gets analysed: one speaker's speech in one stretch of a recording."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span


@dataclass(frozen=True)
class Utterance:
    """`recording` is a path, or a sound or contour in memory. The other fields narrow it; None leaves it whole.

    `speaker` is a name that the recording's TextGrid uses. A result stores the four in its settings.
    """

    recording: Any
    channel: int | None = None
    speaker: str | None = None
    start: float | None = None
    end: float | None = None

    @classmethod
    def of(cls, recording: Any, settings: Settings) -> Utterance:
        """The part of a recording that the settings choose."""
        return cls(recording, settings.channel, settings.speaker, settings.start, settings.end)

    def chosen_in(self, settings: Settings) -> Settings:
        """The settings that choose this part."""
        return replace(settings, channel=self.channel, speaker=self.speaker, start=self.start, end=self.end)

    @property
    def path(self) -> Path | None:
        return path_of(self.recording)

    @property
    def is_excerpt(self) -> bool:
        return self.start is not None or self.end is not None

    def span(self, whole: Span) -> Span:
        """Its time range, in a recording that covers `whole`."""
        start = whole[0] if self.start is None else max(whole[0], self.start)
        end = whole[1] if self.end is None else min(whole[1], self.end)
        if end <= start and self.is_excerpt:
            raise InputError(
                f"the chosen time range lies outside the recording, which runs from {whole[0]:g} to {whole[1]:g} s",
                "Change --start and --end.",
            )
        return start, end


def path_of(source: object) -> Path | None:
    """None for what lies in memory."""
    return Path(source) if isinstance(source, str | os.PathLike) else None
