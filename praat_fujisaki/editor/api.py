"""The editor as a Python call."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import announce
from praat_fujisaki.core.types import Place


def edit(inputs: Place | Sequence[Place] | None, out: Place, *, browser: bool = True, **options: Any) -> list[Path]:
    """Correct commands by hand in the editor, a page in your browser; return when you have finished there.

    Each recording starts from its result in `out`, and is fitted first if it has none.

    Parameters
    ----------
    inputs : path, list of paths or None
        Recordings, pitch files or folders of them. None stands for every result in `out`.
    out : path
        The folder of results, where the edits are saved.
    browser : bool, default True
        Whether to open the page. Its address is printed in either case.
    **options
        As for `fit_folder`. The fields of `Settings`, such as ``language``, apply to the recordings that are fitted
        now. With ``tables=True`` or ``report=True``, these are written when the editor ends.

    Returns
    -------
    list of pathlib.Path
        The JSON file of each result that was saved in the editor. `reopen` reads it.

    Raises
    ------
    FujisakiError
        If no recording can be opened, or an option is wrong.

    Warns
    -----
    FujisakiWarning
        For each input that could not be fitted, and for edits that were left unsaved.

    Examples
    --------
    >>> for path in edit("speech", "results", language="en"):  # doctest: +SKIP
    ...     print(reopen(path).statistics.rmse_st)
    """
    from praat_fujisaki.corpus.run_settings import split
    from praat_fujisaki.editor.folders import edit_folder
    from praat_fujisaki.editor.launching import Launch

    paths = [inputs] if isinstance(inputs, str | os.PathLike) else list(inputs or ())
    review = edit_folder(paths, out, *split(options), Launch(lambda address: print(address, flush=True), browser))
    announce([*review.failures, *review.warnings])
    return review.saved
