"""Compare two readings of one text word by word, such as a learner's and a native speaker's.

Writes a table of the differences per word, and a figure. Both need words, from a TextGrid or a transcript. A difference
is SECOND less FIRST, and F0 counts from each reading's own median.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.core.settings import OF_READING
from praat_fujisaki.core.types import Row
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.formats.table import write_table
from praat_fujisaki.operations import Audience, Form, Outcome
from praat_fujisaki.operations._stimuli import OF_PLAIN_FITTING
from praat_fujisaki.results.names import as_file_name, result_name, result_path
from praat_fujisaki.stimuli.originals import open_original
from praat_fujisaki.study import figures
from praat_fujisaki.study.overlay import COLUMNS, listing, overlay

FORM = Form(
    "Overlay two readings",
    ("first", "second", "out", "language"),
    comment="Each is a recording with its TextGrid or transcript, or a saved result.",
)
FUNCTION = "overlay"


@dataclass(frozen=True, kw_only=True)
class Parameters:
    first: Any = parameter(
        REQUIRED, "the reading to compare with: a recording or a saved result",
        unit="FIRST", names="file", positional=True, label="First reading",
    )  # fmt: skip
    second: Any = parameter(
        REQUIRED, "the other reading", unit="SECOND", names="file", positional=True, label="Second reading"
    )
    out: Path = parameter(
        REQUIRED, "the folder for the table and the figure", names="new folder", label="Output folder"
    )
    chosen: dict[str, Any] = included(OF_READING, OF_PLAIN_FITTING)
    options: dict[str, Any] = included(declared(RunOptions, "decimal_comma"))


def run(parameters: Parameters, audience: Audience) -> Outcome[list[Row]]:
    """
    Returns
    -------
    list of dict
        A row for each word, with both readings' values and their difference.

    Raises
    ------
    InputError
        If a reading has no words, or the two texts are not the same.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki.example import SOUND
    >>> hers = fujisaki.fit(SOUND)
    >>> his = fujisaki.apply(SOUND, fujisaki.change(hers, scale=2))
    >>> row = fujisaki.overlay(hers, his, out="overlay")[0]
    >>> row["word_first"], round(row["aa_second"] / row["aa_first"])
    ('Marianna', 2)
    """
    options = RunOptions(**parameters.options)
    sources = (parameters.first, parameters.second)
    results = [open_original(source, parameters.chosen).result() for source in sources]
    made, names = overlay(*results), [result.recording.name for result in results]
    if names[0] == names[1] and all(isinstance(source, str | PathLike) for source in sources):  # Items of a session.
        names = [result_name(Path(source)) for source in sources]
    if names[0] == names[1]:  # As with native/01.wav and learner/01.wav.
        paths = [result.recording.path for result in results]
        folders = [path.absolute().parent.name if path else "" for path in paths]
        names = [f"{name} ({n if folders[0] == folders[1] else folders[n - 1]})" for n, name in enumerate(names, 1)]
    warnings = list(made.warnings)
    for name, result in zip(names, results, strict=True):
        warnings += [f"{name}: {text}" for text in (*result.warnings, *result.doubts)]
    stem = f"{as_file_name(names[1])}_against_{as_file_name(names[0])}"
    table = result_path(parameters.out, stem, "csv")
    write_table(table, COLUMNS, made.rows, decimal_comma=options.decimal_comma)
    paint = partial(figures.paint_overlay, made, names)
    drawn, notes = figures.write_all(parameters.out, stem, [*names, *made.labels], paint)
    if len(made.labels) > figures.MOST_WORDS:
        notes.append(f"The figure has the first {figures.MOST_WORDS} words; the table has all.")
    text = f"{names[1]} less {names[0]}:\n{listing(made.rows)}"
    page = result_path(parameters.out, stem, "svg")
    return Outcome(made.rows, text, [table, *drawn], [*warnings, *notes], tables={"overlay": made.rows}, page=page)
