"""Which of the selected objects belong together, and reading them as recordings."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import UsageError, naming
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.plugin.request import Request, Selected

SOUNDS = ("Sound", "LongSound")
PITCHES = ("Pitch", "PitchTier")
_WANTED = "a Sound (with its TextGrid and a corrected Pitch or PitchTier, if you like), or a Pitch or PitchTier"


@dataclass(frozen=True)
class Group:
    """A sound or contour, with the TextGrid and the corrected pitch that were selected with it."""

    source: Selected
    grid: Selected | None = None
    pitch: Selected | None = None

    def load(self, settings: Settings, textgrid: Any = None) -> Recording:
        """Read the objects; `textgrid` stands in for the selected one."""
        if textgrid is None and self.grid is not None:
            textgrid = self.grid.read()
        if textgrid is None:  # In Praat only the selection counts, not a file beside a LongSound's.
            settings = replace(settings, no_text=True)
        pitch = self.pitch and self.pitch.read()
        with naming(self.source):
            return analysis.load(
                self.source.read_source(), settings, textgrid=textgrid, pitch=pitch, name=self.source.name
            )


def groups(request: Request) -> list[Group]:
    """One group for each selected sound or, if there is none, for each Pitch and PitchTier."""
    sounds, pitches, grids = request.selected(*SOUNDS), request.selected(*PITCHES), request.selected("TextGrid")
    if request.selected("Manipulation"):  # What a fit leaves selected: its PitchTier is the model, not measured F0.
        sounds, pitches = sounds or request.selected("Manipulation"), request.selected("Pitch")
    sources = sounds or pitches
    if not sources or len(request.selected(*SOUNDS, *PITCHES, "TextGrid", "Manipulation")) < len(request.objects):
        raise request.wrong_selection(_WANTED)
    grid_of, pitch_of = _partners(sources, grids), _partners(sources, pitches if sounds else [])
    return [Group(source, grid_of.get(source), pitch_of.get(source)) for source in sources]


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
        matches = [source for source in sources if source.name.casefold() == other.name.casefold()]
        if len(matches) != 1 or matches[0] in pairs:
            raise UsageError(
                f"It is not clear which {sources[0].kind} goes with {other}. Select one {sources[0].kind} and "
                f"one {other.kind}, or give each pair a name of its own."
            )
        pairs[matches[0]] = other
    return pairs
