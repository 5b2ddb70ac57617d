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
from praat_fujisaki.editor import estimating, page_data, sound, stimulus
from praat_fujisaki.editor.bookmark import Bookmark
from praat_fujisaki.editor.journal import journals_at
from praat_fujisaki.editor.open_recording import OpenRecording
from praat_fujisaki.editor.state import Patch, has_same_text
from praat_fujisaki.editor.stores import Store

Ending = Literal["done", "cancelled", "left"]
Arguments = Mapping[str, Any]

_WARM_UP = 0.3  # seconds


class Session:
    """The page names a recording only by its place in `stores`, so it can reach no other file.

    Hold `lock` for every call: Praat's code, which resynthesises, cannot run in two threads. `asked` are the settings
    that the editor was started with. `has_left` tells that the page has said goodbye.
    """

    def __init__(
        self, stores: Sequence[Store], asked: Mapping[str, Any] | None = None, bookmark: Bookmark | None = None
    ) -> None:
        self.stores = stores
        self.lock = threading.Lock()
        self.ending: Ending | None = None
        self.has_left = False
        self.saved: list[str] = []
        self._changed: set[int] = set()
        self._asked, self._bookmark = asked, bookmark
        self._index, self.current = self._first_to_open()
        self.actions: dict[str, Callable[[Arguments], object]] = {
            "start": self._start,
            "open": self._open,
            "change": self._change,
            "refine": lambda given: self.current.refine(_span(given)),
            "fit": lambda given: self.current.refit(str(given["method"]), _span(given), given.get("language")),
            "edge": lambda given: self.current.move_edge(float(given["edge"]), float(given["time"])),
            "wording": lambda given: page_data.wording(self.current, _span(given)),
            "retype": self._retype,
            "sound": self._sound,
            "peaks": lambda given: sound.peaks(self.current.recording, *_columns(given)),
            "spectrogram": lambda given: sound.spectrogram(self.current.recording, *_columns(given)),
            "stimulus": self._stimulus,
            "save": self._save,
            "hasNews": lambda given: self._has_news(),
            "look": self._look,
            "reload": self._reload,
            "leave": self._leave,
            "done": self._done,
            "cancel": self._cancel,
        }

    def warm_up(self) -> None:
        """Load the compiled code and the resynthesis while the browser starts, not at the user's first key."""
        contour = self.current.measured
        start = float(contour.times[contour.voiced.argmax()])
        end = start + _WARM_UP
        trial = replace(self.current.state, commands={"trial": Accent(start, end, 0.1)})
        with suppress(FujisakiError):  # There may be no sound.
            estimating.refined(trial, self.current.recording, self.current.opened.settings, (start, end))
            self._sound({"model": True, "start": start, "end": end})

    def close(self) -> None:
        """Let another editor recover what is not saved."""
        self.current.journal.close()

    def unsaved(self) -> list[str]:
        """The names of the recordings whose edits are only in their journals."""
        return [store.name for store in self.stores if journals_at(store.journal)]

    def _first_to_open(self) -> tuple[int, OpenRecording]:
        """Go on where the work was left: at unsaved edits, at the bookmark, or else at the first that is not judged."""
        marked, unsaved = self._bookmark and self._bookmark.read(), set(self.unsaved())

        def urgency(index: int) -> tuple[bool, ...]:
            store = self.stores[index]
            return store.name not in unsaved, store.name != marked, store.marks.is_settled

        errors = []
        for index in sorted(range(len(self.stores)), key=urgency):
            try:
                return index, OpenRecording(self.stores[index], self._asked)
            except FujisakiError as error:
                errors.append(error)
        raise errors[0]

    def _keep_place(self) -> None:
        """The open recording; or, once that is judged, the next that is not."""
        if self._bookmark is not None:
            onwards = [*self.stores[self._index :], *self.stores[: self._index]]
            self._bookmark.write(next((store for store in onwards if not store.marks.is_settled), onwards[0]).name)

    def _row(self, store: Store) -> dict[str, Any]:
        unsaved = self.current.is_unsaved if store is self.current.store else bool(journals_at(store.journal))
        return page_data.row(store, unsaved=unsaved)

    def _start(self, given: Arguments) -> dict[str, Any]:
        return {
            "rows": [self._row(store) for store in self.stores],
            "index": self._index,
            "hasFiles": self.current.store.stimuli is not None,
            "languages": page_data.language_choices(),
        }

    def _open(self, given: Arguments) -> dict[str, Any]:
        index = given["index"]
        if not isinstance(index, int) or not 0 <= index < len(self.stores):
            raise UsageError("There is no such recording in the list.")
        if index != self._index:
            left = self.current
            self._index, self.current = index, OpenRecording(self.stores[index], self._asked)
            left.journal.close()
            self._keep_place()
        return page_data.description(self.current) | {"row": self._row(self.current.store)}

    def _change(self, given: Arguments) -> dict[str, Any]:
        before = self.current.state
        answer = {"anchors": self.current.change(dict(given)), "unsaved": self.current.is_unsaved}
        return answer if has_same_text(before, self.current.state) else answer | {"text": page_data.text(self.current)}

    def _retype(self, given: Arguments) -> Patch:
        text, language = str(given["text"]), str(given["language"])
        return self.current.retype(_span(given), text, language, keep_times=given["keepTimes"] is True)

    def _sound(self, given: Arguments) -> bytes:
        start, end, state = float(given["start"]), float(given["end"]), self.current.state
        near = state.reaching(start - sound.MARGIN, end + sound.MARGIN)
        return sound.wav(self.current.recording, state.model(near.values()) if given["model"] else None, start, end)

    def _stimulus(self, given: Arguments) -> object:
        span, name, folder = _span(given), str(given["name"]), self.current.store.stimuli
        estimating.require_voice(self.current.recording, span)
        if folder is None:
            return stimulus.stimulus_file(self.current.result(), span, name)
        return stimulus.save_stimulus(self.current.result(), span, name, folder, overwrite=given["overwrite"] is True)

    def _save(self, given: Arguments) -> dict[str, Any]:
        self.current.save(overwrite=given.get("overwrite") is True)
        if self.current.store.name not in self.saved:
            self.saved.append(self.current.store.name)
        self._keep_place()
        return self._row(self.current.store)

    def _has_news(self) -> bool:
        self._changed |= {i for i, store in enumerate(self.stores) if i != self._index and store.refresh()}
        return bool(self._changed) or self.current.store.is_outdated()

    def _look(self, given: Arguments) -> dict[str, Any]:
        """What other programs have changed: the new rows of the list, and whether the open recording is outdated."""
        self._has_news()
        rows = [(index, self._row(self.stores[index])) for index in sorted(self._changed - {self._index})]
        self._changed.clear()
        return {"rows": rows, "outdated": self.current.store.is_outdated()}

    def _reload(self, given: Arguments) -> dict[str, Any]:
        """Give up the edits for what is on disk."""
        left = self.current
        self.current = OpenRecording(left.store, self._asked, recover=False)  # If this fails, the edits stay.
        left.journal.discard()
        return self._open({"index": self._index})

    def _leave(self, given: Arguments) -> None:
        self.has_left = True

    def _done(self, given: Arguments) -> None:
        """The page has saved what is to be saved."""
        self.ending = "done"

    def _cancel(self, given: Arguments) -> None:
        self.current.journal.discard()
        self.ending = "cancelled"


def _span(given: Arguments) -> Span | None:
    return None if given.get("span") is None else (float(given["span"]["start"]), float(given["span"]["end"]))


def _columns(given: Arguments) -> tuple[float, float, int]:
    return float(given["start"]), float(given["end"]), int(given["columns"])
