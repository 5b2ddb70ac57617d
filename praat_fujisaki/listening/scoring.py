"""The tables of a listening test: per condition and listener, per recording too, its curves, and trial by trial."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from praat_fujisaki.core.types import Floats, Row
from praat_fujisaki.listening import groups, psychometric, sensitivity
from praat_fujisaki.listening.answers import Answer
from praat_fujisaki.listening.design import ABX, DIFFERENT, IDENTIFICATION, RATING, SAME_DIFFERENT, Design, Trial
from praat_fujisaki.listening.listeners import EVERYONE, Listener
from praat_fujisaki.listening.sensitivity import Count, Estimate

_DIGITS = 4
_NOT_JOINED = ("recording", "step", "quantity", "value", "condition", "item", "practice")

_Group = Sequence[Sequence[Answer]]  # The answers of each of its listeners.


@dataclass(frozen=True)
class Scores:
    """Five tables, each a list of rows. The listener "(all)" stands for all who are counted."""

    design: Design
    summary: list[Row]
    recordings: list[Row]
    curves: list[Row]
    listeners: list[Row]
    responses: list[Row]


def score(listeners: Sequence[Listener], design: Design) -> Scores:
    """Those who are not counted stay in the tables of listeners and of responses."""
    counted = {listener.name: listener.answers for listener in listeners if listener.is_counted}
    by_recording: dict[str, dict[str, list[Answer]]] = defaultdict(lambda: defaultdict(list))
    for name, answers in counted.items():
        for answer in answers:
            by_recording[answer.trial.recording][name].append(answer)
    rows_of = {SAME_DIFFERENT: _pair_rows, ABX: _pair_rows, IDENTIFICATION: _step_rows, RATING: _rating_rows}[
        design.task
    ]
    return Scores(
        design,
        _table(counted, design, rows_of),
        [
            {"recording": name, **row}
            for name in sorted(by_recording)
            for row in _table(by_recording[name], design, rows_of)
        ],
        _table(counted, design, _curve_rows) if design.task == IDENTIFICATION else [],
        [listener.row for listener in listeners],
        [_response(listener, answer, design) for listener in listeners for answer in listener.answers],
    )


def _table(
    answers: Mapping[str, Sequence[Answer]], design: Design, rows_of: Callable[[_Group, Design], Iterator[Row]]
) -> list[Row]:
    named = [*((name, [own]) for name, own in answers.items()), (EVERYONE, list(answers.values()))]
    return [{"listener": name, **row} for name, group in named for row in rows_of(group, design)]


def _by_condition(group: _Group, design: Design) -> list[tuple[Trial, _Group]]:
    """A trial of each condition, in the design's order or by step, with the group's answers in that condition."""
    trials = {trial.condition: trial for trial in design.trials}
    heard: dict[str, list[list[Answer]]] = {condition: [[] for _ in group] for condition in trials}
    for index, answers in enumerate(group):
        for answer in answers:
            heard[answer.trial.condition][index].append(answer)
    return [(trial, heard[trial.condition]) for trial in sorted(trials.values(), key=lambda t: t.step or math.inf)]


def _pair_rows(group: _Group, design: Design) -> Iterator[Row]:
    """A hit is "different" for a different pair, or "A" where X was A; elsewhere that answer is a false alarm."""
    yes = DIFFERENT if design.task == SAME_DIFFERENT else design.responses[0]
    kinds = ("different_pairs", "same_pairs") if design.task == SAME_DIFFERENT else ("x_is_a", "x_is_b")
    for trial, heard in _by_condition(group, design):
        if not any(heard):
            continue
        own_hits = [_count([a for a in answers if a.trial.right == yes], yes) for answers in heard]
        own_alarms = [_count([a for a in answers if a.trial.right != yes], yes) for answers in heard]
        hits, alarms = groups.total(own_hits), groups.total(own_alarms)
        model, d_prime = ("differencing", sensitivity.differencing_d_prime)
        if design.task == ABX:
            model, d_prime = ("abx", sensitivity.abx_d_prime)
        both = hits.total and alarms.total
        yield {
            "condition": trial.condition,
            **{kinds[0]: hits.total, "hits": hits.yes, **_share("hit_rate", own_hits)},
            **{kinds[1]: alarms.total, "false_alarms": alarms.yes, **_share("false_alarm_rate", own_alarms)},
            **_share("correct", [Count(sum(bool(a.is_right) for a in answers), len(answers)) for answers in heard]),
            **_columns("d_prime", groups.d_prime(own_hits, own_alarms)),
            f"d_prime_{model}": _short(d_prime(hits, alarms)) if both else None,
            "criterion": _short(sensitivity.criterion(hits, alarms)) if both else None,
        }


def _step_rows(group: _Group, design: Design) -> Iterator[Row]:
    """Along one continuum, d′ compares a step with the one before it, and its cumulative form with the first."""
    conditions = _by_condition(group, design)
    for response in design.responses:
        counts = [[_count(answers, response) for answers in heard] for _, heard in conditions]
        for index, (trial, heard) in enumerate(conditions):
            if not any(heard):
                continue
            count = groups.total(counts[index])
            row = {**_condition(trial, design), "response": response, "trials": count.total, "count": count.yes}
            row |= _share("proportion", counts[index])
            if design.is_continuum:
                from_first = groups.d_prime(counts[index], counts[0]) if trial.step else None
                row |= _columns(
                    "d_prime", groups.d_prime(counts[index], counts[index - 1]) if index and trial.step else None
                )
                row["d_prime_cumulative"] = from_first and _short(from_first.value)
            yield row


def _rating_rows(group: _Group, design: Design) -> Iterator[Row]:
    for trial, heard in _by_condition(group, design):
        ratings = [[float(answer.response) for answer in answers] for answers in heard if answers]
        if ratings:
            mean = groups.rating(ratings, len(design.responses))
            counts = {"listeners": len(ratings), "trials": sum(map(len, ratings))}
            yield {**_condition(trial, design), **counts, **_columns("mean", mean)}


def _curve_rows(group: _Group, design: Design) -> Iterator[Row]:
    """Along each factor that is a number: over all levels of the other factors, and `at` each."""
    for factor in design.numeric_factors:
        places = {trial.stimulus: _others(trial, factor) for trial in design.trials}
        for place in dict.fromkeys(["", *places.values()]):
            there = [[a for a in answers if place in ("", places[a.trial.stimulus])] for answers in group]
            for response in curved_responses(design):
                curve = psychometric.of_group(*counts_along(there, factor, response))
                if curve is not None:
                    row = {"response": response, "quantity": factor, "at": place}
                    row |= _columns("boundary", None if curve.note else curve.boundary)
                    note = curve.note or (psychometric.ABRUPT if curve.is_abrupt else "")
                    yield row | _columns("slope", curve.slope) | {"note": note}


def curved_responses(design: Design) -> Sequence[str]:
    """Of two responses, the one is the mirror image of the other."""
    return design.responses[len(design.responses) == 2 :]


def counts_along(group: _Group, factor: str, response: str) -> tuple[Floats, Floats, Floats]:
    """The factor's values, and for each listener and value the count of the response and of all answers."""
    values = sorted({float(a.trial.levels[factor]) for answers in group for a in answers if factor in a.trial.levels})
    yes, trials = np.zeros((2, len(group), len(values)))
    for row, answers in enumerate(group):
        for answer in answers:
            if factor in answer.trial.levels:
                column = values.index(float(answer.trial.levels[factor]))
                yes[row, column] += answer.response == response
                trials[row, column] += 1
    return np.array(values), yes, trials


