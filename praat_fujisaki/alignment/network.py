"""The states that a run of words may pass through: each way to say each word, pauses, and leaving the text."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from praat_fujisaki.alignment.acoustic_model import ALONE, FIRST, INSIDE, LAST, STATES, models
from praat_fujisaki.alignment.nearest_phones import PAUSE, Unit, units_in
from praat_fujisaki.alignment.viterbi import SILENT, best_path
from praat_fujisaki.languages import Language

# What a state stands for, where it is no phone of a word.
QUIET, UNWRITTEN = -1, -2
OTHER_SPEECH = 0  # The row of scores for speech that is not in the text.

# Costs, in nats.
_PAUSE, _PAUSE_AT_PUNCTUATION = 12.0, 2.0
_VARIANT = 2.0
_LEAVING, _LEAVING_AT_BREAK = 100.0, 25.0  # Paid once for leaving the text, and once for returning to it.
_SKIPPED_WORD = 1.0

Arc = tuple[int, float]


class Entry(NamedTuple):
    """A word's pronunciations in IPA, the likeliest first. One without any stands for a noise or unknown speech.

    `pause` tells whether punctuation follows it, and `ends_sentence` whether the speaker may leave the text there.
    """

    pronunciations: tuple[tuple[str, ...], ...]
    pause: bool = False
    ends_sentence: bool = False
    is_optional: bool = False


class Network:
    """`places` holds each state's word, pronunciation and phone, or the word after it and QUIET or UNWRITTEN.

    Row n + 1 of the scores belongs to `senones[n]`, an English one and a French one.
    """

    def __init__(self, entries: Sequence[Entry], language: Language, *, may_stray: bool, is_open: bool) -> None:
        """With `may_stray`, the path may leave the text. If it `is_open`, it may stop before the text ends."""
        self._rows: list[int] = []
        self._arcs: list[list[Arc]] = []
        self._places: list[tuple[int, int, int]] = []
        self._pairs: dict[tuple[int, int], int] = {}
        self._language = language
        self._may_stray = may_stray
        ends, astray, joined = [self._silent([])], None, dict[tuple[Unit, Unit], list[int]]()
        units = [[self._units(sounds) for sounds in entry.pronunciations] for entry in entries]
        for index, entry in enumerate(entries):
            start, astray = self._gap(index, entries[index - 1] if index else None, ends, astray)
            following = [own[0][1] for own in units[index + 1]] if index + 1 < len(units) else []
            if entry.pronunciations:
                ends, joined = self._word(index, units[index], start, joined, following)
            else:
                ends, joined = [self._unknown(index, start)], {}
            if entry.is_optional:
                ends.append(start)
        last, _ = self._gap(len(entries), None, ends, astray)
        self.rows, self.places = np.array(self._rows), np.array(self._places)
        self.senones = np.array(list(self._pairs))
        self._ends = np.arange(self.rows.size) if is_open else np.array([last])
        self._firsts = np.cumsum([0, *map(len, self._arcs)])
        self._sources = np.array([source for arcs in self._arcs for source, _ in arcs], np.int32)
        self._costs = np.array([cost for arcs in self._arcs for _, cost in arcs], np.float32)

    def path(self, scores: np.ndarray) -> np.ndarray:
        return best_path(scores, self.rows, self._firsts, self._sources, self._costs, self._ends)

    def _units(self, sounds: Sequence[str]) -> list[tuple[int, Unit]]:
        return [(n, unit) for n, sound in enumerate(sounds) for unit in units_in(self._language, sound)]

    def _gap(self, index: int, before: Entry | None, ends: list[int], astray: int | None) -> tuple[int, int | None]:
        """What may stand between two words. Gives the state from which the next starts, and the one off the text."""
        end = self._silent([(state, 0.0) for state in ends])
        is_edge = before is None
        cost = 0.0 if before is None else _PAUSE_AT_PUNCTUATION if before.pause else _PAUSE
        pause = self._phone(_senones(PAUSE, PAUSE, PAUSE, ALONE), [(end, cost)], (index, 0, QUIET))
        self._arcs[pause - STATES + 1].append((pause, 0.0))
        arcs = [(pause, 0.0), (end, 0.0 if is_edge else _PAUSE)]
        if self._may_stray:
            cost = _LEAVING_AT_BREAK if before is None or before.ends_sentence else _LEAVING
            entry = self._silent([(end, cost), *([] if astray is None else [(astray, _SKIPPED_WORD)])])
            speech = self._looping(OTHER_SPEECH, [(entry, 0.0)], (index, 0, UNWRITTEN))
            astray = self._silent([(entry, 0.0), (speech, 0.0)])
            arcs.append((astray, cost))
        return self._silent(arcs), astray

    def _word(
        self,
        index: int,
        variants: list[list[tuple[int, Unit]]],
        start: int,
        joined: dict[tuple[Unit, Unit], list[int]],
        following: list[Unit],
    ) -> tuple[list[int], dict[tuple[Unit, Unit], list[int]]]:
        """Its last states before a pause, and those that run on, under its last unit and the next word's first.

        `joined` is the latter of the word before. The first and last phone are laid once for each neighbour.
        """
        leaving: dict[tuple[Unit, Unit], list[int]] = {}
        for variant, numbered in enumerate(variants):
            units, cost = [unit for _, unit in numbered], _VARIANT * bool(variant)
            ways = {PAUSE: [start]} | {left: states for (left, first), states in joined.items() if first == units[0]}
            for at, (phone, unit) in enumerate(numbered):
                is_last = at == len(units) - 1
                place = (ALONE if is_last else FIRST) if at == 0 else LAST if is_last else INSIDE
                reached: list[int] = []
                for right in dict.fromkeys([PAUSE, *following]) if is_last else [units[at + 1]]:
                    target = leaving.setdefault((unit, right), []) if is_last else reached
                    for left, states in ways.items():
                        arcs = [(state, 0.0 if at else cost) for state in states]
                        target.append(self._phone(_senones(left, unit, right, place), arcs, (index, variant, phone)))
                ways = {unit: reached}
        ends = [state for (_, right), states in leaving.items() if right == PAUSE for state in states]
        return ends, leaving

    def _unknown(self, index: int, start: int) -> int:
        state = start
        for _ in range(2 * STATES):
            state = self._looping(OTHER_SPEECH, [(state, 0.0)], (index, 0, 0))
        return state

    def _phone(self, senones: Sequence[tuple[int, int]], arcs: list[Arc], place: tuple[int, int, int]) -> int:
        for pair in senones:
            state = self._looping(self._pairs.setdefault(pair, len(self._pairs) + 1), arcs, place)
            arcs = [(state, 0.0)]
        return state

    def _looping(self, row: int, arcs: list[Arc], place: tuple[int, int, int]) -> int:
        state = len(self._rows)
        self._rows.append(row)
        self._arcs.append([(state, 0.0), *arcs])
        self._places.append(place)
        return state

    def _silent(self, arcs: list[Arc]) -> int:
        self._rows.append(SILENT)
        self._arcs.append(arcs)
        self._places.append((0, 0, QUIET))
        return len(self._rows) - 1


@lru_cache(maxsize=65536)
def _senones(left: Unit, unit: Unit, right: Unit, place: int) -> tuple[tuple[int, int], ...]:
    english, french = (model.senones(left[n], unit[n], right[n], place) for n, model in enumerate(models()))
    return tuple(zip(english, french, strict=True))
