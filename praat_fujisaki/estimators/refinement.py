"""Analysis-by-synthesis from given commands: their values are adjusted, and none is added or removed."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Accent, Certainty, Model, Phrase, rounded
from praat_fujisaki.core.types import Floats, Span
from praat_fujisaki.estimators.base import MethodSettings
from praat_fujisaki.estimators.solver import layout as at
from praat_fujisaki.estimators.solver.least_squares import Flags, minimise

_NOISE = 0.5 / SEMITONES_PER_NEPER
_KNEE = 5 * _NOISE
_FULL_WEIGHT = 0.25  # All but the least reliable frames count alike, as they do in the error that the user is shown.
# Each round ties a time to where the last one left it, with this standard deviation in seconds. Tight ties come
# first, so that no edge runs off while its neighbours are still wrong; an edge that F0 cannot see stays put.
_TIES = (0.005, 0.02, 0.05, 0.1)
_AMPLITUDE_TIE, _BASE_TIE = 0.5, 0.1
_JUMPS = (-0.1, -0.05, 0.05, 0.1)
_WORTH_A_JUMP = 0.2
_SHORTEST = 0.03
_SHORT, _SIZE_SD = 0.15, 0.05  # An accent shorter than this keeps its amplitude, give or take that.
_MARGIN = 3000  # frames; further than this from any voice or command, nothing changes
# Commands lead F0. One of a tone starts and ends within these times (s) of its rhyme's start and of its end.
_TONE_ONSET, _TONE_OFFSET = (-0.15, -0.09), (-0.03, 0.0)
_LEAST = 0.002
_WALL = 1e7
_Term = tuple[int, int, int, float, float]


@dataclass(frozen=True, kw_only=True)
class Settings(MethodSettings):
    """Alpha, beta and gamma always stay. Fb moves unless it is fixed, or the refinement is limited."""

    amplitudes_only: bool = False
    time_range: Span | None = None


def refine(contour: Contour, model: Model, settings: Settings) -> Model:
    """The model with the same commands, in the same order and with the same signs, closer to the contour."""
    given: list[Phrase | Accent] = [*model.phrases, *model.accents]
    commands = np.array([_row(command, contour.first) for command in given]).reshape(-1, at.COLUMNS)
    kept, skipped = _frames_that_matter(contour, commands)
    commands[:, [at.ONSET, at.OFFSET]] -= skipped[:, None]
    constants = np.array([math.log(model.fb), model.alpha, model.beta, model.gamma])
    free = _free_values(given, settings)
    if not free[:-3].any():
        raise InputError(
            "there is no command to refine" + (": all are locked or outside the time range" if given else ""),
            "Add or unlock a command, or choose a time range that holds one.",
        )
    weight = np.minimum(contour.weight[kept] / _FULL_WEIGHT, 1.0)
    frames = at.Frames(np.log(np.maximum(contour.f0[kept], 1.0)), weight / _NOISE**2, _KNEE)
    room = np.array([_room(command) for command in given]) - contour.first - skipped[:, None, None]
    limits = [*_limits(commands), *_walls(room), *_near_given_sizes(commands)]
    for tie in _TIES:
        _descend(frames, commands, constants, free, [*limits, *_ties(commands, constants, tie)])
    for index in np.flatnonzero(free[:-3]).tolist():
        if index % 3 != at.AMPLITUDE:
            _try_jumps(frames, commands, constants, free, room, index)
    _descend(frames, commands, constants, free, [*limits, *_ties(commands, constants, _TIES[-1])])
    commands[:, [at.ONSET, at.OFFSET]] += skipped[:, None]
    found = [_updated(command, row, contour.first) for command, row in zip(given, commands.tolist(), strict=True)]
    for index, command in enumerate(found):
        found[index] = _with_fixed_values(command, given[index], free[3 * index : 3 * index + 3])
    return replace(
        model,
        fb=round(math.exp(constants[at.LOG_FB]), 2) if free[-3] else model.fb,
        phrases=tuple(command for command in found if isinstance(command, Phrase)),
        accents=tuple(command for command in found if isinstance(command, Accent)),
    )


def _frames_that_matter(contour: Contour, commands: Floats) -> tuple[NDArray[np.intp], Floats]:
    """The frames less the middle of each very long silence, and how many seconds that takes out before each command."""
    edges = np.round(commands[:, [at.ONSET, at.OFFSET]] / STEP).astype(int)
    held = (np.arange(onset, max(onset, offset) + 1, _MARGIN) for onset, offset in edges.tolist())
    busy = np.unique(np.concatenate(([0], np.flatnonzero(contour.f0), *held)).clip(0, contour.f0.size - 1))
    breaks = np.flatnonzero(np.diff(busy) > 2 * _MARGIN)
    starts, ends = (
        [0, *(busy[breaks + 1] - _MARGIN)],
        [*(busy[breaks] + _MARGIN), min(busy[-1] + _MARGIN, contour.f0.size)],
    )
    kept = np.concatenate([np.arange(start, end) for start, end in zip(starts, ends, strict=True)])
    onsets = edges[:, at.ONSET].clip(0, kept[-1])
    return kept, STEP * (onsets - kept.searchsorted(onsets))


def _descend(frames: at.Frames, commands: Floats, constants: Floats, free: Flags, terms: list[_Term]) -> float:
    return minimise(frames, commands, constants, free, np.array(terms, dtype=float), np.zeros((1, 3)), 60, 1e-3)


def _try_jumps(frames: at.Frames, commands: Floats, constants: Floats, free: Flags, room: Floats, index: int) -> None:
    """Restart one time a little to either side: next to a voiceless gap, descent alone stops in the wrong dip."""
    row, column = divmod(index, 3)
    time = commands[row, column]
    start, end = (int(np.clip((time + lag) / STEP, 0, frames.weight.size)) for lag in (-1.5, 2.5))
    last_edge = np.maximum(commands[:, at.ONSET], commands[:, at.OFFSET])
    rows = np.flatnonzero((last_edge > time - 8) & (commands[:, at.ONSET] < time + 2.5))
    near = (last_edge[rows] > time - 1) & (commands[rows, at.ONSET] < time + 0.7)
    local_free = np.append(free[:-3].reshape(-1, 3)[rows] & near[:, None], [False] * 3)
    origin = np.array([start * STEP, start * STEP, 0, 0, 0])
    local = commands[rows] - origin
    window = at.Frames(frames.log_f0[start:end], frames.weight[start:end], frames.knee)
    terms = [*_limits(local), *_near_given_sizes(local), *_ties(local, constants, _TIES[-1])]
    terms += _walls(room[rows] - start * STEP)
    least = _descend(window, local.copy(), constants, local_free, terms) - _WORTH_A_JUMP
    for jump in _JUMPS:
        trial = local.copy()
        trial[rows.searchsorted(row), column] += jump
        cost = _descend(window, trial, constants, local_free, terms)
        if cost < least:
            least, commands[rows[near]] = cost, trial[near] + origin


def _row(command: Phrase | Accent, origin: float) -> tuple[float, ...]:
    if isinstance(command, Phrase):
        return command.t0 - origin, 0.0, command.ap, at.PHRASE, command.alpha or 0.0
    kind = at.NEGATIVE if command.aa < 0 else at.POSITIVE
    return command.t1 - origin, command.t2 - origin, command.aa, kind, command.beta or 0.0


def _updated(command: Phrase | Accent, row: Sequence[float], origin: float) -> Phrase | Accent:
    """The command with the row's values, at the precision of a label."""
    onset, offset, amplitude = origin + row[at.ONSET], origin + row[at.OFFSET], row[at.AMPLITUDE]
    if isinstance(command, Phrase):
        return rounded(Model(1, phrases=(replace(command, t0=onset, ap=amplitude),))).phrases[0]
    moved = replace(command, t1=onset, t2=max(offset, onset + 1e-3), aa=amplitude)
    return rounded(Model(1, accents=(moved,))).accents[0]


