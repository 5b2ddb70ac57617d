"""The recording that is open: its saved result, the edits to it, and their way to the disk."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from praat_fujisaki import analysis
from praat_fujisaki.core.f0_corrections import F0Correction, uncorrected
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.types import Span
from praat_fujisaki.editor import estimating
from praat_fujisaki.editor.anchors import reanchored
from praat_fujisaki.editor.journal import Journal
from praat_fujisaki.editor.state import Patch, Shift, State, commands_of, difference, patched, without_commands
from praat_fujisaki.editor.stores import ChangedOnDisk, Store
from praat_fujisaki.results.correcting import with_f0_corrections


class OpenRecording:
    """`state` is what the page shows, and `saved` what the store holds."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self._stamp = store.stamp()  # Taken first, so that a change during the reading counts as a change.
        self.opened = store.read()
        self._recording = self.opened.recording
        self.measured = uncorrected(self._recording.contour, self._recording.f0_corrections)
        self.saved = self.state = self._first_state()
        self._shifts = self.state.shifts
        self._fits = {self.opened.method: self.opened}
        self._journal = Journal(store.journal)
        if left := self._journal.recover():
            if replace(left[0], commands=self.saved.commands) == self.saved and left[0].model() == self.saved.model():
                self._journal.discard()  # The process ended between saving and tidying up.
            else:
                self.state, self._stamp = left

    @property
    def is_unsaved(self) -> bool:
        return self.state != self.saved

    @property
    def recording(self) -> Recording:
        """With the corrections of F0 that the state holds."""
        if self._shifts != self.state.shifts:
            corrections = [self._correction(shift) for shift in self.state.shifts]
            self._recording, self._shifts = with_f0_corrections(self._recording, corrections), self.state.shifts
        return self._recording

    def change(self, patch: Patch) -> dict[str, Any]:
        """Take an edit from the page, and tell it the anchors of the commands that it has moved."""
        moved = [str(entry["id"]) for entry in patch["put"] if entry.get("moved")]
        self._become(reanchored(patched(self.state, patch), moved, self._recording))
        only_moved = replace(self.state, commands={name: self.state.commands[name] for name in moved})
        return {entry["id"]: entry.get("anchor") for entry in difference(None, only_moved)["put"]}

    def refine(self, span: Span | None) -> Patch:
        """What refinement would change. The page makes that an edit of its own, which can be undone."""
        state = estimating.refined(self.state, self._named_briefly(), self.opened.settings, span)
        return difference(self.state, state)

    def refit(self, method: str, span: Span | None) -> Patch:
        """The same for a new fit."""
        settings = estimating.settings_for(method, self.opened.settings)
        state, result = estimating.refitted(self.state, self._named_briefly(), settings, span)
        if result is not None:
            self._fits[result.method] = result
        return difference(self.state, state)

    def result(self) -> Result:
        """The state as a result. It bears a method's name only while the commands are that method's own."""
        method = self.state.method
        fit = self._fits.get(method)
        settings = (fit or self.opened).settings
        # A constant that the user has changed is no longer the one that the fit held fixed.
        fixed = {name: getattr(settings, name) for name in ("fb", "alpha", "beta", "gamma")}
        changed = [name for name, value in fixed.items() if value != getattr(self.state.constants, name)]
        settings = replace(settings, **dict.fromkeys(changed))  # type: ignore[arg-type]
        result = analysis.assess(self.recording, self.state.model(), settings, method)
        own = fit.method_settings if fit else {}
        return replace(result, method_settings=own, warnings=self.opened.warnings)

    def save(self, *, overwrite: bool = False) -> None:
        if not overwrite and self.store.stamp() != self._stamp:
            raise ChangedOnDisk(
                f"The files of {self.store.name} were changed by another program after you opened them."
            )
        edited = replace(self.state, checked=self.saved.checked, fb_locked=self.saved.fb_locked) != self.saved
        self.store.save(self.result(), checked=self.state.checked, edited=edited, overwrite=overwrite)
        self._stamp, self.saved = self.store.stamp(), self.state
        self._journal.discard()

    def _named_briefly(self) -> Recording:
        """For messages on the page, where a whole path would crowd out the cause."""
        return replace(self.recording, path=None)

    def _become(self, state: State) -> None:
        self.state = state
        if self.is_unsaved:
            self._journal.record(state, self._stamp)
        else:
            self._journal.discard()

    def _first_state(self) -> State:
        result = self.opened
        commands = {str(number): command for number, command in enumerate(commands_of(result.model))}
        shifts = tuple(Shift(c.start, c.end, c.octaves(self.measured)) for c in result.recording.f0_corrections)
        locked = result.settings.fb is not None
        return State(without_commands(result.model), commands, result.method, shifts, self.store.checked, locked)

    def _correction(self, shift: Shift) -> F0Correction:
        removal = F0Correction(shift.start, shift.end, None)
        f0 = self.measured.f0[removal.frames(self.measured)]
        if shift.octaves is None or not f0.any():
            return removal
        return replace(removal, hertz=max(round(float(np.median(f0[f0 > 0])) * 2.0**shift.octaves), 10))
