"""A coarse first pass over a recording, which finds the speaker's range and level."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.contour import runs
from praat_fujisaki.core.types import Floats, Span
from praat_fujisaki.pitch import channels, creak
from praat_fujisaki.pitch.blocks import Blocks, inside
from praat_fujisaki.pitch.frames import Frames, during, measure, quantile

LOWEST, _HIGHEST = 50.0, 800.0
_HIGHEST_OF_ALL = 2000.0  # Infants and sopranos.
_LOWEST_OF_ALL, _DEEP = 30.0, 70.0  # A voice whose median is under the second may go down to the first.
_SCARCE, _FEWEST_DEEP = 0.1, 10  # a share of the time; frames
_PURE = 0.8  # The autocorrelation of a high voice is greater, and that of a formant less.
_STEP = 0.03
_MOST_BLOCKS = 12  # A long recording is sampled; six minutes tell a speaker's range well enough.
_FEWEST_FRAMES = 5
_LOUD = 0.9  # The quantile of the periodic frames that stands for loud speech.
_CREST = 1.4  # The highest peak of a clean sentence, over the peak of its loud speech.
_RINGING, _OUTLYING = 8, 4.0  # A knock can ring for so many frames, so much louder than all others.
_FAINT = 0.13  # Frames below this share of loud speech have no say in the range.


class Survey(NamedTuple):
    """`speech_peak` is the amplitude that the speech reaches; `creak_limit` is explained in `creak`."""

    floor: float
    ceiling: float
    speech_peak: float
    creak_limit: float
    warnings: list[str]


def survey(
    blocks: Blocks, peak: float, floor: float | None, ceiling: float | None, stretches: Sequence[Span] | None
) -> Survey:
    """Fill in the limits that the user left open. `peak` is a first guess at the speech's amplitude."""
    low = floor or min(LOWEST, (ceiling or np.inf) / 2)
    high = ceiling or max(_HIGHEST, 2 * low)
    spans = [b for b in blocks.spans if stretches is None or any(s < b[1] and e > b[0] for s, e in stretches)]
    spans = spans[:: len(spans) // (_MOST_BLOCKS + 1) + 1] or blocks.spans[:1]
    voice, warnings = _voice(blocks, spans, peak, low, high, stretches)
    if floor is None and _may_lie_below(voice, spans):
        deeper, _ = _voice(blocks, spans, peak, min(low, _LOWEST_OF_ALL), high, stretches)
        if deeper.f0.size >= max(voice.f0.size, _FEWEST_DEEP) and quantile(deeper.f0, 0.5) < _DEEP:
            voice, low = deeper, min(low, _LOWEST_OF_ALL)
    # A voice above the range is found an octave too low, which is still in the range's top octave.
    if ceiling is None and (voice.f0.size < _FEWEST_FRAMES or quantile(voice.f0, 0.75) > high / 2):
        higher, _ = _voice(blocks, spans, peak, low, max(high, _HIGHEST_OF_ALL), stretches)
        if higher.f0.size >= _FEWEST_FRAMES and _lies_above(higher, high):
            voice = higher
    if voice.f0.size < _FEWEST_FRAMES:
        return Survey(low, high, peak, 0.0, warnings)
    creak_limit = creak.creak_limit(voice)
    if creak.is_filtered_voice(blocks.audio, voice.where(creak.halved(voice, creak_limit))):
        creak_limit = 0.0
    found = _range(creak.doubled(voice, creak.halved(voice, creak_limit)).f0, low, high)
    if creak_limit:  # Creak must still be tracked, at half its rate, before it can be doubled.
        found = _range(voice.f0, low, high)[0], found[1]
    speech_peak = _CREST * quantile(voice.peak, _LOUD)
    return Survey(floor or found[0], ceiling or found[1], speech_peak, creak_limit, warnings)


def _voice(
    blocks: Blocks, spans: Sequence[Span], peak: float, low: float, high: float, stretches: Sequence[Span] | None
) -> tuple[Frames, list[str]]:
    """The frames that are clearly the speaker's voice, and any warning about the channels."""
    together, apart = [], []
    for block in spans:
        sound = blocks.sound(block)
        together.append(inside(measure(sound, _STEP, low, high, peak), block, _STEP))
        if not channels.are_alike(sound):
            apart.append([measure(channel, _STEP, low, high, peak) for channel in sound.extract_all_channels()])
    warnings = channels.warnings_about([Frames.joined(parts) for parts in zip(*apart, strict=True)])
    frames = Frames.joined(together)
    usable = frames.periodic & during(frames, stretches)
    if usable.any():
        usable &= ~_ringing(frames, usable)
        usable &= frames.rms > _FAINT * quantile(frames.rms[usable], _LOUD)
    return frames.where(usable), warnings


def _ringing(frames: Frames, usable: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """A knock can be periodic too. It is far louder than the voice and, unlike a vowel, only dies away."""
    peaks = np.sort(frames.peak[usable])
    found = frames.peak > _OUTLYING * peaks[max(peaks.size // 2, peaks.size - _RINGING)]
    for first, last in runs(found):
        found[first:last] = np.all(np.diff(frames.peak[first:last]) < 0)
    return found


def _may_lie_below(voice: Frames, spans: Sequence[Span]) -> bool:
    """Whether the voice is near the floor, or so little of it was found that it may be under it."""
    is_scarce = voice.f0.size * _STEP < _SCARCE * sum(end - start for start, end in spans)
    return is_scarce or quantile(voice.f0, 0.5) < _DEEP


def _lies_above(voice: Frames, high: float) -> bool:
    """Whether the voice as a whole is high, and not just a whistling fricative or the formants of a whisper."""
    is_high = quantile(voice.f0, 0.9) > high and quantile(voice.f0, 0.4) > high / 2
    return is_high and quantile(voice.strength, 0.5) > _PURE


def _range(f0: Floats, low: float, high: float) -> tuple[float, float]:
    lower, middle, upper, top = (quantile(f0, share) for share in (0.25, 0.5, 0.75, 0.97))
    # Creak drags the lower quartile down an octave, so the median has a say in the floor.
    floor = max(0.65 * lower, 0.45 * middle, low)
    ceiling = min(max(1.9 * upper, 1.3 * min(top, 2.5 * middle)), max(high, 1.5 * upper))
    return float(round(floor)), float(round(ceiling))
