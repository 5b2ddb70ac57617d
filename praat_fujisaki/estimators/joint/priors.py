"""What a plausible set of commands looks like, before F0 is seen: tables of costs along the recording."""

from __future__ import annotations

import numpy as np

from praat_fujisaki.annotation import Annotation
from praat_fujisaki.contour import STEP
from praat_fujisaki.estimators.joint import layout as at
from praat_fujisaki.model import Floats

T = dict(pc=12.0, ac=9.0, pb=8.0, lead=0.2, pw=0.12, dur=0.25, dw=2.0, apm=0.3, aps=0.2, aam=0.25, aas=0.18, gapc=1.0,
  spc=6.0, neg=8.0, negb=4.0, mind=0.08, ming=0.03, pres=0.3, ont=0.1, offt=0.05, hold=1.0,
  tb=4.0, tw=0.1, tl=0.08, tf=0.4, twb=2.0, tshift=0.5)


def cost_tables(weight: Floats, first: float, annotation: Annotation | None) -> Floats:
    """The tables of `layout.Priors`, for frames with these reliabilities that begin at time `first`."""
    lags = STEP * np.arange(weight.size)
    presence = np.minimum(weight / T["pres"], 1.0)
    since, until = _silence_before(presence), _silence_before(presence[::-1])[::-1]
    fresh = np.concatenate(([0.0], presence[1:] * np.clip((since[:-1] - 0.15) / 0.25, 0, 1)))
    starts = np.minimum(_spread(fresh, -T["lead"], T["pw"]), 1.0)
    tables = np.zeros((at.TABLES, weight.size))
    tables[at.PHRASE_AT] = T["pc"] - T["pb"] * starts + _wall(until - 0.35, 0.1)
    tables[at.ONSET_AT] = T["ac"] + _wall(until - T["ont"], 0.04)
    tables[at.OFFSET_AT] = _wall(since - T["offt"], 0.08)
    tables[at.NEGATIVE_AT] = T["neg"] - T["negb"] * np.minimum(_spread(fresh, 0.0, 0.15), 1.0)
    tables[at.HELD_UNTIL] = np.cumsum(T["hold"] * np.clip((np.minimum(since, until) - 0.1) / 0.05, 0, 3))
    tables[at.DURATION] = T["dw"] * np.log(np.maximum(lags, 0.03) / T["dur"]) ** 2 + _wall(T["mind"] - lags, 0.004)
    tables[at.GAP] = T["gapc"] * np.exp(-lags / 0.08) + _wall(T["ming"] - lags, 0.003)
    tables[at.SPACING] = T["spc"] * np.exp(-((lags / 0.6) ** 2)) + _wall(0.3 - lags, 0.02)
    if annotation is not None and annotation.words:
        _follow_text(tables, first, annotation)
    return tables


def _follow_text(tables: Floats, first: float, annotation: Annotation) -> None:
    """Make accents cheaper at stressed vowels and phrases at word starts, and both dearer elsewhere."""
    count = tables.shape[1]
    times = first + STEP * np.arange(count)
    stress, edge = np.zeros((2, count))
    for word in annotation.words:
        if word.vowel is not None:
            share = 1.0 if word.is_content else T["tf"]
            stress = np.maximum(stress, share * np.exp(-0.5 * ((times - word.vowel[0] + T["tl"]) / T["tw"]) ** 2))
        edge = np.maximum(edge, np.exp(-0.5 * ((times - word.start + 0.15) / 0.08) ** 2))
    if stress.any():
        tables[at.ONSET_AT] += T["tb"] * (T["tshift"] - stress)
    tables[at.PHRASE_AT] += T["twb"] * (0.7 - edge)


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
