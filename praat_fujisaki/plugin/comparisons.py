"""A comparison of methods as Praat objects."""

from __future__ import annotations

from praat_fujisaki.comparing.scores import Comparison
from praat_fujisaki.core.types import Row
from praat_fujisaki.formats.table import write_praat_table
from praat_fujisaki.plugin.reply import Reply


def deliver_comparison(comparison: Comparison, reply: Reply, name: str) -> None:
    """The text in the Info window, a Table by method and, for several recordings, a Table by file."""
    reply.info(str(comparison))
    reply.warn(comparison.warnings)
    if comparison.scores:
        _add_table(comparison.table(), reply, name)
    if len({score.name for score in comparison.scores}) > 1:
        _add_table(comparison.file_table(), reply, f"{name}_files")
    if comparison.failures:
        more = len(comparison.failures) - 1
        reply.fail(str(comparison.failures[0]) + f"\nThe Info window lists {more} more." * bool(more))


def _add_table(rows: list[Row], reply: Reply, name: str) -> None:
    path = reply.new_file()
    shown = [
        {column: round(cell, 3) if isinstance(cell, float) else cell for column, cell in row.items()} for row in rows
    ]
    write_praat_table(path, list(rows[0]), shown)
    reply.add_file(path, name)
