"""All that a user can change in one recording, and the patches by which it travels to the page and back."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.types import Span
from praat_fujisaki.formats.model_json import model_from_dict, model_to_dict
from praat_fujisaki.results.reviewing import Marks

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


class Choice(NamedTuple):
    """How the commands were last fitted. With `as_asked`, the settings that the editor was started with apply too."""

    estimator: str = "joint"
    language: str = "unknown"
    as_asked: bool = False


@dataclass(frozen=True)
class State:
    """`constants` is a model without commands. Each command has a name that lasts while it is edited.

    `method` is the result's: an estimator's name while the commands are its own. `grid` holds the user's tiers.
    """

    constants: Model
    commands: Mapping[str, Command]
    method: str
    shifts: tuple[Shift, ...] = ()
    marks: Marks = Marks()
    choice: Choice = Choice()
    grid: Grid | None = None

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


def has_same_text(one: State, other: State) -> bool:
    """Whether both have the same tiers, and read them alike."""
    return one.grid is other.grid and one.choice._replace(estimator=other.choice.estimator) == other.choice


def difference(before: State | None, after: State) -> Patch:
    """The patch that makes `after` of `before`, or of nothing. The tiers are in it only if they have changed."""
    known, marks, choice = before.commands if before else {}, after.marks, after.choice
    values = {name: getattr(after.constants, name) for name in CONSTANTS}
    values |= {"method": after.method, "fbLocked": marks.fb_locked}
    values |= {"checked": marks.checked, "rejected": marks.rejected, "reason": marks.reason, "note": marks.note}
    values |= {"estimator": choice.estimator, "language": choice.language, "asAsked": choice.as_asked}
    values |= {"dropped": dict(after.constants.dropped), "shifts": [shift._asdict() for shift in after.shifts]}
    changed = {name: command for name, command in after.commands.items() if known.get(name) is not command}
    patch: Patch = {
        "values": values,
        "put": [_entry(name, command) for name, command in changed.items()],
        "drop": [name for name in known if name not in after.commands],
    }
    if before is None or before.grid is not after.grid:
        patch["grid"] = after.grid and _grid_entry(after.grid)
    return patch


def patched(state: State | None, patch: Patch) -> State:
    """The state after a patch; a `whole` one holds every command. Values are checked as those of a result file are."""
    values = patch["values"]
    commands = dict(state.commands) if state and not patch.get("whole") else {}
    for name in patch["drop"]:
        commands.pop(name, None)
    commands |= {str(entry["id"]): _command(entry) for entry in patch["put"]}
    constants = model_from_dict({**values, "phrases": [], "accents": []})
    shifts = tuple(_shift(**entry) for entry in values["shifts"])
    grid, choice = (state.grid, state.choice) if state else (None, Choice())
    if "grid" in patch:
        grid = patch["grid"] and _grid(**patch["grid"])
    if "estimator" in values:  # The recovery files of 0.2.0 have no choice, and of the marks only two.
        choice = Choice(str(values["estimator"]), str(values["language"]), bool(values["asAsked"]))
    marks = Marks(
        checked=bool(values["checked"]),
        rejected=bool(values.get("rejected")),
        reason=str(values.get("reason", "")),
        note=str(values.get("note", "")),
        fb_locked=bool(values["fbLocked"]),
    )
    return State(constants, commands, str(values["method"]), shifts, marks, choice, grid)


def _grid_entry(grid: Grid) -> dict[str, Any]:
    tiers = [(tier.name, tier.items, tier.is_points) for tier in grid.tiers]
    return {"start": grid.start, "end": grid.end, "tiers": tiers, "warnings": grid.warnings}


def _grid(start: float, end: float, tiers: Iterable[Any], warnings: Iterable[Any]) -> Grid:
    read = (
        Tier(str(name), tuple(Item(float(a), float(b), str(label)) for a, b, label in items), bool(is_points))
        for name, items, is_points in tiers
    )
    return Grid(float(start), float(end), tuple(read), tuple(map(str, warnings)))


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
