"""Time-normalised contours, as rows."""

from dataclasses import replace
from pathlib import Path

from praat_fujisaki.api.arguments import FolderLike, ResultsLike, as_results, located
from praat_fujisaki.api.checking import is_path, public
from praat_fujisaki.core.errors import announce
from praat_fujisaki.core.types import Row
from praat_fujisaki.corpus.run_settings import RunOptions


@public
def contours(
    results: FolderLike | ResultsLike, *, per: str | None = None, points: int = 10, targets: str | None = None
) -> list[Row]:
    """Give measured F0, the model and its components at the same number of points in each word.

    Parameters
    ----------
    results : path, Run, Result, list of Result, or Comparison
        A folder of results, or results in memory.
    per : {"word", "syllable", "target", "utterance"}, optional
        The unit; by default the word, if there are words.
    points : int, default 10
        How many points each unit gets.
    targets : str, optional
        The tier that marks the targets, unless the results record it.

    Returns
    -------
    list of dict
        The rows of contours.fujisaki.csv. `pandas.DataFrame` takes them.

    Raises
    ------
    FujisakiError
        If no result can be read. A single one that cannot is a warning.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki.example import SOUND
    >>> rows = fujisaki.contours(fujisaki.fit(SOUND), points=2)
    >>> [(row["unit"], row["unit_time"]) for row in rows[:3]]
    [('Marianna', 0.25), ('Marianna', 0.75), ('made', 1.25)]
    """
    from praat_fujisaki.corpus import exports
    from praat_fujisaki.corpus.table_input import curves_in
    from praat_fujisaki.corpus.tables import Entry, joined, rows_of
    from praat_fujisaki.study.contours import contour_rows
    from praat_fujisaki.study.marked import Marking

    options = RunOptions(per=per, points=points, targets=targets, jobs=1)
    if is_path(place := located(results)):
        files, failures, warnings = exports.describe(exports.contents_of(Path(place)), options, Marking(targets))
        announce([*warnings, *failures])
        return contour_rows(joined(file.tables for file in files), [file.curves for file in files])
    entries = [replace(Entry.of(result), marking=Marking(targets)) for result in as_results("results", results)]
    parts = list(map(rows_of, entries))
    return contour_rows(joined(parts), [curves_in(*pair, per, points) for pair in zip(entries, parts, strict=True)])
