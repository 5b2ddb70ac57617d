"""What the generative model knows about commands before it sees a contour."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Durations:
    """`chances[i]` is the probability of lasting `i + 1` frames of 10 ms.

    The last one is that of lasting so long or longer: from there on, each frame has a successor with probability
    `persistence`, so that no pause is too long for the model.
    """

    chances: tuple[float, ...]
    persistence: float


@dataclass(frozen=True, repr=False)
class CommandStatistics:
    """The durations of the command HMM's states, its one free transition, and the magnitudes that samples take.

    `before_phrase` (state r0) runs from an accent's end to a phrase command, and `before_accent` (r1) from any
    command to an accent. `phrase_chance` is the probability that a phrase command comes next after an accent.
    The magnitudes are equally likely values of Ap and Aa. `source` says what all this was learned from.
    """

    before_phrase: Durations
    before_accent: Durations
    accent: Durations
    phrase_chance: float
    phrase_magnitudes: tuple[float, ...]
    accent_magnitudes: tuple[float, ...]
    source: str

    def __repr__(self) -> str:
        return f"<CommandStatistics from {self.source}>"
