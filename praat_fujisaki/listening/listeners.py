"""Who took part, and who needs a second look: duplicate, unfinished and inattentive listeners."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median

import numpy as np

from praat_fujisaki.core.errors import InputError, unknown_name
from praat_fujisaki.core.types import Floats, Row
from praat_fujisaki.listening.answers import Answer, Session, answers_of
from praat_fujisaki.listening.browser import HEADPHONE_TRIALS
from praat_fujisaki.listening.design import RATING, Design
from praat_fujisaki.listening.items import unused

EVERYONE = "(all)"
FLAGS = DUPLICATE, UNFINISHED, INATTENTIVE, NO_HEADPHONES = "duplicate", "unfinished", "inattentive", "no-headphones"
_FEWEST_ANSWERS = 12  # With fewer, chance alone would too often look like inattention.
_CLEAR_SKILL = 0.4  # Unless the others reach this, on a scale from 0 for chance to 1, the task tells nothing of it.
_LONGEST_NAME = 80


@dataclass
class Listener:
    """`flags` holds the reason for each of `FLAGS` that applies."""

    name: str
    session: Session
    answers: list[Answer]
    flags: dict[str, str] = field(default_factory=dict)
    is_counted: bool = True

    @property
    def planned(self) -> int:
        return self.session.planned or len(self.session.trials)

    @property
    def row(self) -> Row:
        times = [answer.reaction_time for answer in self.answers if answer.reaction_time is not None]
        return {
            "listener": self.name,
            "counted": self.is_counted,
            "flags": " ".join(self.flags),
            "reasons": "; ".join(self.flags.values()),
            "list": next((answer.trial.list for answer in self.answers if answer.trial.list), 1),
            "answered": len(self.answers),
            "planned": self.planned,
            "median_reaction_time_s": round(median(times), 3) if times else None,
            "headphones_right": sum(self.session.headphones) if self.session.headphones else None,
            **self.session.about,
            "source": self.session.source,
        }


def listeners_of(sessions: Sequence[Session], design: Design) -> tuple[list[Listener], list[str], list[InputError]]:
    """The listeners, a warning for each copy, and the sessions that do not belong to this test."""
    distinct, warnings = _without_copies(sessions)
    listeners, failures = [], []
    names = {EVERYONE}
    first_of: dict[str, Session] = {}
    for session in _first_runs_first(distinct):
        try:
            answers = answers_of(session, design)
        except InputError as error:
            failures.append(error)
            continue
        name = _name_of(session)
        listener = Listener(unused(name or "unnamed", names), session, answers)
        if (first := first_of.setdefault(name.casefold(), session)) is not session:
            listener.flags[DUPLICATE] = (
                f"is a second run under the name '{name}' ({session.source}, after {first.source})"
            )
        if len(answers) < listener.planned:
            listener.flags[UNFINISHED] = f"answered {len(answers)} of {listener.planned} trials"
        if not all(session.headphones):
            right = sum(session.headphones)
            listener.flags[NO_HEADPHONES] = f"had {right} of {HEADPHONE_TRIALS} right in the headphone check"
        listeners.append(listener)
    _flag_inattention(listeners, design)
    return listeners, warnings, failures


def exclude(listeners: Sequence[Listener], excluded: Sequence[str]) -> list[str]:
    """Leave out the listeners of these names or flags; gives a warning for each that is flagged or left out."""
    names = [listener.name for listener in listeners]
    for name in set(excluded) - {*FLAGS, *names}:
        raise unknown_name("listener or flag", name, (*FLAGS, *names))
    warnings = []
    for listener in listeners:
        listener.is_counted = bool(listener.answers) and not {listener.name, *listener.flags} & set(excluded)
        reasons = "; ".join(f"{reason} [{flag}]" for flag, reason in listener.flags.items()) or "was named"
        if listener.flags or not listener.is_counted:
            warnings.append(f"{listener.name} {reasons}. {'Counted' if listener.is_counted else 'Not counted'}.")
    if any(listener.flags and listener.is_counted for listener in listeners):
        warnings.append("To leave listeners out, give --exclude with their names or with a flag in brackets above.")
    return warnings


def _without_copies(sessions: Sequence[Session]) -> tuple[list[Session], list[str]]:
    """Of each run its fullest copy. A listener may send a file twice, and JATOS keeps one from before each reload."""
    copies = defaultdict(list)
    for session in sessions:
        is_timed = any(time for _, _, time in session.trials)
        copies[session.run or (session.trials if is_timed else id(session))].append(session)
    kept, warnings = [], []
    for own in copies.values():
        kept.append(fullest := max(own, key=lambda session: (len(session.trials), len(session.headphones))))
        for other in own:
            if other is not fullest:
                what = "a copy" if other.trials == fullest.trials else "an earlier part"
                warnings.append(f"{other.source} is {what} of {fullest.source}; that run is counted once.")
    return kept, warnings


def _first_runs_first(sessions: Sequence[Session]) -> list[Session]:
    """Runs of one name change places so that the earliest with answers leads: the order of files tells nothing."""

    def rank(session: Session) -> tuple[bool, str]:
        return not any(response for _, response, _ in session.trials), str(session.about.get("started", ""))

    runs = defaultdict(list)
    for session in sorted(sessions, key=rank):
        runs[_name_of(session).casefold()].append(session)
    return [runs[_name_of(session).casefold()].pop(0) for session in sessions]


def _name_of(session: Session) -> str:
    """The name is the listener's own text, and goes to a terminal too."""
    return "".join(sign if sign.isprintable() else " " for sign in session.listener).strip()[:_LONGEST_NAME]


