"""One sitting at the editor: its recordings, and all that the page can ask for."""

from __future__ import annotations

import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, Literal

from praat_fujisaki.core.errors import FujisakiError, UsageError
from praat_fujisaki.core.model import Accent
from praat_fujisaki.core.types import Span
from praat_fujisaki.editor import sound
from praat_fujisaki.editor.estimating import refined
from praat_fujisaki.editor.open_recording import OpenRecording
from praat_fujisaki.editor.page_data import description
from praat_fujisaki.editor.stores import CallerStore, Store

Ending = Literal["done", "cancelled", "left"]
Arguments = Mapping[str, Any]

_WARM_UP = 0.3  # seconds


class Session:
    """The page names a recording only by its place in `stores`, so it can reach no other file.

    Hold `lock` for every call: Praat's code, which resynthesises, cannot run in two threads.
    """

    def __init__(self, stores: Sequence[Store]) -> None:
        self.stores = stores
        self.lock = threading.Lock()
        self.ending: Ending | None = None
        self.saved: list[str] = []
        self._index, self.current = self._first_to_open()
        self.actions: dict[str, Callable[[Arguments], object]] = {
            "start": self._start,
            "open": self._open,
            "change": self._change,
            "refine": lambda given: self.current.refine(_span(given)),
            "fit": lambda given: self.current.refit(str(given["method"]), _span(given)),
            "sound": self._sound,
            "peaks": lambda given: sound.peaks(self.current.recording, given["start"], given["end"], given["columns"]),
            "save": self._save,
            "reload": self._reload,
            "done": self._done,
            "cancel": self._cancel,
        }

    @property
    def piece(self) -> OpenRecording:
        return self.current

    def warm_up(self) -> None:
        """Load the compiled code and the resynthesis while the browser starts, not at the user's first key."""
        contour = self.current.measured
        start = float(contour.times[contour.voiced.argmax()])
        end = start + _WARM_UP
        trial = replace(self.current.state, commands={"trial": Accent(start, end, 0.1)})
        with suppress(FujisakiError):  # There may be no sound.
            refined(trial, self.current.recording, self.current.opened.settings, (start, end))
            self._sound({"model": True, "start": start, "end": end})

    def unsaved(self) -> list[str]:
        """The names of the recordings whose edits are only in their journals."""
        return [store.name for store in self.stores if store.journal.exists()]

    def _first_to_open(self) -> tuple[int, OpenRecording]:
        """Go on where the work was left: at unsaved edits, or else at the first recording that is not checked."""
        errors = []
        for index, store in sorted(enumerate(self.stores), key=lambda p: (not p[1].journal.exists(), p[1].checked)):
            try:
                return index, OpenRecording(store)
            except FujisakiError as error:
                errors.append(error)
        raise errors[0]

    def _row(self, store: Store) -> dict[str, Any]:
        return {"name": store.name, "doubts": store.doubts, "checked": store.checked, "unsaved": store.journal.exists()}

    def _start(self, given: Arguments) -> dict[str, Any]:
        has_files = not isinstance(self.current.store, CallerStore)
        return {"rows": [self._row(store) for store in self.stores], "index": self._index, "hasFiles": has_files}

    def _open(self, given: Arguments) -> dict[str, Any]:
        index = given["index"]
        if not isinstance(index, int) or not 0 <= index < len(self.stores):
            raise UsageError("There is no such recording in the list.")
        if index != self._index:
            self._index, self.current = index, OpenRecording(self.stores[index])
        return description(self.current) | {"row": self._row(self.current.store)}

    def _change(self, given: Arguments) -> dict[str, Any]:
        return {"anchors": self.current.change(dict(given)), "unsaved": self.current.is_unsaved}

    def _sound(self, given: Arguments) -> bytes:
        start, end, state = float(given["start"]), float(given["end"]), self.current.state
        near = state.reaching(start - sound.MARGIN, end + sound.MARGIN)
        return sound.wav(self.current.recording, state.model(near.values()) if given["model"] else None, start, end)

    def _save(self, given: Arguments) -> dict[str, Any]:
        self.current.save(overwrite=given.get("overwrite") is True)
        if self.current.store.name not in self.saved:
            self.saved.append(self.current.store.name)
        return self._row(self.current.store)

    def _reload(self, given: Arguments) -> dict[str, Any]:
        """Give up the edits for what is on disk."""
        store = self.current.store
        store.read()  # If the files cannot be read, the edits stay.
        store.journal.unlink(missing_ok=True)
        self.current = OpenRecording(store)
        return self._open({"index": self._index})

    def _done(self, given: Arguments) -> None:
        """The page has saved what is to be saved."""
        self.ending = "done"

    def _cancel(self, given: Arguments) -> None:
        self.current.store.journal.unlink(missing_ok=True)
        self.ending = "cancelled"


def _span(given: Arguments) -> Span | None:
    return None if given.get("span") is None else (float(given["span"]["start"]), float(given["span"]["end"]))
