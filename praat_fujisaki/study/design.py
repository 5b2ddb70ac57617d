"""A study's design: the level of each factor for each recording, from a pattern or a table."""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations, product
from pathlib import Path, PurePosixPath
from statistics import median_high
from typing import NamedTuple

from praat_fujisaki.batch.discovery import Input, located
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import UsageError, first_few, unknown_name
from praat_fujisaki.study.columns import factor_column
from praat_fujisaki.study.file_table import factor_finder
from praat_fujisaki.study.patterns import AmbiguousName, Pattern

Factors = dict[str, str]

_LEVELS_SHOWN = 12
_CELLS_SHOWN = 6
_WELL_FILLED = 4  # Where levels usually have so many utterances, a level with one is odd.
_MOST_CELLS = 2000  # Factors with more are labels, such as a text or a date, and nobody meant them to be crossed.


class Source(NamedTuple):
    """Where an utterance comes from: its recording, its label if it is an item, and its speaker in a dialogue."""

    recording: Input
    label: str | None = None
    voice: str | None = None

    def speaker_in(self, group: str) -> str:
        """What names the speaker of a whole dialogue names the group, and each voice is one of it."""
        return f"{group}/{self.voice}" if self.voice and self.voice != group else group

    def stored(self) -> dict[str, str]:
        """The entries for a result's provenance."""
        return {key: value for key, value in (("label", self.label), ("voice", self.voice)) if value}


def factors_of(inputs: Sequence[Input | Source], design: str) -> list[Factors | Failure]:
    """Each one's levels by factor, `speaker` among them if the design has it; or why it has none."""
    sources = [each if isinstance(each, Source) else Source(each) for each in inputs]
    if os.path.isfile(design):
        found = _from_table(design, sources)
    else:
        pattern = Pattern(design)
        found = [_from_pattern(pattern, design, source, source.label) for source in sources]
        if _all_failed(found) and any(source.label for source in sources):  # The pattern is for the sessions' names.
            by_name = [_from_pattern(pattern, design, source, None) for source in sources]
            found = found if _all_failed(by_name) else list(map(_with_item, by_name, sources))
    if _all_failed(found):
        raise UsageError(f"--design fits none of the recordings. {found[0]}")
    return found


def _all_failed(found: Sequence[Factors | Failure]) -> bool:
    return bool(found) and all(isinstance(each, Failure) for each in found)


def _with_item(factors: Factors | Failure, source: Source) -> Factors | Failure:
    return (
        factors
        if isinstance(factors, Failure) or not source.label
        else factors | {"item": factors.get("item", source.label)}
    )


def _from_table(design: str, sources: Sequence[Source]) -> list[Factors | Failure]:
    """A part of a recording has the recording's row, and its own: "session/label", "dialogue/voice" or the label."""

    def inside(source: Source, part: str) -> Input:
        path, name = source.recording.path, part.replace("/", "_").replace("\\", "_")
        return Input(path.with_suffix("") / f"{name}{path.suffix}", f"{path.stem}/{name}")

    parts = [inside(source, part) for source in sources for part in source.stored().values()]
    find = factor_finder(Path(design), [*(source.recording for source in sources), *parts])
    found: list[Factors | Failure] = []
    for source in sources:
        whole, item, voice = find(source.recording), *(part and find(inside(source, part)) for part in source[1:])
        if (whole, item or None, voice or None) == (None, None, None):
            cause = f"the design '{design}' has no row for " + (f"its item '{source.label}'" if source.label else "it")
            found.append(Failure(str(source.recording.path), cause, "Add it to the table."))
        else:
            factors = _with_voice({**(whole or {}), **(item or {})}, source) | (voice or {})
            found.append(_with_item(factors, source))
    return found


def _with_voice(factors: Factors, source: Source) -> Factors:
    return factors | {"speaker": source.speaker_in(factors["speaker"])} if "speaker" in factors else factors


