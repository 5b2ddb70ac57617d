"""The editor on a folder of results: what `praat-fujisaki edit`, Python and Praat's review share."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.progress import Listener
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import FujisakiError, InputError, announce, first_few
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place
from praat_fujisaki.corpus.exports import refresh_exports
from praat_fujisaki.corpus.run import fit_missing
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.corpus.tables import Tables
from praat_fujisaki.editor.bookmark import Bookmark
from praat_fujisaki.editor.launching import Launch, run_editor
from praat_fujisaki.editor.session import Session
from praat_fujisaki.editor.stores import FileStore
from praat_fujisaki.results.folder import ResultsFolder
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.reviewing import review_rank

_NAMED = 5


@dataclass
class Review:
    """`saved` are the results that the user saved, and `written` the tables and the report made afterwards."""

    stores: list[FileStore]
    failures: list[Failure] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    saved: list[Path] = field(default_factory=list)
    written: list[Path] = field(default_factory=list)
    tables: Tables = field(default_factory=dict)

    def __str__(self) -> str:
        checked = sum(store.marks.checked for store in self.stores)
        counts = f"Recordings: {len(self.stores)}. Saved now: {len(self.saved)}. Checked so far: {checked}."
        if rejected := sum(store.marks.rejected for store in self.stores):
            counts += f" Rejected: {rejected}."
        return "\n".join([counts, *(f"Wrote {path}" for path in self.written)])


def edit_folder(
    inputs: Sequence[Place],
    out: Place,
    settings: Settings,
    options: RunOptions,
    launch: Launch,
    listener: Listener | None = None,
    named: Collection[str] = (),
) -> Review:
    """Edit the results of `inputs` in `out`, fitting those that have none; without inputs, every result there.

    A new fit in the page uses the settings that are not at their defaults, and those that the user has `named`.
    """
    out = Path(out)
    review = _of_inputs(inputs, out, settings, options, listener) if inputs else _of_results(out)
    review.stores.sort(key=lambda store: review_rank(store.name, store.doubts, store.rmse_st, store.marks))
    folder = review.stores[0].folder
    session = Session(review.stores, _asked(settings, named), Bookmark(folder) if len(review.stores) > 1 else None)
    try:
        run_editor(session, launch)
    except KeyboardInterrupt:
        announce(refresh_exports(folder, options, listener).warnings)
        raise
    for store in review.stores:
        store.refresh()
    review.saved = [result_path(folder, name) for name in session.saved]
    if unsaved := session.unsaved():
        review.warnings.append(
            f"The edits to {first_few(unsaved, _NAMED)} are not saved. They come back when you open the editor again."
        )
    made = refresh_exports(folder, options, listener)
    review.written, review.tables = made.written, made.tables
    review.failures += made.failures
    review.warnings = list(dict.fromkeys([*review.warnings, *made.warnings]))
    return review


def _asked(settings: Settings, named: Collection[str]) -> dict[str, Any]:
    plain = Settings()
    values = {name: getattr(settings, name) for name in plain.to_dict()}
    return {name: value for name, value in values.items() if name in named or value != getattr(plain, name)}


def _of_inputs(
    inputs: Sequence[Place], out: Path, settings: Settings, options: RunOptions, listener: Listener | None
) -> Review:
    sources, run = fit_missing(inputs, out, settings, replace(options, tables=False, report=False), listener)
    if not sources:
        raise FujisakiError("\n".join(map(str, run.failures)))
    return Review([FileStore(out, name) for name in sources], run.failures, run.warnings)


def _of_results(out: Path) -> Review:
    folder = ResultsFolder.at(out)
    if not folder.results:
        raise InputError("this folder holds no results", "Choose the folder that a fit wrote its results to.", out)
    return Review([FileStore(folder.root, stored.name) for stored in folder.results], warnings=folder.warnings())
