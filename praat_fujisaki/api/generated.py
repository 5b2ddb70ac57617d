"""The public functions that are made from operations."""
# Written by tools/generate.py. Change the declaration, and run that again.

from collections.abc import Sequence

from praat_fujisaki.api.arguments import FolderLike
from praat_fujisaki.api.calling import run
from praat_fujisaki.api.checking import public
from praat_fujisaki.batch.progress import Listener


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
