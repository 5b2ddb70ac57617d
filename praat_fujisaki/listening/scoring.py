"""The tables of a listening test: per condition and listener, per recording too, and trial by trial."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from praat_fujisaki.core.types import Row
from praat_fujisaki.listening import sensitivity
from praat_fujisaki.listening.answers import Answer
from praat_fujisaki.listening.design import DIFFERENT, SAME, SAME_DIFFERENT, Design
from praat_fujisaki.listening.sensitivity import Count, Estimate

EVERYONE = "(all)"
_DIGITS = 4


@dataclass(frozen=True)
class Scores:
    """Three tables, each a list of rows. The listener "(all)" pools everyone's trials."""

    design: Design
    summary: list[Row]
    recordings: list[Row]
    responses: list[Row]


def score(answers: Sequence[Answer], design: Design) -> Scores:
    by_recording = defaultdict(list)
    for answer in answers:
        by_recording[answer.trial.recording].append(answer)
    recordings = [
        {"recording": name, **row} for name in sorted(by_recording) for row in _table(by_recording[name], design)
    ]
    return Scores(design, _table(answers, design), recordings, [_response(answer, design) for answer in answers])


def _table(answers: Sequence[Answer], design: Design) -> list[Row]:
    listeners: dict[str, Sequence[Answer]] = {
        name: [answer for answer in answers if answer.listener == name]
        for name in dict.fromkeys(answer.listener for answer in answers)
    }
    rows_of = _pair_rows if design.task == SAME_DIFFERENT else _step_rows
    groups = [*listeners.items(), (EVERYONE, answers)]
    return [{"listener": name, **row} for name, own in groups for row in rows_of(own, design)]


def _pair_rows(answers: Sequence[Answer], design: Design) -> Iterator[Row]:
    """A hit is the answer "different" to a different pair, a false alarm the same answer to a catch pair."""
    for condition in dict.fromkeys(trial.condition for trial in design.trials):
        own = [answer for answer in answers if answer.trial.condition == condition]
        if not own:
            continue
        hits, alarms = (_count([a for a in own if _right(a) == right], DIFFERENT) for right in (DIFFERENT, SAME))
        both = hits.total and alarms.total
        correct = Count(hits.yes + alarms.total - alarms.yes, len(own))
        yield {
            "condition": condition,
            **{"different_pairs": hits.total, "hits": hits.yes, **_share("hit_rate", hits)},
            **{"same_pairs": alarms.total, "false_alarms": alarms.yes, **_share("false_alarm_rate", alarms)},
            **_share("correct", correct),
            **_columns("d_prime", sensitivity.d_prime(hits, alarms) if both else None),
            "d_prime_differencing": _short(sensitivity.differencing_d_prime(hits, alarms)) if both else None,
            "criterion": _short(sensitivity.criterion(hits, alarms)) if both else None,
        }


def _step_rows(answers: Sequence[Answer], design: Design) -> Iterator[Row]:
    """d′ compares a step with the one before it, and its cumulative form with the first."""
    steps = {trial.step: trial for trial in design.trials}
    heard = {step: [answer for answer in answers if answer.trial.step == step] for step in steps}
    for response in design.responses:
        counts = [_count(own, response) for own in heard.values()]
        for trial, count, before in zip(steps.values(), counts, [Count(0, 0), *counts], strict=False):
            if not count.total:
                continue
            yield {
                **{"condition": trial.condition, "step": trial.step, "quantity": design.quantity, "value": trial.value},
                **{"response": response, "trials": count.total, "count": count.yes, **_share("proportion", count)},
                **_columns("d_prime", sensitivity.d_prime(count, before) if before.total else None),
                "d_prime_cumulative": _short(sensitivity.d_prime(count, counts[0]).value) if counts[0].total else None,
            }


def _response(answer: Answer, design: Design) -> Row:
    trial = answer.trial
    row = {"listener": answer.listener, "trial": answer.number, "recording": trial.recording}
    row |= {"condition": trial.condition, "stimulus": trial.stimulus, "response": answer.response}
    if design.task == SAME_DIFFERENT:
        row |= {"first": trial.first, "second": trial.second, "correct": answer.response == _right(answer)}
    else:
        row |= {"step": trial.step, "value": trial.value}
    return row | {"reaction_time_s": None if answer.reaction_time is None else _short(answer.reaction_time)}


def _right(answer: Answer) -> str:
    return SAME if answer.trial.first == answer.trial.second else DIFFERENT


def _count(answers: Sequence[Answer], response: str) -> Count:
    return Count(sum(answer.response == response for answer in answers), len(answers))


def _share(name: str, count: Count) -> Row:
    return _columns(name, sensitivity.proportion(count) if count.total else None)


def _columns(name: str, estimate: Estimate | None) -> Row:
    values = [None] * 3 if estimate is None else map(_short, estimate)
    return dict(zip((name, f"{name}_low", f"{name}_high"), values, strict=True))


def _short(value: float) -> float:
    return round(value, _DIGITS) + 0.0
