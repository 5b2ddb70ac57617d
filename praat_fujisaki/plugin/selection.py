"""Which of the selected objects belong together, and reading them as recordings."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import UsageError, naming
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.plugin.model_tier import is_model_tier
from praat_fujisaki.plugin.request import Request, Selected

SOUNDS = ("Sound", "LongSound")
PITCHES = ("Pitch", "PitchTier")
_OUR_SUFFIXES = re.compile(r"(_(fujisaki|commands|anchors|edited|refined|estimated|changed)\d*)+$")
_WANTED = "a Sound (with its TextGrid and a corrected Pitch or PitchTier, if you like), or a Pitch or PitchTier"


@dataclass(frozen=True)
class Group:
    """A sound or contour, with the TextGrid and the corrected pitch that were selected with it.

    `model_tier` is a selected PitchTier that holds a model's contour. Beside a sound it is not taken for `pitch`.
    """

    source: Selected
    grid: Selected | None = None
    pitch: Selected | None = None
    model_tier: Selected | None = None

    @property
    def notes(self) -> tuple[str, ...]:
        """What a user might not expect of this selection."""
        if self.model_tier == self.source:
            return (f"{self.source} is a model's contour, not measured F0. To use the recording's, select the Sound.",)
        if self.model_tier is not None:
            return (f"{self.model_tier} is a model's contour, so F0 was measured in {self.source} instead.",)
        return ()

    def load(self, settings: Settings, textgrid: Any = None) -> Recording:
        """Read the objects; `textgrid` stands in for the selected one."""
        if textgrid is None and self.grid is not None:
            textgrid = self.grid.read()
        if textgrid is None:  # In Praat only the selection counts, not a file beside a LongSound's.
            textgrid, settings = (
                False,
                replace(settings, no_text=settings.no_text or not (settings.text or settings.transcript)),
            )
        pitch = self.pitch and self.pitch.read()
        with naming(self.source):
            recording = analysis.load(
                self.source.read_source(), settings, textgrid=textgrid, pitch=pitch, name=self.source.name
            )
        return replace(recording, warnings=(*recording.warnings, *self.notes))


def groups(request: Request) -> list[Group]:
    """One group for each selected sound or, if there is none, for each Pitch and PitchTier."""
    sounds, pitches, grids = request.selected(*SOUNDS), request.selected(*PITCHES), request.selected("TextGrid")
    if request.selected("Manipulation"):  # What a fit leaves selected: its PitchTier is the model, not measured F0.
        sounds, pitches = sounds or request.selected("Manipulation"), request.selected("Pitch")
    sources = sounds or pitches
    if not sources or len(request.selected(*SOUNDS, *PITCHES, "TextGrid", "Manipulation")) < len(request.objects):
        raise request.wrong_selection(_WANTED)
    models = [item for item in pitches if item.kind == "PitchTier" and is_model_tier(item.read())]
    grid_of = _partners(sources, grids)
    if not sounds:
        return [Group(each, grid_of.get(each), model_tier=each if each in models else None) for each in sources]
    pitch_of = _partners(sounds, [item for item in pitches if item not in models])
    return [Group(each, grid_of.get(each), pitch_of.get(each), next(iter(models), None)) for each in sounds]


def stem_of(name: str) -> str:
    """An object's name without what our commands add to it: "take" for "take_fujisaki2"."""
    return _OUR_SUFFIXES.sub("", name)


def one_group(request: Request, *, needs_grid: bool = False) -> Group:
    """The only selected recording."""
    found = groups(request) if request.selected(*SOUNDS, *PITCHES, "Manipulation") else []
    if len(found) != 1 or (needs_grid and found[0].grid is None):
        together = " together with its TextGrid" if needs_grid else ""
        raise request.wrong_selection(f"one Sound, Pitch or PitchTier{together}")
    return found[0]


def _partners(sources: list[Selected], others: list[Selected]) -> dict[Selected, Selected]:
    """Match by name, unless there is only one of each."""
    if len(sources) == len(others) == 1:
        return {sources[0]: others[0]}
    pairs: dict[Selected, Selected] = {}
    for other in others:
        matches = _named(sources, other.name) or _named(sources, stem_of(other.name))
        if len(matches) != 1 or matches[0] in pairs:
            raise UsageError(
                f"It is not clear which {sources[0].kind} goes with {other}. Select one {sources[0].kind} and "
                f"one {other.kind}, or give each pair a name of its own."
            )
        pairs[matches[0]] = other
    return pairs


def _named(items: list[Selected], name: str) -> list[Selected]:
    return [item for item in items if item.name.casefold() == name.casefold()]
