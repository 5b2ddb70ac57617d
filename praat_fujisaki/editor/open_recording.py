"""The recording that is open: its saved result, the edits to it, and their way to the disk."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.f0_corrections import F0Correction, uncorrected
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.settings import OF_FITTING, Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.editor import estimating, reading, retyping
from praat_fujisaki.editor.anchors import on_new_words, on_present_words, reanchored
from praat_fujisaki.editor.journal import Journal
from praat_fujisaki.editor.state import (
    CONSTANTS,
    Choice,
    Command,
    Patch,
    Shift,
    State,
    commands_of,
    difference,
    extent,
    has_same_text,
    patched,
    without_commands,
)
from praat_fujisaki.editor.stores import ChangedOnDisk, Store
from praat_fujisaki.results.correcting import with_f0_corrections

_BEYOND = 10.0  # How far outside the recording a command may be put, in seconds.
_OF_A_NEW_FIT = (
    *(each.name for each in OF_FITTING),
    "language",
    "function_words",
    "tone_table",
    "spelling",
    "pronunciations",
)


class OpenRecording:
    """`state` is what the page shows, and `saved` what the store holds.

    `asked` are settings that the editor was started with, and that a new fit is to use. `unheeded` names those
    that it cannot use, because the recording is not read again.
    """

    def __init__(self, store: Store, asked: Mapping[str, Any] | None = None, *, recover: bool = True) -> None:
        self.store = store
        self._stamp = store.stamp()  # Taken first, so that a change during the reading counts as a change.
        self.opened = store.read()
        other = {name: value for name, value in (asked or {}).items() if getattr(self.opened.settings, name) != value}
        self.asked = {name: value for name, value in other.items() if name in _OF_A_NEW_FIT}
        self.unheeded = [name for name in other if name not in _OF_A_NEW_FIT]
        self._recording = reading.as_opened(self.opened)
        self.measured = uncorrected(self._recording.contour, self._recording.f0_corrections)
        self.saved = self.state = self._recorded = self._first_state()
        self._fits = {self.state.choice: self.opened}
        self.journal = Journal(store.journal)
        if recover and (left := self.journal.recover(self.saved)):
            if replace(left[0], commands=self.saved.commands) == self.saved and left[0].model() == self.saved.model():
                self.journal.discard()  # The process ended between saving and tidying up.
            else:
                self.state, self._stamp = left
                if self.state.grid is self.saved.grid:  # The edits hold no words of their own.
                    self.state = on_present_words(self.state, self.saved, self.recording)

    @property
    def is_unsaved(self) -> bool:
        return self.state != self.saved

    @property
    def recording(self) -> Recording:
        """With the state's corrections of F0, and its text in its language."""
        self._recording, self._recorded = self._recording_for(self.state), self.state
        return self._recording

    def change(self, patch: Patch) -> dict[str, Any]:
        """Take an edit from the page, and tell it the anchors of the commands that it has moved."""
        state = patched(self.state, patch)
        self._require_within(state.commands[str(entry["id"])] for entry in patch["put"])
        moved = [str(entry["id"]) for entry in patch["put"] if entry.get("moved")]
        self._recording, self._recorded = self._recording_for(state), state
        self._become(reanchored(state, moved, self._recording))
        only_moved = replace(self.state, commands={name: self.state.commands[name] for name in moved})
        return {
            entry["id"]: entry.get("anchor")
            for entry in difference(replace(only_moved, commands={}), only_moved)["put"]
        }

    def refine(self, span: Span | None) -> Patch:
        """What refinement would change. The page makes that an edit of its own, which can be undone."""
        estimating.require_voice(self.recording, span)
        state = estimating.refined(self.state, _named_briefly(self.recording), self._settings(self.state.choice), span)
        return difference(self.state, state)

    def refit(self, method: str, span: Span | None, language: str | None = None) -> Patch:
        """The same for a new fit."""
        estimating.require_voice(self.recording, span)
        choice = Choice(method, language or self.state.choice.language, as_asked=bool(self.asked))
        state = replace(self.state, choice=choice)
        recording = _named_briefly(self._recording_for(state))
        state, result = estimating.refitted(state, recording, self._settings(choice), span)
        if result is not None:
            self._fits[choice] = result
        return difference(self.state, state)

    def move_edge(self, edge: float, time: float) -> Patch:
        """The same for a word's edge that is dragged."""
        grid = retyping.with_edge(self.recording, self._settings(self.state.choice), edge, time)
        return self._with_words(replace(self.state, grid=grid))

    def retype(self, span: Span | None, text: str, language: str, *, keep_times: bool) -> Patch:
        """The same for text that is corrected."""
        choice = self.state.choice._replace(language=language)
        grid = retyping.with_wording(self.recording, self._settings(choice), span, text, keep_times=keep_times)
        return self._with_words(replace(self.state, grid=grid, choice=choice))

    def result(self) -> Result:
        """The state as a result. It bears a method's name only while the commands are that method's own."""
        state, fit = self.state, self._fits.get(self.state.choice)
        settings = fit.settings if fit else self._settings(state.choice)
        # A constant that the user has changed is no longer the one that the fit held fixed.
        changed = [name for name in CONSTANTS if getattr(settings, name) != getattr(state.constants, name)]
        settings = replace(settings, **dict.fromkeys(changed))  # type: ignore[arg-type]
        settings = replace(settings, no_text=settings.no_text and state.grid is None)
        result = analysis.assess(self.recording, state.model(), settings, state.method)
        own = fit.method_settings if fit and fit.method == state.method else {}
        return replace(result, method_settings=own)

    def save(self, *, overwrite: bool = False) -> None:
        if not overwrite and not self.store.has_stamp(self._stamp):
            raise ChangedOnDisk(
                f"The files of {self.store.name} were changed by another program after you opened them."
            )
        self._require_within(self.state.commands.values())
        edited = replace(self.state, marks=self.saved.marks) != self.saved
        self.store.save(self.result(), self.state.marks, edited=edited, overwrite=overwrite)
        self._stamp, self.saved = self.store.stamp(), self.state
        self.journal.discard()

    def _with_words(self, state: State) -> Patch:
        """The commands stay where they are, and their anchors take the new words."""
        old, new = self.recording.annotation, self._recording_for(state)
        if new.annotation is None:
            raise UsageError(f"These words cannot be used: {new.text_problem}")
        return difference(self.state, state if old is None else on_new_words(state, old, new.annotation))

    def _settings(self, choice: Choice) -> Settings:
        """Fb is left open, since its lock decides that."""
        settings = replace(self.opened.settings, fb=None)
        if choice.as_asked:
            settings = estimating.settings_for(self.asked.get("method", settings.method), settings)
            settings = replace(settings, **self.asked)
        return estimating.settings_for(choice.estimator, replace(settings, language=choice.language))

    def _recording_for(self, state: State) -> Recording:
        recording, known = self._recording, self._recorded
        if state.shifts != known.shifts:
            recording = with_f0_corrections(recording, [self._correction(shift) for shift in state.shifts])
        if not has_same_text(state, known):
            recording = reading.with_text(
                recording, state.grid, self._settings(state.choice), self._settings(known.choice)
            )
        return recording

    def _require_within(self, commands: Iterable[Command]) -> None:
        start, end = self.measured.start, self.measured.end
        for command in commands:
            onset, offset = extent(command)
            if (onset < start - _BEYOND or offset > end + _BEYOND) and command not in self.saved.commands.values():
                raise UsageError(
                    f"A command reaches {onset if onset < start else offset:g} s, but the recording runs from "
                    f"{start:g} to {end:g} s. Move it, or undo."
                )

    def _become(self, state: State) -> None:
        self.state = state
        if self.is_unsaved:
            self.journal.record(state, self.saved, self._stamp)
        else:
            self.journal.discard()

    def _first_state(self) -> State:
        result = self.opened
        commands = {str(number): command for number, command in enumerate(commands_of(result.model))}
        shifts = tuple(Shift(c.start, c.end, c.octaves(self.measured)) for c in result.recording.f0_corrections)
        choice = Choice(result.settings.method, result.settings.language)
        grid = self._recording.grid
        return State(without_commands(result.model), commands, result.method, shifts, self.store.marks, choice, grid)

    def _correction(self, shift: Shift) -> F0Correction:
        removal = F0Correction(shift.start, shift.end, None)
        f0 = self.measured.f0[removal.frames(self.measured)]
        if shift.octaves is None or not f0.any():
            return removal
        return replace(removal, hertz=max(round(float(np.median(f0[f0 > 0])) * 2.0**shift.octaves), 10))


def _named_briefly(recording: Recording) -> Recording:
    """For messages on the page, where a whole path would crowd out the cause."""
    return replace(recording, path=None)
