"""The columns of the tidy tables, and rows that have just those. docs/tables.md describes each."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache

from praat_fujisaki.core.types import Row
from praat_fujisaki.study import tone_columns

Tables = dict[str, list[Row]]

CONSTANTS = ("fb", "alpha", "beta")
_ESTIMATES = " ".join(f"{name}_low {name}_high {name}_determined" for name in CONSTANTS)
_COMMANDS = "phrases t0 ap accents negative_accents t1 t2 aa relative_time covered doubtful"
_MEASURES = (
    "rise_st t1_from_vowel accent_status duration f0_mean f0_max f0_min excursion_st peak_time voiced_share rmse_st "
    "overlapped rejected"
)
COLUMNS = {
    name: (*(["speaker"] if name == "speakers" else ["file", "speaker"]), *columns.split())
    for name, columns in {
        "commands": "method number kind onset offset duration amplitude sign alpha beta anchor anchor_time word "
        "word_number relative_time onset_se offset_se amplitude_se need doubtful doubts locked checked "
        f"{tone_columns.OF_COMMANDS} rise_st t1_from_vowel rejected",
        "recordings": "method start end seconds voiced_seconds fb alpha beta gamma rmse_st phrases accents "
        "negative_accents doubtful_commands phrases_per_s accents_per_s commands_per_s pitch_floor pitch_ceiling "
        "doubtful doubts warnings input textgrid checked f0_corrections version rejected reject_reason note stale "
        f"fb_st ap aa rise_st t1_from_vowel accent_duration duration f0_mean_st overlapped {_ESTIMATES}",
        "words": f"word_number word start end word_class stress_time {_COMMANDS} checked {_MEASURES}",
        "syllables": f"syllable_number syllable start end stressed word_number word {_COMMANDS} checked "
        f"{tone_columns.OF_SYLLABLES} {_MEASURES}",
        "targets": f"target_number target_label start end word_number word stress_time {_COMMANDS} checked {_MEASURES}",
        "speakers": "files alpha beta fb alpha_sd beta_sd fb_sd rmse_st phrases accents negative_accents checked "
        f"rejected {_ESTIMATES}",
    }.items()
}
CONTOUR_KEYS = ("file", "speaker", "rejected", "curve", "unit_number", "unit")
CONTOUR_POINTS = (
    *("curve_start", "point", "unit_time", "time"),
    *("f0_hz", "filled_hz", "model_hz", "phrase_hz", "accent_hz"),
    *("f0_st", "filled_st", "model_st", "base_st", "phrase_st", "accent_st"),
)
_TAKEN = {*(column for columns in COLUMNS.values() for column in columns), *CONTOUR_KEYS, *CONTOUR_POINTS}


def factor_column(factor: str) -> str:
    """A factor's heading: its name, unless some table uses that for something else."""
    return f"design_{factor}" if factor in _TAKEN and factor != "speaker" else factor


def columns_of(tables: Tables, name: str) -> list[str]:
    """A table's headings, with the factors after the speaker."""
    return list(_blank(name, factors_in(tables)))


def factors_in(tables: Tables) -> tuple[str, ...]:
    """The headings of the factors."""
    return tuple(column for row in tables["recordings"][:1] for column in row if column not in _TAKEN)


def tidy(table: str, row: Row, factors: Mapping[str, str | None]) -> Row:
    """Every column in its order, with None for whatever is missing and no more digits than mean something.

    `factors` are levels by their headings. A key that is no column of the table is a fault of the program.
    """
    cells = _blank(table, tuple(factors)).copy()
    count = len(cells)
    for column, value in row.items():
        cells[column] = _rounded(value) if isinstance(value, float) else None if value == "" else value
    if len(cells) > count:
        raise KeyError(f"the table of {table} has no column {', '.join(list(cells)[count:])}")
    cells.update(factors)
    return cells


def with_factors(table: str, rows: Iterable[Row], factors: Sequence[str]) -> list[Row]:
    """The rows with a column for each of the factors, in that order."""
    blank = _blank(table, tuple(factors))
    first = list(blank)[: len(factors) + 2]
    return [row if len(row) == len(blank) and list(row)[: len(first)] == first else blank | row for row in rows]


@lru_cache(maxsize=16384)  # Times and shares recur, and in a large study their copies would fill the memory.
def _rounded(value: float) -> float | None:
    return round(value * 1e6) / 1e6 if math.isfinite(value) else None


@cache
def _blank(table: str, factors: tuple[str, ...]) -> Row:
    own = COLUMNS[table]
    after = own.index("speaker") + 1
    return dict.fromkeys([*own[:after], *factors, *own[after:]])
