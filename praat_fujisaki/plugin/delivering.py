"""Results, comparisons, tables and failures as Praat objects."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import astuple
from pathlib import Path

from praat_fujisaki.batch.tasks import Failure, failure_table
from praat_fujisaki.comparing.scores import Comparison
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Row
from praat_fujisaki.corpus.summary import FAILURE_COLUMNS
from praat_fujisaki.formats.pitch_tier import write_pitch_tier
from praat_fujisaki.formats.table import write_praat_table
from praat_fujisaki.plugin import picture
from praat_fujisaki.plugin.menu_objects import add_beside, free_name
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import Group
from praat_fujisaki.render.drawing.figures import figure_of
from praat_fujisaki.results.saving import result_grid
from praat_fujisaki.results.summary import summary
from praat_fujisaki.study.columns import COLUMNS, columns_of

_LONGEST_MANIPULATION = 300.0  # seconds of a LongSound; a Manipulation holds every sample in memory


def deliver(result: Result, reply: Reply, *, grid: bool = True) -> None:
    """Add the command TextGrid (if `grid`), the model's PitchTier and its Manipulation, and tell the error."""
    if grid:
        reply.add(result_grid(result), result.recording.name)
    report(result, reply)
    _add_contour(result, reply, result.recording.name, select=True)


def deliver_commands(request: Request, group: Group, result: Result, reply: Reply, suffix: str) -> None:
    """For a script, the three usual objects. For the menu, the TextGrid NAME_suffix, and what the dialog asks for."""
    if not request.from_menu:
        deliver(result, reply)
        return
    name = free_name(request, f"{group.source.name}_{suffix}")
    add_beside(group, result_grid(result), name, request, reply)
    report(result, reply)
    if request.fields.get("with_manipulation") == "1":
        _add_contour(result, reply, name, select=False)
    if result.settings.language != "unknown":  # It may be a choice from long ago.
        reply.info(f"Language: {result.settings.language}")
    reply.info(f"The commands are in the new TextGrid {name}.")
    if "picture" in request.fields:
        picture.draw(request, reply, figure_of(result))


def _add_contour(result: Result, reply: Reply, name: str, *, select: bool) -> None:
    contour, tier = result.recording.contour, reply.new_file()
    write_pitch_tier(result.model, contour.start, contour.end, tier)
    reply.add_file(tier, name, select=select)
    if result.recording.audio is None:
        return
    if result.recording.path is None or contour.end - contour.start <= _LONGEST_MANIPULATION:
        from praat_fujisaki.render.resynthesis import manipulation

        reply.add(manipulation(result), name, select=select)
    else:
        reply.info(
            f"No Manipulation is made for more than {_LONGEST_MANIPULATION / 60:g} minutes of a LongSound. "
            "To listen, select a stretch in the editor."
        )


def report(result: Result, reply: Reply) -> None:
    """The summary in the Info window, with the result's warnings right under it."""
    reply.info("\n".join([summary(result), *(f"Warning: {text}" for text in result.warnings)]))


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
        first = str(comparison.failures[0])
        reply.fail(f"{first}\nThe Info window lists {more} more." if more else first)


def _add_table(rows: list[Row], reply: Reply, name: str) -> None:
    path = reply.new_file()
    shown = [
        {column: round(cell, 3) if isinstance(cell, float) else cell for column, cell in row.items()} for row in rows
    ]
    write_praat_table(path, list(rows[0]), shown)
    reply.add_file(path, name)


def deliver_tables(tables: Mapping[str, list[Row]], reply: Reply, *, select: bool = True) -> None:
    """A Table for each that has rows, and for the commands in any case."""
    for name, rows in tables.items():
        if rows or name == "commands":
            path = reply.new_file()
            write_praat_table(path, columns_of(dict(tables), name) if name in COLUMNS else list(rows[0]), rows)
            reply.add_file(path, name, select=select)


def deliver_failures(failures: Sequence[Failure], reply: Reply) -> None:
    """In the Info window and as a Table, but not as an error: a calling script goes on with the rest."""
    if failures:
        path = reply.new_file()
        write_praat_table(path, FAILURE_COLUMNS, map(astuple, failures))
        reply.add_file(path, "failures")
        reply.info("\n" + failure_table(failures))


def show_page(request: Request, page: Path, reply: Reply) -> None:
    """From the menu, open it in the web browser."""
    if not request.from_menu:
        return
    # In a process of its own, because some browsers return only when they are closed.
    subprocess.Popen(
        [sys.executable, "-m", "webbrowser", page.absolute().as_uri()],
        stdin=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    reply.info("The page is being opened in your web browser.")