def _with_fixed_values(found: Phrase | Accent, given: Phrase | Accent, free: Flags) -> Phrase | Accent:
    """What was not free comes back exactly as it was given. Earlier doubts stay, but not standard errors."""
    if not free.any():
        return given
    doubts = given.certainty.doubts if given.certainty else ()
    left = Certainty(math.nan, math.nan, math.nan, doubts=doubts) if doubts else None
    names = ("t0", None, "ap") if isinstance(given, Phrase) else ("t1", "t2", "aa")
    return replace(given, certainty=left, **{n: getattr(found, n) for n, f in zip(names, free, strict=True) if n and f})


def _free_values(commands: Sequence[Phrase | Accent], settings: Settings) -> Flags:
    start, end = settings.time_range or (-math.inf, math.inf)
    free = np.zeros((len(commands) + 1, 3), bool)
    for row, command in enumerate(commands):
        times = (command.t0,) if isinstance(command, Phrase) else (command.t1, command.t2)
        if not command.locked and times[0] <= end and times[-1] >= start:
            free[row, at.AMPLITUDE] = True
            free[row, : len(times)] = [not settings.amplitudes_only and start <= time <= end for time in times]
    free[-1, at.LOG_FB] = settings.fb is None and settings.time_range is None and not settings.amplitudes_only
    return free.ravel()


