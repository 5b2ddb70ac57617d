"""The public functions that are made from operations."""
# Written by tools/generate.py. Change the declaration, and run that again.

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypedDict

from praat_fujisaki.api.arguments import FolderLike
from praat_fujisaki.api.calling import run
from praat_fujisaki.api.checking import Unpack, public
from praat_fujisaki.batch.progress import Listener
from praat_fujisaki.core.types import Place


class AlignKeywords(TypedDict, total=False):
    language: str
    channel: int | None
    start: float | None
    end: float | None
    text: str | None
    transcript: Place | None
    spelling: str | None
    pronunciations: Place | None
    tiers: Mapping[str, str | int]
    speaker: str | None
    function_words: Place | None
    textgrid: Place | None
    jobs: int | None


@public
def align(
    inputs: FolderLike | Sequence[FolderLike],
    out: Place,
    *,
    overwrite: bool = False,
    progress: Listener | None = None,
    **options: Unpack[AlignKeywords],
) -> list[Path]:
    """Make TextGrids of words, syllables and phones from recordings and their transcripts.

    Writes NAME.TextGrid. The transcript is NAME.txt beside the sound, or a tier of whole utterances, or what
    --transcript
    or --text gives. `fit` aligns by itself; use this command to check or correct the words first.

    Parameters
    ----------
    inputs : list of path
        A recording, or a folder of them.
    out : path
        The folder for the TextGrids.
    overwrite : bool, default False
        Replace TextGrids in that folder, even if you corrected them.
    progress : callable, optional
        It is called with a `Progress` now and then.
    **options
        Fields of `Settings`: language, channel, start, end, text, transcript, spelling, pronunciations, tiers, speaker,
        function_words. The keywords below.

    Other Parameters
    ----------------
    textgrid : path, optional
        The TextGrid or .eaf of a single input, or a folder of them (default: beside each input).
    jobs : int, optional
        How many files to work on at once (default: all cores).

    Returns
    -------
    list of Path
        The TextGrids. A recording that could not be aligned has none, and gives a warning.

    Raises
    ------
    UsageError
        If the language is not given, or not known.

    Examples
    --------
    >>> from praat_fujisaki import example
    >>> grids = fujisaki.align(example.SOUND, out="grids", language="en", jobs=1)
    >>> [grid.name for grid in grids]
    ['example.TextGrid']
    """
    return run("align", {"inputs": inputs, "out": out, "overwrite": overwrite, **options}, progress).value


@public
def restore(
    results: FolderLike,
    names: str | Sequence[str] = (),
    *,
    number: int | None = None,
    list_only: bool = False,
    progress: Listener | None = None,
) -> list[str]:
    """Bring back corrections, marks and notes that --overwrite has discarded.

    Without names, every result that has a backup is restored, unless you have worked on it again since.

    Parameters
    ----------
    results : path
        The folder that 'fit' wrote to.
    names : list of str, optional
        The results to bring back, such as anna/story; new work on them becomes a backup in turn.
    number : int, optional
        Which of a result's backups (default: the latest).
    list_only : bool, default False
        Only list the backups.
    progress : callable, optional
        It is called with a `Progress` now and then.

    Returns
    -------
    list of str
        The names of the results that were brought back; with `list_only`, of those that have a backup.

    Raises
    ------
    InputError
        If there is no such backup.
    """
    return run(
        "restore", {"results": results, "names": names, "number": number, "list_only": list_only}, progress
    ).value
