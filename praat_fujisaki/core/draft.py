"""Commands as a person left them, which may still lack amplitudes or Fb."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings

# The settings that decide which contour and text a model belongs to.
READING = (
    *("pitch_floor", "pitch_ceiling", "channel", "start", "end", "speaker", "language", "tiers", "tone_table"),
    *("time_column", "f0_column", "voicing_column", "time_unit", "f0_unit"),
)
# No setting, but kept with them: the sound was fitted with a Pitch or PitchTier in place of its own F0.
CORRECTED = "corrected_pitch"


@dataclass(frozen=True)
class Draft:
    """`open_phrases` and `open_accents` index the commands of `model` whose amplitude is still to be estimated.

    Their amplitude in `model` is 0, and an open Fb is a placeholder. `reading` holds those of the `READING`
    settings that the commands were fitted with, and `domain` the time domain, where the file tells.
    """

    model: Model
    open_phrases: tuple[int, ...] = ()
    open_accents: tuple[int, ...] = ()
    open_fb: bool = False
    reading: Mapping[str, Any] = field(default_factory=dict)
    domain: tuple[float, float] | None = None
    warnings: tuple[str, ...] = ()

    @property
    def is_complete(self) -> bool:
        return not (self.open_phrases or self.open_accents or self.open_fb)

    def finished(self) -> Model:
        """The model, for uses that have no recording to estimate the rest from."""
        if self.open_phrases:
            lack = f"the command on the tier 'phrase' at {self.model.phrases[self.open_phrases[0]].t0:.3f} s has no Ap"
        elif self.open_accents:
            lack = f"the command on the tier 'accent' at {self.model.accents[self.open_accents[0]].t1:.3f} s has no Aa"
        elif self.open_fb:
            lack = "the tier 'model' gives no Fb"
        else:
            return self.model
        raise InputError(
            f"{lack} yet",
            "Type a value, or have it estimated from the recording with 'To PitchTier and Manipulation' "
            "(praat-fujisaki apply).",
        )


def reading_from(values: Mapping[str, Any], corrected: bool) -> dict[str, Any]:
    """Those of the `READING` settings among `values` that are not at their default, and whether F0 was corrected."""
    given, default = Settings(**{name: values[name] for name in READING if name in values}), Settings()
    reading = {name: getattr(given, name) for name in READING if getattr(given, name) != getattr(default, name)}
    return reading | ({CORRECTED: True} if corrected else {})


def reading_of(result: Result) -> dict[str, Any]:
    recording = result.recording
    return reading_from(result.settings.to_dict(), recording.audio is not None and recording.contour.corrected)