def _limits(commands: Floats) -> list[_Term]:
    """Keep each sign, each accent's length and the commands' order. Accents that did not overlap do not come to."""
    terms: list[_Term] = []
    rows = commands.tolist()
    for row, (onset, offset, amplitude, kind, _) in enumerate(rows):
        first, index = 3 * row, 3 * row + at.AMPLITUDE
        plus, minus = (index, -1) if amplitude >= 0 else (-1, index)
        terms.append((plus, minus, at.HINGE, _LEAST, _WALL))
        if kind != at.PHRASE:
            terms.append((first + at.OFFSET, first, at.HINGE, min(_SHORTEST, offset - onset), _WALL))
        if row and (rows[row - 1][at.KIND] == at.PHRASE) == (kind == at.PHRASE):
            edge = at.OFFSET if kind != at.PHRASE and rows[row - 1][at.OFFSET] <= onset else at.ONSET
            terms.append((first, first - 3 + edge, at.HINGE, 0.005, _WALL))
    return terms


def _room(command: Phrase | Accent) -> list[Span]:
    """The earliest and latest onset and offset. A tone's command stays in its syllable, or goes no further out."""
    anchor = command.anchor
    if isinstance(command, Phrase) or anchor is None or anchor.tone is None or anchor.end is None:
        return [(-math.inf, math.inf)] * 2
    return [
        (min(anchor.time + early, time), max(anchor.end + late, time))
        for time, (early, late) in ((command.t1, _TONE_ONSET), (command.t2, _TONE_OFFSET))
    ]


def _walls(room: Floats) -> list[_Term]:
    terms: list[_Term] = []
    for row, column in np.argwhere(np.isfinite(room[:, :, 0])).tolist():
        index, (earliest, latest) = 3 * row + column, room[row, column].tolist()
        terms += [(index, -1, at.HINGE, earliest, _WALL), (-1, index, at.HINGE, -latest, _WALL)]
    return terms


def _near_given_sizes(commands: Floats) -> list[_Term]:
    """F0 shows only the area of a short accent, so without this one would grow ever taller and narrower."""
    short = np.flatnonzero(
        (commands[:, at.KIND] != at.PHRASE) & (commands[:, at.OFFSET] - commands[:, at.ONSET] < _SHORT)
    )
    return [
        (3 * row + at.AMPLITUDE, -1, at.SQUARE, commands[row, at.AMPLITUDE], _SIZE_SD**-2) for row in short.tolist()
    ]


def _ties(commands: Floats, constants: Floats, tie: float) -> list[_Term]:
    spreads = (tie, tie, _AMPLITUDE_TIE)
    values = commands[:, :3].ravel().tolist()
    terms = [(index, -1, at.SQUARE, value, spreads[index % 3] ** -2) for index, value in enumerate(values)]
    return [*terms, (len(values) + at.LOG_FB, -1, at.SQUARE, constants[at.LOG_FB], _BASE_TIE**-2)]
