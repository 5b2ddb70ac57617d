"""The trials that each task makes of the items, and their lists."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, product

from praat_fujisaki.core.errors import InputError, UsageError, first_few
from praat_fujisaki.listening.design import ABX, DIFFERENT, PAIR_RESPONSES, SAME, Trial
from praat_fujisaki.listening.items import Item, Material, Version, plain_stem, sound_alike, unused

_USUAL_DISTANCE = 2
_MOST_TRIALS = 20_000


@dataclass
class Plan:
    """`files` holds the version for each stem that the trials name."""

    trials: list[Trial] = field(default_factory=list)
    practice: list[Trial] = field(default_factory=list)
    files: dict[str, Version] = field(default_factory=dict)
    compared: set[tuple[str, str]] = field(default_factory=set)
    warnings: list[str] = field(default_factory=list)


def planned(task: str, material: Material, responses: Sequence[str], distance: int | None = None) -> Plan:
    """`distance` is the number of steps between the members of a pair."""
    plan = Plan()
    stems: set[str] = set()
    tested = [version for item in material.items if not item.is_practice for version in item.versions]
    steps = {name: _numbers(tested, name) for name in material.factors}
    for item in material.items:
        stem = unused(plain_stem(item.name), stems)
        if task in PAIR_RESPONSES:
            trials = list(_pair_trials(task, item, _pairs(item, steps, distance), stem, plan))
        else:
            trials = list(_single_trials(item, steps, responses, stem, plan))
        (plan.practice if item.is_practice else plan.trials).extend(trials)
        if len(plan.trials) > _MOST_TRIALS:
            raise UsageError(f"The test would have over {_MOST_TRIALS} trials. Take fewer sounds, or name their items.")
    if not plan.trials:
        remedy = "Give sounds that belong together the same 'item', or change --distance or --factors."
        raise InputError("no two sounds make a pair", "\n".join([remedy, *plan.warnings]))
    return plan


def _numbers(versions: Sequence[Version], factor: str) -> list[float]:
    """The steps of a factor, in the order of a continuum or else rising; none if its levels are names."""
    levels = dict.fromkeys(version.levels[factor] for version in versions if factor in version.levels)
    numbers = [level for level in levels if not isinstance(level, str)]
    return numbers if numbers == sorted(numbers, reverse=True) else sorted(numbers)


def _single_trials(
    item: Item, steps: dict[str, list[float]], responses: Sequence[str], stem: str, plan: Plan
) -> Iterator[Trial]:
    labels: set[str] = set()
    by_spelling = {response.casefold(): response for response in responses}
    for version in item.versions:
        name = f"{stem}_{unused(version.label, labels)}"
        plan.files[name] = version
        right = version.right and by_spelling.get(version.right.casefold().removesuffix(".0"))
        if version.right and not right:
            remedy = f"The responses are: {', '.join(responses)}."
            raise InputError(f"the expected response '{version.right}' is none", remedy, version.row.get("source"))
        trial = Trial(name, item.name, version.condition, levels=version.levels, right=right)
        if len(steps) == 1:
            ((factor, numbers),) = steps.items()
            if isinstance(value := version.levels.get(factor), float) and value in numbers:
                trial = replace(trial, step=numbers.index(value) + 1, value=value)
        yield trial


def _pairs(item: Item, steps: dict[str, list[float]], distance: int | None) -> list[tuple[Version, Version]]:
    """Versions that differ in one factor; if that is a number, by so many steps."""

    def is_pair(first: Version, second: Version) -> bool:
        differing = [name for name in steps if first.levels.get(name) != second.levels.get(name)]
        if len(differing) != 1:
            return False
        numbers, own = steps[differing[0]], (first.levels.get(differing[0]), second.levels.get(differing[0]))
        if not numbers or item.is_practice:
            return True
        places = [place for place, number in enumerate(numbers) if number in own]
        return len(places) == 2 and places[1] - places[0] == (distance or min(_USUAL_DISTANCE, len(numbers) - 1))

    return [pair for pair in combinations(item.versions, 2) if is_pair(*pair)]


def _pair_trials(
    task: str, item: Item, pairs: Sequence[tuple[Version, Version]], stem: str, plan: Plan
) -> Iterator[Trial]:
    """AA, AB, BA and BB; or ABA, ABB, BAA and BAB."""
    if not pairs:
        plan.warnings.append(f"{item.name}: no two of its sounds make a pair, so it is left out.")
    for number, pair in enumerate(pairs, 1):
        # A table may list each item's versions in another order, but "a vs b" and "b vs a" are one condition.
        if (pair[1].condition, pair[0].condition) in plan.compared:
            pair = pair[1], pair[0]
        plan.compared.add((pair[0].condition, pair[1].condition))
        condition = " vs ".join(version.condition for version in pair)
        if sound_alike(*pair):
            plan.warnings.append(f"{item.name}: {condition} sound the same; that pair is left out.")
            continue
        # Praat knows a trial only by its files, so each comparison has its own, and with them its own catch pairs.
        prefix, labels = f"{stem}_{number}" if len(pairs) > 1 else stem, set[str]()
        names = {version: f"{prefix}_{unused(version.label, labels)}" for version in pair}
        plan.files |= {name: version for version, name in names.items()}
        if task == ABX:
            orders = [((a, b, x), "A" if x is a else "B") for a, b in (pair, pair[::-1]) for x in pair]
        else:
            orders = [((a, b), SAME if a is b else DIFFERENT) for a, b in product(pair, repeat=2)]  # type: ignore[misc]
        for order, right in orders:
            stimulus = ",".join(names[version] for version in order)
            yield Trial(stimulus, item.name, condition, order[0].condition, order[1].condition, right=right)


def in_latin_square(trials: Sequence[Trial]) -> tuple[list[Trial], int, list[str]]:
    """The trials with their lists, the number of lists, and warnings. An item of one condition is in every list."""
    conditions: dict[str, set[str]] = {}
    for trial in trials:
        conditions.setdefault(trial.recording, set()).add(trial.condition)
    items = [item for item, own in conditions.items() if len(own) > 1]
    every = list(dict.fromkeys(trial.condition for trial in trials if trial.recording in items))
    if len(items) < 2:
        raise UsageError("A Latin square needs two or more items, each in several conditions. Leave it out.")
    for item in items:
        if lacking := [condition for condition in every if condition not in conditions[item]]:
            cause = f"a Latin square needs every item in every condition, but '{item}' lacks {first_few(lacking, 6)}"
            raise InputError(cause, "Add those sounds, or leave the item out.")

    def listed(trial: Trial) -> Trial:
        if trial.recording not in items:
            return trial
        return replace(trial, list=1 + (every.index(trial.condition) - items.index(trial.recording)) % len(every))

    uneven = f"{len(items)} items cannot be shared evenly among {len(every)} conditions, so the lists differ in them."
    return list(map(listed, trials)), len(every), [uneven] if len(items) % len(every) else []


def for_practice(trials: Sequence[Trial], count: int) -> list[Trial]:
    """Some of a list's own trials: of pairs the first, and of single sounds some from end to end."""
    if count < 2 or count >= len(trials) or trials[0].first is not None:
        return list(trials[:count])
    return [trials[round(index * (len(trials) - 1) / (count - 1))] for index in range(count)]
