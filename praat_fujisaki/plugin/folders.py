"""What the commands on folders share: progress in the Info window, and tables as Praat objects."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple

from praat_fujisaki.batch.progress import Listener
from praat_fujisaki.batch.tasks import Failure, failure_table
from praat_fujisaki.corpus.summary import FAILURE_COLUMNS
from praat_fujisaki.corpus.tables import COLUMNS, Tables
from praat_fujisaki.formats.table import write_praat_table
from praat_fujisaki.plugin.reply import Reply


def listener_for(reply: Reply) -> Listener:
    return lambda progress: reply.progress(str(progress))


def deliver_tables(tables: Tables, reply: Reply) -> None:
    """A Table for each that has rows, and for the commands in any case."""
    for name, rows in tables.items():
        if rows or name == "commands":
            path = reply.new_file()
            write_praat_table(path, COLUMNS[name], rows)
            reply.add_file(path, name)


def deliver_failures(failures: Sequence[Failure], reply: Reply) -> None:
    """In the Info window and as a Table, but not as an error: a calling script goes on with the rest."""
    if failures:
        path = reply.new_file()
        write_praat_table(path, FAILURE_COLUMNS, map(astuple, failures))
        reply.add_file(path, "failures")
        reply.info("\n" + failure_table(failures))
