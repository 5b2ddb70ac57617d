"""A recording in blocks of half a minute, so that hours of it need little memory."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.types import Span
from praat_fujisaki.pitch.frames import Frames
from praat_fujisaki.pitch.hum import Hum, without_hum

if TYPE_CHECKING:
    import parselmouth

_BLOCK = 30.0
_MARGIN = 0.5  # Each block is tracked with this much context, so that a seam changes no voicing decision.


class Blocks:
    """Gives each block's sound without its hum, and keeps in `hums` what was removed."""

    def __init__(self, audio: Audio, span: Span) -> None:
        self.audio, self.span = audio, span
        edges = np.linspace(*span, max(1, round((span[1] - span[0]) / _BLOCK)) + 1).tolist()
        self.spans: list[Span] = list(zip(edges, edges[1:], strict=False))
        self.hums: dict[Span, Hum] = {}
        self._latest: dict[Span, parselmouth.Sound] = {}  # Most recordings are one block, which is read only once.

    def sound(self, block: Span) -> parselmouth.Sound:
        if block not in self._latest:
            part = self.audio.part(max(self.span[0], block[0] - _MARGIN), min(self.span[1], block[1] + _MARGIN))
            sound, hum = without_hum(part)
            self._latest = {block: sound}
            if hum is not None:
                self.hums[block] = hum
        return self._latest[block]


def inside(frames: Frames, block: Span, step: float) -> Frames:
    """The frames without the block's margins."""
    return frames.where((frames.times >= block[0] - step) & (frames.times < block[1] + step))