def _others(trial: Trial, factor: str) -> str:
    levels = {name: level for name, level in trial.levels.items() if name != factor}
    return ", ".join(f"{name} {level if isinstance(level, str) else f'{level:.6g}'}" for name, level in levels.items())


def _condition(trial: Trial, design: Design) -> Row:
    """The columns that name a condition."""
    if design.is_continuum:
        return {"condition": trial.condition, "step": trial.step, "quantity": design.factors[0], "value": trial.value}
    return {"condition": trial.condition, **{level_column(name): trial.levels.get(name) for name in design.factors}}


def level_column(factor: str) -> str:
    """A factor's own name could be that of a column of scores."""
    return factor if factor == "condition" or factor.endswith("_value") else f"{factor}_value"


def _response(listener: Listener, answer: Answer, design: Design) -> Row:
    """One trial, and after it all that is known of its sounds: their commands, or the researcher's own columns."""
    trial = answer.trial
    row = {"listener": listener.name, "trial": answer.number, "recording": trial.recording}
    row |= {"condition": trial.condition, "stimulus": trial.stimulus, "response": answer.response}
    if design.has_pairs:
        row |= {"first": trial.first, "second": trial.second}
    else:
        row |= {"step": trial.step, "value": trial.value}
    time = None if answer.reaction_time is None else _short(answer.reaction_time)
    row |= {"correct": answer.is_right, "reaction_time_s": time, "list": trial.list, "counted": listener.is_counted}
    for prefix, stem in zip(("first_", "second_") if design.has_pairs else ("",), trial.stems, strict=False):
        for name, cell in design.stimuli.get(stem, {}).items():
            if name not in _NOT_JOINED or (name in ("step", "value") and (design.has_pairs or trial.step is None)):
                is_taken = prefix + name in row and name not in _NOT_JOINED
                row[f"stimulus_{name}" if is_taken else prefix + name] = cell
    return row


def _count(answers: Sequence[Answer], response: str) -> Count:
    return Count(sum(answer.response == response for answer in answers), len(answers))


def _share(name: str, counts: Sequence[Count]) -> Row:
    return _columns(name, groups.proportion(counts) if groups.total(counts).total else None)


def _columns(name: str, estimate: Estimate | None) -> Row:
    values = [None if math.isnan(value) else _short(value) for value in estimate or [math.nan] * 3]
    return dict(zip((name, f"{name}_low", f"{name}_high"), values, strict=True))


def _short(value: float) -> float:
    return round(value, _DIGITS) + 0.0
