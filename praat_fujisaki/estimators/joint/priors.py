"""What a plausible set of commands looks like, before F0 is seen: tables of costs along the recording."""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import layout as at

# Costs are twice a negative log probability; times are seconds.
PHRASE_COST = 14.0
ACCENT_COST = 9.0
_NEGATIVE_EXTRA = 7.0
_NEGATIVE_AFTER_PAUSE = 7.0  # This and the next two are discounts.
_PHRASE_AFTER_PAUSE = 4.0
_PHRASE_AT_OPENING = 3.6
_PHRASE_LEAD = 0.23  # A phrase command comes this long before the voice,
_PHRASE_LEAD_SPREAD = 0.11  # give or take this.
_CROWDED_PHRASES = 5.3
_CROWDED_ACCENTS = 4.4
_USUAL_DURATION = 0.22
_ODD_DURATION = 1.1  # per squared ln of the ratio to the usual one
_SHORTEST_ACCENT = 0.05
_SHORTEST_GAP = 0.028
_ONSET_LEAD = 0.17  # An accent may start this long before the voice,
_OFFSET_LAG = 0.051  # and end this long after it.
_HELD_IN_PAUSE = 0.72  # per frame
_PRESENT = 0.29  # A frame of this weight counts fully as voice.

_ONSET_AT_STRESS = 2.8
_STRESS_LEAD = 0.15  # from an accent's onset to the start of its vowel
_STRESS_SPREAD = 0.095
_FUNCTION_SHARE = 0.4
_VOWEL_SHARE = 0.35
_HELD_ON_STRESS = 1.8
_PHRASE_AT_WORD = 1.0
_WORD_LEAD = 0.17
_WORD_SPREAD = 0.08
_TEXT_PHRASE = 3.3  # With text, every command costs this much more, so that the discounts do not add commands.
_TEXT_ACCENT = 1.9


def cost_tables(weight: Floats, first: float, annotation: Annotation | None) -> Floats:
    """The tables of `layout.Priors`, for frames with these reliabilities that begin at time `first`."""
    lags = STEP * np.arange(weight.size)
    presence = np.minimum(weight / _PRESENT, 1.0)
    since, until = _silence_before(presence), _silence_before(presence[::-1])[::-1]

    def voice_after(short: float, long: float, shift: float, width: float) -> Floats:
        """Near 1 where, `shift` seconds earlier, the voice came back after a silence of `long` or more."""
        returns = np.concatenate(([0.0], presence[1:] * np.clip((since[:-1] - short) / (long - short), 0, 1)))
        return np.minimum(_spread(returns, shift, width), 1.0)

    tables = np.zeros((at.TABLES, weight.size))
    tables[at.PHRASE_AT] = PHRASE_COST + _wall(until - 0.35, 0.1)
    tables[at.PHRASE_AT] -= _PHRASE_AFTER_PAUSE * voice_after(0.15, 0.4, -_PHRASE_LEAD, _PHRASE_LEAD_SPREAD)
    tables[at.PHRASE_AT] -= _PHRASE_AT_OPENING * voice_after(0.5, 1.0, -_PHRASE_LEAD, _PHRASE_LEAD_SPREAD)
    tables[at.ONSET_AT] = ACCENT_COST + _wall(until - _ONSET_LEAD, 0.04)
    tables[at.OFFSET_AT] = _wall(since - _OFFSET_LAG, 0.08)
    tables[at.NEGATIVE_AT] = _NEGATIVE_EXTRA - _NEGATIVE_AFTER_PAUSE * voice_after(0.15, 0.4, 0.0, 0.15)
    tables[at.HELD_UNTIL] = np.cumsum(_HELD_IN_PAUSE * np.clip((np.minimum(since, until) - 0.1) / 0.05, 0, 3))
    tables[at.DURATION] = _ODD_DURATION * np.log(np.maximum(lags, 0.03) / _USUAL_DURATION) ** 2
    tables[at.DURATION] += _wall(_SHORTEST_ACCENT - lags, 0.004)
    tables[at.GAP] = _CROWDED_ACCENTS * np.exp(-lags / 0.08) + _wall(_SHORTEST_GAP - lags, 0.003)
    tables[at.SPACING] = _CROWDED_PHRASES * np.exp(-((lags / 0.6) ** 2)) + _wall(0.3 - lags, 0.02)
    if annotation is not None and annotation.words:
        _follow_text(tables, first + lags, annotation)
    return tables


def _follow_text(tables: Floats, times: Floats, annotation: Annotation) -> None:
    """Make accents cheaper at stressed vowels and phrases at word starts, and both dearer elsewhere."""
    stressed = [(word.vowel, 1.0 if word.is_content else _FUNCTION_SHARE) for word in annotation.words if word.vowel]
    vowels = [((phone.start, phone.end), _VOWEL_SHARE) for phone in annotation.phones if phone.is_vowel]
    onsets = _bells(times, [(span[0] - _STRESS_LEAD, share) for span, share in stressed + vowels], _STRESS_SPREAD)
    tables[at.ONSET_AT] += _TEXT_ACCENT * (1.0 if stressed else _VOWEL_SHARE * bool(vowels)) - _ONSET_AT_STRESS * onsets
    peaks = _bells(times, [((span[0] + span[1]) / 2, share) for span, share in stressed], 0.04)
    tables[at.HELD_UNTIL] -= _HELD_ON_STRESS * np.cumsum(peaks) * STEP / (0.04 * np.sqrt(2 * np.pi))
    edges = _bells(times, [(word.start - _WORD_LEAD, 1.0) for word in annotation.words], _WORD_SPREAD)
    tables[at.PHRASE_AT] += _TEXT_PHRASE - _PHRASE_AT_WORD * edges


def _bells(times: Floats, events: list[tuple[float, float]], width: float) -> Floats:
    """The upper envelope of a bell around each (time, height)."""
    envelope = np.zeros(times.size)
    for time, height in events:
        near = slice(*times.searchsorted([time - 4 * width, time + 4 * width]))
        envelope[near] = np.maximum(envelope[near], height * np.exp(-0.5 * ((times[near] - time) / width) ** 2))
    return envelope


def _silence_before(presence: Floats) -> Floats:
    """Seconds since the last voiced frame. A faint frame counts in part, so that losing it changes little."""
    since, seconds = [], 1.0
    for share in presence.tolist():
        seconds = (seconds + STEP) * (1 - share)
        since.append(seconds)
    return np.array(since)


def _spread(events: Floats, shift: float, width: float) -> Floats:
    """A bell of this width around each event, moved by `shift` seconds."""
    half = round((abs(shift) + 4 * width) / STEP)
    bell = np.exp(-0.5 * ((STEP * np.arange(-half, half + 1) - shift) / width) ** 2)
    return np.convolve(events, bell)[half : half + events.size]


def _wall(excess: Floats, scale: float) -> Floats:
    return (np.maximum(excess, 0) / scale) ** 2