def _flag_inattention(listeners: Sequence[Listener], design: Design) -> None:
    """Listeners who always press one button, or who show less than half of the skill that the others have."""
    accuracy = {each.name: _accuracy(each.answers, design) for each in listeners}
    agreement = {} if design.has_pairs else _agreements(listeners, design)
    for listener in listeners:
        known = [answer.is_right for answer in listener.answers if answer.is_right is not None]
        if len(listener.answers) >= _FEWEST_ANSWERS and len({answer.response for answer in listener.answers}) == 1:
            listener.flags[INATTENTIVE] = f"gave the answer '{listener.answers[0].response}' on every trial"
        elif _lags(listener.name, accuracy):
            listener.flags[INATTENTIVE] = f"had {sum(known)} of {len(known)} right, far fewer than the others"
        elif _lags(listener.name, agreement):
            listener.flags[INATTENTIVE] = f"answered unlike the others (r = {agreement[listener.name]:.2f})"


def _lags(name: str, skills: dict[str, float | None]) -> bool:
    others = [skill for other, skill in skills.items() if other != name and skill is not None]
    own = skills.get(name)
    return own is not None and len(others) >= 2 and median(others) >= _CLEAR_SKILL and own < median(others) / 2


def _accuracy(answers: Sequence[Answer], design: Design) -> float | None:
    """On the trials that have a right response: 0 is chance, and 1 all right."""
    known = [answer.is_right for answer in answers if answer.is_right is not None]
    if len(known) < (_FEWEST_ANSWERS if design.has_pairs else 1):
        return None
    chance = 1 / len(design.responses)
    return (sum(known) / len(known) - chance) / (1 - chance)


def _agreements(listeners: Sequence[Listener], design: Design) -> dict[str, float | None]:
    """The correlation of each listener's answers with the others' mean answer in the same conditions."""
    rows = {condition: row for row, condition in enumerate(dict.fromkeys(trial.condition for trial in design.trials))}
    count = len(design.responses)
    coding = np.arange(count, dtype=float)[:, None] if design.task == RATING else np.eye(count)
    tables = np.zeros((len(listeners), len(rows), count))
    for table, listener in zip(tables, listeners, strict=True):
        for answer in listener.answers:
            table[rows[answer.trial.condition], design.responses.index(answer.response)] += 1
    everyone = tables.sum(axis=0)
    return {each.name: _agreement(own, everyone - own, coding) for each, own in zip(listeners, tables, strict=True)}


def _agreement(own: Floats, others: Floats, coding: Floats) -> float | None:
    """The tables count each response (column) in each condition (row); `coding` gives each response as numbers."""
    conditions, responses = np.nonzero(own * (others.sum(axis=1, keepdims=True) > 0))
    times = own[conditions, responses].astype(int)
    if times.sum() < _FEWEST_ANSWERS:
        return None
    usual = others[conditions] / others[conditions].sum(axis=1, keepdims=True) @ coding
    ours, theirs = (np.repeat(values, times, axis=0) for values in (coding[responses], usual))
    ours, theirs = ours - ours.mean(axis=0), theirs - theirs.mean(axis=0)
    size = np.linalg.norm(ours) * np.linalg.norm(theirs)
    return float((ours * theirs).sum() / size) if size > 1e-9 else None
