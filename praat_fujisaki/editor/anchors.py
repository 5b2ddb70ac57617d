"""Anchors follow the edits: a command that is moved to another word belongs to that word."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from praat_fujisaki.core.model import Anchor, Phrase
from praat_fujisaki.core.result import Recording
from praat_fujisaki.editor.state import Command, State, commands_of, extent

_AROUND = 5.0  # Seconds of text on either side in which an event is looked for.
_PHRASE_LEAD, _ACCENT_LAG = 0.4, 0.08  # How long after a command its event may come and still count as inside it (s).
_REACH = 0.12  # A command holds on to an event that lies up to this far outside it (s).
_LOYALTY = 0.04  # Another event must be nearer by this much to take its place (s).


def reanchored(state: State, names: Sequence[str], recording: Recording) -> State:
    """The state with new anchors on those of the named commands that have left theirs."""
    if not names:
        return state
    commands = dict(state.commands)
    if len(commands) > 1 and all(command.anchor is None for command in commands.values()):
        return state  # The method gives none, and one anchor among none would mislead in a table.
    times = [time for name in names for time in extent(commands[name])]
    nearby = replace(state, commands=state.reaching(min(times) - _AROUND, max(times) + _AROUND))
    for name in names:
        command = commands[name]
        if (held := _distance(command, command.anchor)) <= _LOYALTY:
            continue
        offered = _offer(nearby, name, recording)
        if held > min(_REACH, _distance(command, offered) + _LOYALTY):
            commands[name] = replace(command, anchor=offered)
    return replace(state, commands=commands)


def _offer(state: State, name: str, recording: Recording) -> Anchor | None:
    """The event that a fit would give the command, in competition with its neighbours."""
    if recording.annotation is None:
        return None
    from praat_fujisaki.estimators.joint.anchoring import anchored

    onset, offset = extent(state.commands[name])
    start, end = onset - _AROUND, offset + _AROUND
    near, contour = state.reaching(start, end), recording.contour.part(start, end)
    if not contour.voiced.any():
        return Anchor("unanchored", "", onset)
    model = anchored(state.model(near.values()), recording.annotation.part(start, end), contour)
    return commands_of(model)[list(near).index(name)].anchor


def _distance(command: Command, anchor: Anchor | None) -> float:
    if anchor is None or anchor.kind == "unanchored":
        return float("inf")
    onset, offset = extent(command)
    latest = offset + (_PHRASE_LEAD if isinstance(command, Phrase) else _ACCENT_LAG)
    return max(onset - anchor.time, anchor.time - latest, 0.0)
