"""Praat's autocorrelation tracker, run with a range that is found per recording."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.types import Floats, Span

if TYPE_CHECKING:
    import parselmouth

_SURVEY_RANGE = (50.0, 800.0)
_SURVEY_STEP = 0.03
_SURVEY_BLOCKS = 12  # A long recording is sampled; six minutes tell a speaker's range well enough.
_BLOCK = 30.0
_MARGIN = 0.5  # Each block is tracked with this much context, so that a seam changes no voicing decision.
_SILENCE = 0.03  # Praat's silence threshold, relative to the loudest sample.
_SHORTEST = 0.15
_ENERGY_WINDOW = 0.03


class _Frames(NamedTuple):
    times: Floats
    f0: Floats
    strength: Floats
    rms: Floats


def track(
    audio: Audio, span: Span, floor: float | None, ceiling: float | None, stretches: Sequence[Span] | None = None
) -> Contour:
    """The raw contour of `span`, weighted by periodicity; with `stretches`, one speaker's part of it."""
    if span[1] - span[0] < max(_SHORTEST, 6 / (floor or _SURVEY_RANGE[0])):
        raise InputError(
            f"the sound is too short ({span[1] - span[0]:.3f} s) to have an intonation contour",
            "Use at least a whole word, about 0.3 s.",
        )
    peak = max(_peak(audio.part(*block)) for block in _blocks(span))
    if not np.isfinite(peak):
        raise InputError("the sound holds samples that are not numbers", "Export it again from the original.")
    if peak == 0:
        raise InputError("the sound is silent", "Check the recording and the chosen channel.")
    if floor is None or ceiling is None:
        floor, ceiling = _speaker_range(audio, span, peak, floor, ceiling, stretches)
    parts = [_track_block(audio, span, block, peak, STEP, floor, ceiling) for block in _blocks(span)]
    contour = _on_one_axis(parts, span)
    contour = replace(contour, pitch_range=(floor, ceiling))
    return contour if stretches is None else contour.only(stretches)


def _blocks(span: Span) -> Iterator[Span]:
    count = max(1, round((span[1] - span[0]) / _BLOCK))
    edges = np.linspace(*span, count + 1).tolist()
    return zip(edges, edges[1:], strict=False)


def _peak(sound: parselmouth.Sound) -> float:
    return float(np.ptp(sound.values, axis=1).max()) / 2


def _quantiles(values: Floats, *shares: float) -> list[float]:
    """As `np.quantile`, whose import of `numpy.ma` would take a twentieth of an editing click."""
    return np.interp(np.multiply(shares, values.size - 1), np.arange(values.size), np.sort(values)).tolist()


def _speaker_range(
    audio: Audio, span: Span, peak: float, floor: float | None, ceiling: float | None, stretches: Sequence[Span] | None
) -> tuple[float, float]:
    """Fill in the limits that the user left open, from the quantiles of a coarse, wide first pass."""
    low = floor or min(_SURVEY_RANGE[0], (ceiling or np.inf) / 2)
    high = ceiling or max(_SURVEY_RANGE[1], 2 * low)
    blocks = [b for b in _blocks(span) if stretches is None or any(s < b[1] and e > b[0] for s, e in stretches)]
    values = [np.zeros(0)]
    for block in blocks[:: len(blocks) // (_SURVEY_BLOCKS + 1) + 1]:
        frames = _track_block(audio, span, block, peak, _SURVEY_STEP, low, high)
        usable = (frames.f0 > 0) & (frames.strength > 0.6) & (frames.rms > 0.1 * frames.rms.max(initial=0))
        if stretches is not None:
            usable &= np.searchsorted(np.ravel(stretches), frames.times) % 2 == 1
        values.append(frames.f0[usable])
    voiced = np.concatenate(values)
    if voiced.size < 5:
        return low, high
    lower, middle, upper, top = _quantiles(voiced, 0.25, 0.5, 0.75, 0.97)
    # Creak drags the lower quartile down an octave, so the median has a say in the floor.
    found_floor = max(0.65 * lower, 0.45 * middle, low)
    found_ceiling = min(max(1.9 * upper, 1.3 * min(top, 2.5 * middle)), max(high, 1.5 * upper))
    return floor or float(round(found_floor)), ceiling or float(round(found_ceiling))


def _track_block(
    audio: Audio, span: Span, block: Span, peak: float, step: float, floor: float, ceiling: float
) -> _Frames:
    sound = audio.part(max(span[0], block[0] - _MARGIN), min(span[1], block[1] + _MARGIN))
    pitch = sound.to_pitch_ac(
        time_step=step,
        pitch_floor=floor,
        pitch_ceiling=ceiling,
        silence_threshold=min(1.0, _SILENCE * peak / max(_peak(sound), 1e-12 * peak)),
    )
    best = pitch.selected_array
    times = pitch.xs()
    f0 = np.where(best["frequency"] < ceiling, best["frequency"], 0.0)
    keep = (times >= block[0] - step) & (times < block[1] + step)
    return _Frames(times[keep], f0[keep], best["strength"][keep], _rms(sound, times[keep]))


def _rms(sound: parselmouth.Sound, times: Floats) -> Floats:
    samples = sound.values - sound.values.mean(axis=1, keepdims=True)
    total = np.concatenate(([0.0], np.cumsum((samples**2).mean(axis=0))))
    edges = (times[:, None] + np.array([-0.5, 0.5]) * _ENERGY_WINDOW - sound.x1) / sound.dx
    first, last = np.clip(np.round(edges).astype(int), 0, total.size - 1).T
    return np.sqrt(np.maximum(total[last] - total[first], 0) / np.maximum(last - first, 1))


def _on_one_axis(parts: Sequence[_Frames], span: Span) -> Contour:
    """Join the blocks. Praat centres each block's frames, so later blocks are read at the first one's frame times."""
    first = float(parts[0].times[0])
    times = first + STEP * np.arange(round((parts[-1].times[-1] - first) / STEP) + 1)
    f0, strength, rms = np.zeros((3, times.size))
    for part in parts:
        inside = slice(times.searchsorted(part.times[0] - 1e-6), times.searchsorted(part.times[-1] + 1e-6))
        at = times[inside]
        nearest = part.f0[np.clip(np.round((at - part.times[0]) / STEP).astype(int), 0, part.f0.size - 1)]
        between = np.interp(at, part.times, part.f0)
        f0[inside] = np.where(np.abs(between - nearest) < 0.05 * nearest, between, nearest)
        strength[inside] = np.interp(at, part.times, part.strength)
        rms[inside] = np.interp(at, part.times, part.rms)
    voiced = f0 > 0
    loud = _quantiles(rms[voiced], 0.9)[0] if voiced.any() else 1.0
    periodicity = np.clip((strength - 0.35) / 0.5, 0.05, 1.0)
    return Contour(first, f0, periodicity * voiced, np.minimum(rms / max(loud, 1e-300), 1.0), *span)
