"""Praat's autocorrelation tracker, run without hum and clicks and with a range that is found per recording."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.types import Span
from praat_fujisaki.pitch import clicks, creak, hum, main_voice
from praat_fujisaki.pitch.blocks import Blocks, inside
from praat_fujisaki.pitch.frames import Frames, during, measure, quantile
from praat_fujisaki.pitch.survey import LOWEST, survey

_SHORTEST = 0.15
_BESIDE_CLICK = 0.015  # The level of a frame this near to a muted click takes in some of the gap.


def track(
    audio: Audio,
    span: Span,
    floor: float | None,
    ceiling: float | None,
    stretches: Sequence[Span] | None = None,
    *,
    among_others: bool = True,
) -> Contour:
    """The raw contour of `span`, weighted by periodicity; with `stretches`, one speaker's part of it.

    Its warnings say what was removed or mended. Without `among_others`, no other voices are reckoned with.
    """
    if span[1] - span[0] < max(_SHORTEST, 6 / (floor or LOWEST)):
        raise InputError(
            f"the sound is too short ({span[1] - span[0]:.3f} s) to have an intonation contour",
            "Use at least a whole word, about 0.3 s.",
        )
    blocks = Blocks(audio, span)
    voice = survey(blocks, sustained_peak(blocks), floor, ceiling, stretches)
    parts, muted, creaky = [], [], 0
    is_crowded = False
    for block in blocks.spans:
        sound, found = clicks.without_clicks(blocks.sound(block), voice.speech_peak)
        frames = inside(measure(sound, STEP, voice.floor, voice.ceiling, voice.speech_peak), block, STEP)
        turns = during(frames, stretches)
        followed = main_voice.followed(sound, frames, turns) if among_others else None
        is_crowded |= followed is not None
        halved = creak.halved(frames, voice.creak_limit if followed is None else 0.0)
        frames = followed or frames
        parts.append(_level_bridged(creak.doubled(frames, halved), found))
        muted += [click for click in found if block[0] <= click[0] < block[1]]
        creaky += int(halved.sum())
    contour = _on_one_axis(parts, span)
    warnings = list(voice.warnings)
    if blocks.hums:
        warnings.append(hum.describe(max(blocks.hums.values(), key=lambda each: each.decibels)))
    if muted:
        warnings.append(clicks.describe(muted))
    if creaky:
        warnings.append(creak.describe(creaky / max(creaky, contour.voiced.sum())))
    if is_crowded:
        warnings.append(main_voice.WARNING)
    contour = replace(contour, pitch_range=(voice.floor, voice.ceiling), warnings=tuple(warnings), crowded=is_crowded)
    contour = hum.without_steady_stretches(contour)
    return contour if stretches is None else contour.only(stretches)


def sustained_peak(blocks: Blocks) -> float:
    peak = 0.0
    for block in blocks.spans:
        sound = blocks.audio.part(*block)
        if not np.isfinite(sound.values).all():
            raise InputError("the sound holds samples that are not numbers", "Export it again from the original.")
        peak = max(peak, clicks.sustained_peak(sound))
    if peak == 0:
        raise InputError("the sound is silent", "Check the recording and the chosen channel.")
    return peak


def _level_bridged(frames: Frames, muted: Sequence[Span]) -> Frames:
    """A muted click must not look like a dip between two syllables."""
    known = np.ones(frames.times.size, dtype=bool)
    for start, end in muted:
        known &= (frames.times < start - _BESIDE_CLICK) | (frames.times > end + _BESIDE_CLICK)
    if not known.any():
        return frames
    return frames._replace(rms=np.interp(frames.times, frames.times[known], frames.rms[known]))


def _on_one_axis(parts: Sequence[Frames], span: Span) -> Contour:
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
    loud = quantile(rms[voiced], 0.9) if voiced.any() else 1.0
    periodicity = np.clip((strength - 0.35) / 0.5, 0.05, 1.0)
    return Contour(first, f0, periodicity * voiced, np.minimum(rms / max(loud, 1e-300), 1.0), *span)
