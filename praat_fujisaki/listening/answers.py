"""A listener's run of a test as it was recorded, and its answers matched with the test's design."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.listening.design import Design, Trial

MOVE_IT = "Move the file to the test that it belongs to."


@dataclass(frozen=True)
class Session:
    """`trials` holds (stimulus, response, reaction time). Praat lists those still to come, with no response.

    Only a browser tells the rest: `run` is the same in every copy of one run, `headphones` tells for each trial of
    that check whether it was right, and `about` holds columns for the table of listeners.
    """

    listener: str
    source: str
    trials: tuple[tuple[str, str, float | None], ...]
    planned: int | None = None
    run: str | None = None
    headphones: tuple[bool, ...] = ()
    about: Mapping[str, object] = field(default_factory=dict)


class Answer(NamedTuple):
    number: int
    trial: Trial
    response: str
    reaction_time: float | None

    @property
    def is_right(self) -> bool | None:
        return None if self.trial.right is None else self.response == self.trial.right


def answers_of(session: Session, design: Design) -> list[Answer]:
    """Those that were given; raises if the session does not belong to this test."""
    trials = {trial.stimulus: trial for trial in design.trials}
    answers = []
    for number, (stimulus, response, time) in enumerate(session.trials, 1):
        if stimulus not in trials:
            cause = f"these are the answers to another test: this one has no stimulus '{stimulus}'"
            raise InputError(cause, MOVE_IT, session.source)
        if response and response not in design.responses:
            cause = f"trial {number} has the response '{response}', but this test has: {', '.join(design.responses)}"
            raise InputError(cause, MOVE_IT, session.source)
        if response:
            answers.append(Answer(number, trials[stimulus], response, time))
    return answers
