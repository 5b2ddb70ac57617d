"""Learn the command HMM's durations and transitions from known commands."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.learned import CommandStatistics, Durations
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.types import Floats

_TABLE = 100  # Frames; longer durations share one geometric tail.
_SHORTEST_ACCENT = 5
_MAGNITUDES = 10
_OFFSET = 5.0  # Frames added before taking logs, so that the shortest rests are smoothed too.
_BROAD = (30.0, 0.9)  # Median in frames and log deviation of the one made-up case that keeps every duration possible.


def learn(models: Sequence[Model], source: str = "") -> CommandStatistics:
    """Statistics of the commands in `models`, which need not obey the HMM's constraints."""
    phrases = [phrase.ap for model in models for phrase in model.phrases if phrase.ap > 0]
    accents = [accent for model in models for accent in model.accents]
    if not phrases or not accents:
        lacking = "accent command" if phrases else "positive phrase command"
        raise InputError(f"there is no {lacking} to learn from", "Give results with both kinds of command.")
    before_phrase, before_accent, continued = _rests(models)
    counts = f"{len(phrases)} phrase and {len(accents)} accent commands in {len(models)} recording"
    return CommandStatistics(
        before_phrase=_durations(before_phrase, 1),
        before_accent=_durations(before_accent, 1),
        accent=_durations([accent.t2 - accent.t1 for accent in accents], _SHORTEST_ACCENT),
        phrase_chance=round((len(before_phrase) + 1) / (len(before_phrase) + continued + 2), 6),
        phrase_magnitudes=_quantiles(phrases),
        accent_magnitudes=_quantiles([accent.aa for accent in accents]),
        source=counts + ("s" if len(models) > 1 else "") + (f": {source}" if source else ""),
    )


def _rests(models: Sequence[Model]) -> tuple[list[float], list[float], int]:
    """The seconds spent in r0 and in r1, and how often an accent follows an accent. An overlap counts as no rest."""
    before_phrase, before_accent, continued = [], [], 0
    for model in models:
        commands: list[Phrase | Accent] = [*model.phrases, *model.accents]
        commands.sort(key=lambda command: command.t0 if isinstance(command, Phrase) else command.t1)
        for earlier, later in zip(commands, commands[1:], strict=False):
            end = earlier.t0 + STEP if isinstance(earlier, Phrase) else earlier.t2
            if isinstance(later, Accent):
                before_accent.append(later.t1 - end)
                continued += isinstance(earlier, Accent)
            elif isinstance(earlier, Accent):
                before_phrase.append(later.t0 - end)
    return before_phrase, before_accent, continued


def _durations(seconds: Sequence[float], shortest: int) -> Durations:
    """A kernel estimate on a log scale: narrow where cases are many, broad where they are few."""
    frames = np.maximum(np.rint(np.array(seconds) / STEP), shortest)
    values, counts = np.unique(np.minimum(frames, 3 * _TABLE), return_counts=True)
    width = max(0.5 * (frames.size + 1) ** -0.2, 0.1)
    total = _bump(*_BROAD, shortest)
    for value, count in zip(values, counts, strict=True):
        total += count * _bump(value, width, shortest)
    chances = np.append(total[: _TABLE - 1], total[_TABLE - 1 :].sum()) / total.sum()
    beyond = np.mean([_TABLE / 2, *(frames[frames >= _TABLE] - _TABLE)])
    return Durations(tuple(float(f"{chance:.6g}") for chance in chances), round(float(beyond / (beyond + 1)), 6))


def _bump(centre: float, width: float, shortest: int) -> Floats:
    frames = np.arange(1, 10 * _TABLE)
    density = np.exp(-0.5 * (np.log((frames + _OFFSET) / (centre + _OFFSET)) / width) ** 2) / (frames + _OFFSET)
    density[: shortest - 1] = 0
    return density / density.sum()


def _quantiles(values: Sequence[float]) -> tuple[float, ...]:
    shares = (np.arange(_MAGNITUDES) + 0.5) / _MAGNITUDES
    return tuple(np.quantile(values, shares, method="inverted_cdf").round(3).tolist())
