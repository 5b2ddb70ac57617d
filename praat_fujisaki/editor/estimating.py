"""Refining and fitting again, everything or a stretch. The cost follows the stretch, not the recording."""

from __future__ import annotations

import math
import secrets
from collections.abc import Iterable
from dataclasses import replace

from praat_fujisaki import analysis
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Accent, Phrase
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.editor.state import CONSTANTS, Command, State, commands_of, extent, without_commands
from praat_fujisaki.estimators import registry

_EVERYTHING = (-math.inf, math.inf)
_REFINED_AROUND = 3.0  # Seconds of F0 on either side of a stretch that its commands still answer for.
_FITTED_AROUND = 10.0  # A method sees so much more than the stretch, lest it take its edges for the utterance's.
_SAME_PHRASE = 0.3  # Two phrase commands closer than this (s) are two readings of one.


def refined(
    state: State, recording: Recording, settings: Settings, span: Span | None, *, amplitudes_only: bool = False
) -> State:
    """The commands in `span` adjusted, but for the locked ones. Fb moves only if there is no span.

    Commands that were corrected by hand still count as that.
    """
    start, end = span or _EVERYTHING
    near = state.reaching(start - _REFINED_AROUND, end + _REFINED_AROUND)
    part = recording if span is None else _part(recording, start - _REFINED_AROUND, end + _REFINED_AROUND)
    fixed = replace(
        settings, fb=state.constants.fb if state.marks.fb_locked else None, alpha=None, beta=None, gamma=None
    )
    model = analysis.refine(
        part, state.model(near.values()), fixed, amplitudes_only=amplitudes_only, time_range=span
    ).model
    moved = {name: new for name, new in zip(near, commands_of(model), strict=True) if new != near[name]}
    method = "manual" if state.method == "manual" else "refine"
    return replace(state, constants=without_commands(model), commands={**state.commands, **moved}, method=method)


def refitted(state: State, recording: Recording, settings: Settings, span: Span | None) -> tuple[State, Result | None]:
    """The commands in `span` replaced by those that the method finds; and its result, if all of that is taken.

    Where commands are kept, because they are locked or lie outside, so are the constants.
    """
    if span is None and not any(command.locked for command in state.commands.values()):
        fixed = replace(settings, fb=state.constants.fb) if state.marks.fb_locked else settings
        result = analysis.fit(recording, fixed)
        commands = _named(commands_of(result.model))
        return replace(state, constants=without_commands(result.model), commands=commands, method=result.method), result
    start, end = span or _EVERYTHING
    part = recording if span is None else _part(recording, start - _FITTED_AROUND, end + _FITTED_AROUND)
    fixed = replace(settings, **{name: getattr(state.constants, name) for name in CONSTANTS})
    found = [command for command in commands_of(analysis.fit(part, fixed).model) if _inside(command, start, end)]
    kept = {name: c for name, c in state.commands.items() if c.locked or not _inside(c, start, end)}
    rivals = replace(state, commands=kept).reaching(start - _FITTED_AROUND, end + _FITTED_AROUND).values()
    fresh = _named(filter(None, (_beside(command, rivals) for command in found)))
    return replace(state, commands=kept | _settled(state, kept, fresh, recording, settings), method="manual"), None


def settings_for(method: str, settings: Settings) -> Settings:
    """The settings of the result that was opened, less those that this method does not have."""
    return settings if method == settings.method else registry.settings_for(method, replace(settings, parameters={}))


def require_voice(recording: Recording, span: Span | None) -> None:
    """Without F0, a fit would find no commands, and so delete those that are there."""
    if span is not None and not recording.contour.part(*span).voiced.any():
        raise InputError("there is no F0 in the selection", "Select more, or press Escape to select nothing.")


def _settled(
    state: State, kept: dict[str, Command], fresh: dict[str, Command], recording: Recording, settings: Settings
) -> dict[str, Command]:
    """The fresh commands were found among other neighbours, so their amplitudes are adjusted to the kept ones."""
    if not fresh:
        return fresh
    held = {name: replace(command, locked=True) for name, command in kept.items()}
    times = [time for command in fresh.values() for time in extent(command)]
    span = (min(times) - STEP, max(times) + STEP)
    settled = refined(replace(state, commands=held | fresh), recording, settings, span, amplitudes_only=True).commands
    return {name: settled[name] for name in fresh}


def _part(recording: Recording, start: float, end: float) -> Recording:
    annotation = recording.annotation and recording.annotation.part(start, end)
    return replace(recording, contour=recording.contour.part(start, end), annotation=annotation)


def _named(commands: Iterable[Command]) -> dict[str, Command]:
    return {secrets.token_hex(6): command for command in commands}


def _inside(command: Command, start: float, end: float) -> bool:
    return start <= sum(extent(command)) / 2 <= end


def _beside(command: Command, rivals: Iterable[Command]) -> Command | None:
    """What is left of a new command beside the kept ones; None if one of those stands for it."""
    if isinstance(command, Phrase):
        taken = any(isinstance(rival, Phrase) and abs(rival.t0 - command.t0) < _SAME_PHRASE for rival in rivals)
        return None if taken else command
    onset, offset = extent(command)
    for rival in rivals:
        if isinstance(rival, Accent) and rival.t1 < offset and rival.t2 > onset:
            onset, offset = (onset, rival.t1) if rival.t1 - onset > offset - rival.t2 else (rival.t2, offset)
    return replace(command, t1=onset, t2=offset) if offset - onset > (command.t2 - command.t1) / 2 else None
