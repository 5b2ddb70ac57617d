"""All that a user can change in one recording, and the patches by which it travels to the page and back."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.types import Span
from praat_fujisaki.formats.model_json import model_from_dict, model_to_dict

Command = Phrase | Accent
Patch = dict[str, Any]

CONSTANTS = ("fb", "alpha", "beta", "gamma")
_ANY_CONSTANTS = dict.fromkeys(CONSTANTS, 1.0)
# The page has one shape for both kinds of command. These are the result file's names for its fields.
_FIELDS = {
    "phrase": {"onset": "t0", "amplitude": "ap", "rate": "alpha"},
    "accent": {"onset": "t1", "offset": "t2", "amplitude": "aa", "rate": "beta"},
}
_AS_THEY_ARE = ("locked", "anchor", "certainty")
_SPENT = 20.0  # After this many time constants, a response is under a thousandth of a cent.
_MOST_OCTAVES = 4


class Shift(NamedTuple):
    """Measured F0 from `start` up to `end` is moved by `octaves`, or removed if that is None."""

    start: float
    end: float
    octaves: int | None


@dataclass(frozen=True)
class State:
    """`constants` is a model without commands. Each command has a name that lasts while it is edited."""

    constants: Model
    commands: Mapping[str, Command]
    method: str
    shifts: tuple[Shift, ...] = ()
    checked: bool = False
    fb_locked: bool = False

    def model(self, commands: Iterable[Command] | None = None) -> Model:
        """The model with the given commands, or with all."""
        chosen = list(self.commands.values() if commands is None else commands)
        phrases = tuple(command for command in chosen if isinstance(command, Phrase))
        accents = tuple(command for command in chosen if isinstance(command, Accent))
        return replace(self.constants, phrases=phrases, accents=accents)

    def reaching(self, start: float, end: float) -> dict[str, Command]:
        """The commands that shape the contour in this stretch, in the order that a model gives them."""
        found = [
            (name, command)
            for name, command in self.commands.items()
            if extent(command)[0] < end and self._spent_at(command) > start
        ]
        return dict(sorted(found, key=lambda pair: (isinstance(pair[1], Accent), extent(pair[1]))))

    def _spent_at(self, command: Command) -> float:
        if isinstance(command, Phrase):
            return command.t0 + _SPENT / (command.alpha or self.constants.alpha)
        return command.t2 + _SPENT / (command.beta or self.constants.beta)


def commands_of(model: Model) -> list[Command]:
    return [*model.phrases, *model.accents]


def without_commands(model: Model) -> Model:
    return replace(model, phrases=(), accents=())


def extent(command: Command) -> Span:
    return (command.t0, command.t0) if isinstance(command, Phrase) else (command.t1, command.t2)


def difference(before: State | None, after: State) -> Patch:
    """The patch that makes `after` of `before`, or of nothing."""
    known = before.commands if before else {}
    values = {name: getattr(after.constants, name) for name in CONSTANTS}
    values |= {"method": after.method, "checked": after.checked, "fbLocked": after.fb_locked}
    values |= {"dropped": dict(after.constants.dropped), "shifts": [shift._asdict() for shift in after.shifts]}
    changed = {name: command for name, command in after.commands.items() if known.get(name) is not command}
    return {
        "values": values,
        "put": [_entry(name, command) for name, command in changed.items()],
        "drop": [name for name in known if name not in after.commands],
    }


def patched(state: State | None, patch: Patch) -> State:
    """The state after a patch. Every value is checked as those of a result file are."""
    values = patch["values"]
    commands = dict(state.commands) if state else {}
    for name in patch["drop"]:
        commands.pop(name, None)
    commands |= {str(entry["id"]): _command(entry) for entry in patch["put"]}
    constants = model_from_dict({**values, "phrases": [], "accents": []})
    shifts = tuple(_shift(**entry) for entry in values["shifts"])
    return State(constants, commands, str(values["method"]), shifts, bool(values["checked"]), bool(values["fbLocked"]))


def _entry(name: str, command: Command) -> dict[str, Any]:
    if isinstance(command, Phrase):
        kind, stored = "phrase", model_to_dict(Model(1, phrases=(command,)))["phrases"][0]
    else:
        kind, stored = "accent", model_to_dict(Model(1, accents=(command,)))["accents"][0]
    entry = {"id": name, "kind": kind, "offset": extent(command)[1]}
    entry |= {ours: stored.get(theirs) for ours, theirs in _FIELDS[kind].items()}
    return entry | {key: stored[key] for key in _AS_THEY_ARE if key in stored}


def _command(entry: Mapping[str, Any]) -> Command:
    kind = entry["kind"]
    stored = {theirs: entry[ours] for ours, theirs in _FIELDS[kind].items()}
    stored |= {key: entry[key] for key in _AS_THEY_ARE if key in entry}
    return commands_of(model_from_dict({**_ANY_CONSTANTS, "phrases": [], "accents": [], f"{kind}s": [stored]}))[0]


def _shift(start: float, end: float, octaves: int | None) -> Shift:
    if not -math.inf < start < end < math.inf or abs(octaves or 0) > _MOST_OCTAVES:
        raise UsageError(f"F0 can be moved by at most {_MOST_OCTAVES} octaves, in a stretch that ends after it starts.")
    return Shift(start, end, None if octaves is None else int(octaves))
