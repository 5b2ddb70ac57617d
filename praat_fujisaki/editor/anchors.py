"""Anchors follow the edits: a command that is moved to another word belongs to that word."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.model import Anchor, Phrase
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.types import Span
from praat_fujisaki.editor.state import Command, State, commands_of, extent
from praat_fujisaki.results.new_words import following

_TOGETHER = 20.0  # The commands of so many seconds are anchored at once.
_AROUND = 5.0  # Seconds of text on either side in which an event is looked for.
_PHRASE_LEAD, _ACCENT_LAG = 0.4, 0.08  # How long after a command its event may come and still count as inside it (s).
_REACH = 0.12  # A command holds on to an event that lies up to this far outside it (s).
_LOYALTY = 0.04  # Another event must be nearer by this much to take its place (s).
# These anchors are stretches that touch each other, so nearness cannot choose among them, but the grammar can.
_STRETCHES = ("tone", "accent-phrase")


def reanchored(state: State, names: Sequence[str], recording: Recording) -> State:
    """The state with new anchors on those of the named commands that have left theirs."""
    commands = dict(state.commands)
    if len(commands) > 1 and all(command.anchor is None for command in commands.values()):
        return state  # The method gives none, and one anchor among none would mislead in a table.
    groups = defaultdict(list)
    for name in names:
        groups[extent(commands[name])[0] // _TOGETHER].append(name)
    for group in groups.values():
        offers = _offers(state, [time for name in group for time in extent(commands[name])], recording)
        for name in group:
            if _gives_way(commands[name], offers.get(name), recording):
                commands[name] = replace(commands[name], anchor=offers.get(name))
    return replace(state, commands=commands)


def on_new_words(state: State, old: Annotation, new: Annotation) -> State:
    """The state with the anchors of corrected words on those that took their place."""
    times = [time for word in set(old.words) ^ set(new.words) for time in (word.start, word.end)]
    if not times:
        return state
    start, end = min(times) - _AROUND, max(times) + _AROUND
    near = {name: c for name, c in state.reaching(start, end).items() if c.anchor and start <= c.anchor.time <= end}
    before, after = (words.part(start - _AROUND, end + _AROUND) for words in (old, new))
    followers = zip(near, commands_of(following(state.model(near.values()), before, after)), strict=True)
    changed = {name: command for name, command in followers if command.anchor != near[name].anchor}
    return replace(state, commands={**state.commands, **changed})


def on_present_words(state: State, saved: State, recording: Recording) -> State:
    """The state with no anchor on a word that is gone, as when edits are recovered after the TextGrid has changed."""
    text = recording.annotation
    if text is None:
        return state
    places = defaultdict(list)
    for word in text.words:
        places[word.text].append((word.start - _REACH, word.end + _REACH))
    for syllable in text.tone_syllables:
        places[syllable.label].append((syllable.rhyme[0] - _REACH, syllable.rhyme[1]))
    present, commands = {command.anchor for command in saved.commands.values()}, dict(state.commands)
    for name, command in state.commands.items():
        anchor = command.anchor
        if anchor is None or not anchor.word or anchor in present:
            continue
        if not any(start <= anchor.time <= end for start, end in places[anchor.word]):
            commands[name] = replace(command, anchor=_offers(state, extent(command), recording).get(name))
    return replace(state, commands=commands)


def _offers(state: State, times: Sequence[float], recording: Recording) -> dict[str, Anchor | None]:
    """The events that a fit would give the commands around these times, in competition with each other."""
    start, end = min(times) - _AROUND, max(times) + _AROUND
    contour = recording.contour.part(start, end)
    if recording.annotation is None or not contour.voiced.any():
        return {}
    from praat_fujisaki.estimators.joint.anchoring import anchored

    near = state.reaching(start, end)
    model = anchored(state.model(near.values()), recording.annotation.part(start, end), contour)
    return {name: command.anchor for name, command in zip(near, commands_of(model), strict=True)}


def _gives_way(command: Command, offered: Anchor | None, recording: Recording) -> bool:
    if offered is not None and offered.kind in _STRETCHES:
        return True
    held = _distance(command, command.anchor, recording)
    return held > min(_REACH, _distance(command, offered, recording) + _LOYALTY)


def _distance(command: Command, anchor: Anchor | None, recording: Recording) -> float:
    if anchor is None or anchor.kind == "unanchored":
        return math.inf
    (onset, offset), (start, end) = extent(command), _stretch(anchor, recording)
    latest = offset + (_PHRASE_LEAD if isinstance(command, Phrase) else _ACCENT_LAG)
    return max(onset - end, start - latest, 0.0)


def _stretch(anchor: Anchor, recording: Recording) -> Span:
    """A tone's rhyme, an accent phrase, or the moment of any other event."""
    if anchor.kind == "accent-phrase" and recording.annotation is not None:
        ends = (word.end for word in recording.annotation.words if (word.start + word.end) / 2 > anchor.time)
        return anchor.time, next(ends, anchor.time)
    return anchor.time, anchor.time if anchor.end is None else anchor.end
