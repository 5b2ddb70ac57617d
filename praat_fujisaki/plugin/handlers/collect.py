"""The command "Collect listening test..."."""

from __future__ import annotations

from argparse import ArgumentParser
from pathlib import Path

from praat_fujisaki.formats.table import write_praat_table
from praat_fujisaki.listening.answers import session_of
from praat_fujisaki.listening.collecting import SCORES_FOLDER, collect, overview, write_scores
from praat_fujisaki.listening.plot import figure_of_scores
from praat_fujisaki.plugin.picture import draw
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request


def handle(request: Request, reply: Reply) -> None:
    options, folder = request.options(_add_flags), request.path("test_folder")
    # Selected objects are scored only on request: after run.praat the last listener's is always selected.
    selected = request.selected("ResultsMFC") if request.flag("only_selected") else []
    if request.flag("only_selected") and not selected:
        raise request.wrong_selection("one or more ResultsMFC objects")
    sessions = [session_of(item.read(), item.name, str(item)) for item in selected]
    collected = collect(folder, [folder / place for place in options.results], sessions)
    scores, out = collected.scores, folder / options.out
    write_scores(scores, out, decimal_comma=options.decimal_comma)
    table = reply.new_file()
    write_praat_table(table, list(scores.summary[0]), scores.summary)
    reply.add_file(table, folder.name)
    if request.flag("draw"):
        draw(request, reply, figure_of_scores(scores))
    reply.info(f"{overview(scores)}\n\nThe tables and the figure are in {out}")
    reply.warn(collected.warnings)
    for failure in collected.failures:
        reply.fail(f"Left out: {failure}")


def _add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--results", type=Path, nargs="+", default=[])
    parser.add_argument("--out", type=Path, default=Path(SCORES_FOLDER))
    parser.add_argument("--decimal-comma", action="store_true")
