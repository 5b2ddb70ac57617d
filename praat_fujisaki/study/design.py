"""A study's design: the level of each factor for each recording, from a pattern or a table."""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations, product
from pathlib import Path, PurePosixPath

from praat_fujisaki.batch.discovery import Input, located
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import UsageError, first_few, unknown_name
from praat_fujisaki.study.file_table import factor_finder
from praat_fujisaki.study.patterns import AmbiguousName, Pattern

Factors = dict[str, str]

_LEVELS_SHOWN = 12
_CELLS_SHOWN = 6
_MOST_CELLS = 2000  # Factors with more are labels, such as a text or a date, and nobody meant them to be crossed.


def factors_of(inputs: Sequence[Input], design: str) -> list[Factors | Failure]:
    """Each input's levels by factor, `speaker` among them if the design has it; or why it has none."""
    find = _from_table(design, inputs) if os.path.isfile(design) else _from_pattern(design)
    found = [find(item) for item in inputs]
    if found and isinstance(found[0], Failure) and all(isinstance(each, Failure) for each in found):
        raise UsageError(f"--design fits none of the recordings. {found[0]}")
    return found


def _from_table(design: str, inputs: Sequence[Input]) -> Callable[[Input], Factors | Failure]:
    find = factor_finder(Path(design), inputs)

    def factors(item: Input) -> Factors | Failure:
        row = find(item)
        if row is None:
            return Failure(str(item.path), f"the design '{design}' has no row for it", "Add it to the table.")
        return row

    return factors


def _from_pattern(design: str) -> Callable[[Input], Factors | Failure]:
    pattern = Pattern(design)

    def factors(item: Input) -> Factors | Failure:
        folders = PurePosixPath(item.name).parts[:-1] if pattern.folders else ()
        if len(folders) < pattern.folders:  # The pattern names the folder that was given, too.
            folders = located(item.path).parts[-1 - pattern.folders : -1]
        names = ["/".join([*folders, name]) for name in (item.path.stem, item.path.name)]
        if design.lower().endswith(item.path.suffix.lower()):
            names.reverse()
        remedy = "Rename it, change the pattern, or give the design as a table."
        try:
            fields = pattern.split(names[0])
        except AmbiguousName as doubt:
            return Failure(str(item.path), f"'{names[0]}' matches the design '{design}' in two ways: {doubt}", remedy)
        return fields or Failure(str(item.path), f"'{names[0]}' does not match the design '{design}'", remedy)

    return factors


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
        lines += [f"    Are {' and '.join(map(repr, twins))} one level?" for twins in _twins(levels)]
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


def _twins(levels: Mapping[str, int]) -> list[list[str]]:
    """Levels that differ only in case."""
    groups = defaultdict(list)
    for level in sorted(levels):
        groups[level.casefold()].append(level)
    return [group for group in groups.values() if len(group) > 1]
