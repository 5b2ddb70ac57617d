"""What a finished stimulus really holds: its F0, and its loudness."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import parselmouth

from praat_fujisaki.core.contour import STEP, runs
from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.types import Floats
from praat_fujisaki.render.resynthesis import HIGHEST_HZ, LOWEST_HZ, safe_gain

_RANGE_MARGIN = 2.0  # F0 is looked for this factor beyond the target, so that an octave's miss is seen.
_OFF_ST = 2.0
_LONGEST_OFF = 0.08  # seconds
_USUAL_ST = 0.5
_LEAST_HEARD = 0.7
_PERIODS = 3  # Praat's window holds so many periods of the lowest F0.
_ACTIVE_DB = 30.0  # Frames that are further below the loudest are pauses.
_LEVEL_FRAME = 0.03  # seconds
_THRESHOLD_OF_HEARING = 2e-5  # Praat takes a sample for a pressure in pascal.


class Heard(NamedTuple):
    """F0 as measured in a stimulus: the median distance from its target, and what is wrong, if anything."""

    error_st: float | None
    fault: str | None


def heard(sound: parselmouth.Sound, times: Floats, hertz: Floats, voiced: np.ndarray) -> Heard:
    """`hertz` is the target at `times`, and `voiced` tells where the voice was meant to sound."""
    lowest, highest = np.clip([hertz[voiced].min(), hertz[voiced].max()], LOWEST_HZ, HIGHEST_HZ)
    floor = max(lowest / _RANGE_MARGIN, LOWEST_HZ, 1.1 * _PERIODS / sound.duration)
    pitch = sound.to_pitch_ac(time_step=STEP, pitch_floor=floor, pitch_ceiling=max(highest, floor) * _RANGE_MARGIN)
    f0, at = pitch.selected_array["frequency"], pitch.xs()
    meant = np.interp(at, times, voiced) > 0.5
    found = (f0 > 0) & meant
    if not found.any():
        return Heard(None, "no F0 can be measured in it")
    off = SEMITONES_PER_NEPER * np.abs(np.log(np.where(f0 > 0, f0, np.nan) / np.interp(at, times, hertz)))
    error = round(float(np.median(off[found])), 3)
    first, last = max(runs(off > _OFF_ST), key=lambda run: run[1] - run[0], default=(0, 0))
    if (last - first) * STEP >= _LONGEST_OFF:
        where = f"from {at[first] - sound.xmin:.2f} to {at[last - 1] - sound.xmin:.2f} s"
        return Heard(error, f"its F0 is {np.median(off[first:last]):.1f} semitones from the target {where}")
    if error > _USUAL_ST:
        return Heard(error, f"its F0 is typically {error:.1f} semitones from the target")
    if (share := found.sum() / meant.sum()) < _LEAST_HEARD:
        return Heard(error, f"an F0 can be measured in only {100 * share:.0f} % of its voiced frames")
    return Heard(error, None)


def level_db(sound: parselmouth.Sound) -> float:
    """The mean power of the speech, without its pauses, in dB as Praat counts them."""
    power = (sound.values**2).mean(axis=0)
    count = max(1, round(sound.duration / _LEVEL_FRAME))
    frames = np.array([frame.mean() for frame in np.array_split(power, count)])
    active = frames[frames >= frames.max() * 10 ** (-_ACTIVE_DB / 10)]
    return 10 * math.log10(max(float(active.mean()), 1e-30) / _THRESHOLD_OF_HEARING**2)


def levelled(sounds: Sequence[parselmouth.Sound], loudness: float | None) -> tuple[list[dict[str, float]], list[str]]:
    """Bring each sound to `loudness`, if given. If one would clip, all are turned down alike.

    Gives the columns `gain_db` and `level_db` for each, and a warning if the loudness was out of reach.
    """
    gains = [1.0 if loudness is None else 10 ** ((loudness - level_db(sound)) / 20) for sound in sounds]
    for sound, gain in zip(sounds, gains, strict=True):
        sound.values *= gain
    room = min(map(safe_gain, sounds))
    columns = []
    for sound, gain in zip(sounds, gains, strict=True):
        sound.values *= room
        columns.append({"gain_db": round(20 * math.log10(gain * room), 2), "level_db": round(level_db(sound), 1)})
    if loudness is None or room == 1:
        return columns, []
    return columns, [f"At {loudness:g} dB a sound would clip, so all have {columns[0]['level_db']:g} dB."]
