"""What the results of earlier runs mean for this one: which are still valid, and which hold a person's work."""

from __future__ import annotations

import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Literal

from praat_fujisaki.corpus.fitting import FitTask
from praat_fujisaki.formats.atomic import PARTIAL_PREFIX
from praat_fujisaki.formats.command_tiers import without_commands
from praat_fujisaki.formats.result_json import read_header, table_in
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results import checksums, named_files, new_words
from praat_fujisaki.results.backups import journals_of
from praat_fujisaki.results.folder import Stored
from praat_fujisaki.results.matching import Match
from praat_fujisaki.results.moving import note_files, note_places
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.reopening import reopen, with_words
from praat_fujisaki.results.saving import save_new_text
from praat_fujisaki.version import __version__

_OF_THE_TEXT = ("textgrid", "transcript")
_STILL_WRITING = 2.0  # seconds


def bring_up_to_date(task: FitTask, match: Match) -> None:
    """Tell the earlier result where its inputs are now, and its labels; if it holds work, give it the new words."""
    earlier = match.earlier
    if earlier is None or match.is_replaced or not earlier.header.get("input", {}).get("path"):
        return
    labels = {"speaker": task.speaker, **task.marking}
    factors = {"factors": dict(task.factors)} if task.factors or "factors" in earlier.provenance else {}
    note_places(earlier, task.path, task.source.textgrid, labels | factors)
    note_files(earlier, named_files.after_move(earlier.header, task.settings, earlier.path.parent))
    if task.overwrite or task.settings.no_text or not (stored := table_in(earlier.provenance, "fingerprint")):
        return
    text = {key: value for key, value in task.fingerprint().items() if key in _OF_THE_TEXT}
    if any(stored.get(key) != value for key, value in text.items()) and earlier.work:
        _take_new_words(task, earlier, text)


def _take_new_words(task: FitTask, earlier: Stored, text: Mapping[str, str | None]) -> None:
    """Unless saving would disturb what reopening does not read, or words that were corrected in the result."""
    root, name = earlier.root, earlier.name
    unread = {kind: mark for kind, mark in checksums.checksums(root, name).items() if kind not in ("TextGrid", "json")}
    if checksums.foreign_files(root, name, unread, {}) or any(map(Path.exists, journals_of(root, name).values())):
        return
    result = reopen(earlier.path)
    fresh = replace(task, settings=replace(task.settings, language=result.settings.language)).load()
    grid = read_grid(result_path(root, name, "TextGrid"))
    if fresh.grid is None or not new_words.gives_way(grid, earlier.header, tiers := without_commands(fresh.grid)):
        return
    recording = replace(result.recording, textgrid_path=fresh.textgrid_path)
    result, problems = with_words(replace(result, recording=recording), tiers)
    if not problems:
        save_new_text(result, root, name, text)
        earlier.header = read_header(earlier.path)


def state(task: FitTask, earlier: Stored | None) -> Literal["to do", "current", "kept"]:
    if task.overwrite or earlier is None or not earlier.header:
        return "to do"
    if earlier.work:
        return "kept"
    playable = task.manipulation and earlier.header.get("input", {}).get("has_audio")
    kinds = ["TextGrid", "PitchTier", *(["Manipulation"] if playable else [])]
    paths = [result_path(earlier.root, earlier.name, kind) for kind in kinds]
    whole = "statistics" in earlier.header and all(path.is_file() and path.stat().st_size for path in paths)
    return "current" if whole and _same_fingerprint(task, earlier) else "to do"


def why_kept(task: FitTask, match: Match) -> list[str]:
    """Among many, a result is named only if the run would have fitted it: a reviewed folder has hundreds of others."""
    earlier = match.earlier
    assert earlier is not None
    though = ""
    if match.is_replaced:
        though = f", though {task.path} is now another recording"
    elif earlier.version not in (None, __version__):
        though = f", though it was fitted with version {earlier.version}, and this is {__version__}"
    elif not _same_fingerprint(task, earlier):
        though = ", though it was made from another text or with other settings"
    elif not task.listed:
        return []
    return [
        f"{result_path(earlier.root, earlier.name, 'TextGrid')}: this result holds {', '.join(earlier.work)}, and is "
        f"kept{though}. Choose another folder, or give --overwrite to fit it again."
    ]


def _same_fingerprint(task: FitTask, earlier: Stored) -> bool:
    """An entry that is None on one side may be missing on the other, as it is in the results of an earlier release."""
    stored, now = table_in(earlier.provenance, "fingerprint"), task.fingerprint()
    return all(stored.get(key) == now.get(key) for key in {*stored, *now})


def remove_leftovers(out: Path, names: Iterable[str]) -> None:
    """Delete the half-written files of a run that was killed, but not those that another run is writing now."""
    folders = {out, *(result_path(out, name).parent for name in names)}
    leftovers = list(chain.from_iterable(folder.glob(f"{PARTIAL_PREFIX}*") for folder in folders))
    for path in leftovers:
        with suppress(OSError):
            written = path.stat().st_mtime
            time.sleep(min(max(written + _STILL_WRITING - time.time(), 0), _STILL_WRITING))
            if path.stat().st_mtime == written:
                path.unlink()
