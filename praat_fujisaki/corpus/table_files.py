"""The files that `--tables` writes."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.table import write_blocks, write_table
from praat_fujisaki.results.names import result_path
from praat_fujisaki.study.columns import Tables, columns_of
from praat_fujisaki.study.contours import Curves, contour_blocks, contour_columns
from praat_fujisaki.study.r_script import script_for_tables


def write_tables(tables: Tables, names: Sequence[str], out: Path, decimal_comma: bool) -> list[Path]:
    """A corpus without words, syllables or targets gets no such table, unless an earlier one must be emptied."""
    paths = {name: result_path(out, name, "csv") for name in names}
    paths = {name: path for name, path in paths.items() if tables.get(name) or name == "commands" or path.exists()}
    for name, path in paths.items():
        write_table(path, columns_of(tables, name), tables.get(name, ()), decimal_comma=decimal_comma)
    return list(paths.values())


def write_contours(tables: Tables, curves: Sequence[Curves | None], out: Path, decimal_comma: bool) -> list[Path]:
    path = result_path(out, "contours", "csv")
    if not any(curves) and not path.exists():
        return []
    write_blocks(path, contour_columns(tables), contour_blocks(tables, curves), decimal_comma=decimal_comma)
    return [path]


def write_r_script(tables: Tables, out: Path, decimal_comma: bool) -> list[Path]:
    """Only a study with a design gets one."""
    script, path = script_for_tables(tables, decimal_comma), result_path(out, "tables", "R")
    if script is None:
        return []
    write_text(path, script)
    return [path]