def _from_pattern(pattern: Pattern, design: str, source: Source, label: str | None) -> Factors | Failure:
    """A label is split as if it were a file in a folder that has its session's name."""
    path = source.recording.path
    last = [path.stem, label] if label else [path.name if design.lower().endswith(path.suffix.lower()) else path.stem]
    parts = [*PurePosixPath(source.recording.name).parts[:-1], *last]
    if len(parts) <= pattern.folders:  # The pattern names the folder that was given, too.
        parts = [*located(path).parts[:-1], *last][-1 - pattern.folders :]
    name = "/".join(parts) if pattern.folders else parts[-1]
    remedy = f"{'Correct the label' if label else 'Rename it'}, change the pattern, or give the design as a table."
    try:
        fields = pattern.split(name)
    except AmbiguousName as doubt:
        return Failure(str(path), f"'{name}' matches the design '{design}' in two ways: {doubt}", remedy)
    if fields is None:
        return Failure(str(path), f"'{name}' does not match the design '{design}'", remedy)
    return _with_voice(fields, source)


def check_base_by(factor: str, designs: Sequence[Mapping[str, str]]) -> None:
    known = list(dict.fromkeys(name for factors in designs for name in factors))
    if not known:
        raise UsageError(f"--base-by {factor} needs a design with that factor. Add --design.")
    if factor not in known:
        raise unknown_name("factor for --base-by", factor, known)


def overview(designs: Sequence[Mapping[str, str]]) -> str:
    """What was understood: each factor's levels with their counts, and the cells that are empty."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for factors in designs:
        for name, level in factors.items():
            counts[name][level] += 1
    lines = [f"The design has {len(designs)} utterance{'s' * (len(designs) != 1)}."]
    for name, levels in counts.items():
        listed = first_few([f"{level} ({levels[level]})" for level in sorted(levels)], _LEVELS_SHOWN)
        lacking = len(designs) - levels.total()
        lines.append(
            f"  {name}, {len(levels)} level{'s' * (len(levels) > 1)}: {listed}"
            + (f"; not given for {lacking}" if lacking else "")
        )
        if factor_column(name) != name:
            lines.append(f"    In the tables it is headed {factor_column(name)}, since they have a column {name}.")
        lines += [f"    Are {' and '.join(map(repr, twins))} one level?" for twins in _twins(levels)]
    lines += _strays(designs, counts)
    for pair in combinations(counts, 2):
        if empty := empty_cells(designs, *pair):
            listed = first_few([" × ".join(cell) for cell in empty], _CELLS_SHOWN)
            lines.append(f"  {' × '.join(pair)} has {len(empty)} empty cell{'s' * (len(empty) > 1)}: {listed}")
    return "\n".join(lines)


def empty_cells(designs: Sequence[Mapping[str, str]], first: str, second: str) -> list[tuple[str, str]]:
    """The pairs of levels that never occur. A factor that is nested in the other, as speaker is in sex, has none."""
    filled = {(each[first], each[second]) for each in designs if first in each and second in each}
    rows, columns = sorted({cell[0] for cell in filled}), sorted({cell[1] for cell in filled})
    if len(filled) in (len(rows), len(columns)) or len(rows) * len(columns) > _MOST_CELLS:
        return []
    return [cell for cell in product(rows, columns) if cell not in filled]


def _strays(designs: Sequence[Mapping[str, str]], counts: Mapping[str, Counter[str]]) -> list[str]:
    """A name with a sign too few or too many may still fit the pattern, and then has levels that no other has."""
    filled = [name for name, levels in counts.items() if median_high(levels.values()) >= _WELL_FILLED]
    alone = ([f"{name} '{each[name]}'" for name in filled if counts[name][each.get(name, "")] == 1] for each in designs)
    lines = [f"  Only one utterance has {', '.join(own)}. Is it misnamed?" for own in alone if own]
    return lines[:_CELLS_SHOWN]


def _twins(levels: Mapping[str, int]) -> list[list[str]]:
    """Levels that differ only in case."""
    groups = defaultdict(list)
    for level in sorted(levels):
        groups[level.casefold()].append(level)
    return [group for group in groups.values() if len(group) > 1]
