"""A grammar's plan as the arrays that the kernels take: tables of costs along the recording, sites and openings."""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.joint.grammar.plan import Plan, Window
from praat_fujisaki.estimators.solver.skyline import Indices

# Costs are twice a negative log probability; times are seconds.
_NEGATIVE_AFTER_PAUSE = 7.0  # a discount
_OPENING = (-0.46, 0.0)  # After a pause it lies within these limits, from the start of speech.
_BETWEEN_OPENINGS, _BETWEEN_PHRASES = 0.05, 0.35
_ONSET_LEAD = 0.17  # An accent may start this long before the voice,
_OFFSET_LAG = 0.051  # and end this long after it.
_HELD_IN_PAUSE = 0.72  # per frame
_HELD_UNSEEN = 0.08  # per frame whose response, so many frames later, is voiceless
_RESPONSE_FRAMES = 7
_PRESENT = 0.29  # A frame of this weight counts fully as voice.


def priors_of(
    plan: Plan, weight: Floats, first: float, amplitudes: Floats, constants: Floats, negative: bool
) -> pr.Priors:
    """For frames with these reliabilities that begin at time `first`."""
    rows = [(s.sign, s.cost, s.size, *_window(s.onset, first), *_window(s.offset, first)) for s in plan.sites]
    sites = np.array(rows, dtype=float).reshape(-1, pr.SITE_COLUMNS)
    due = [(s.time + _OPENING[0] - first, s.time + _OPENING[1] - first, s.missing) for s in plan.starts if s.missing]
    openings = np.array(due, dtype=float).reshape(-1, 3)
    openings[1:, pr.FROM] = np.maximum(openings[1:, pr.FROM], openings[:-1, pr.UNTIL] + _BETWEEN_OPENINGS)
    reach = reach_of(sites, weight.size, plan.stray_accent)
    tables = _tables(plan, weight, first)
    return pr.Priors(
        tables, amplitudes, constants, sites, reach, openings, plan.inside_accent / 0.1**2, negative or plan.both_signs
    )


def _window(window: Window, first: float) -> tuple[float, float, float, float]:
    return window.earliest - first, window.latest - first, window.before**-2, window.after**-2


def reach_of(sites: Floats, count: int, stray: float) -> Indices:
    """For each frame, the sites that an accent starting there could take for less than a stray one costs."""
    window, room = sites[:, pr.ONSET_WINDOW :], np.maximum(stray - sites[:, pr.COST], 0)
    opens = window[:, pr.EARLIEST] - np.sqrt(room / window[:, pr.TOO_EARLY])
    closes = window[:, pr.LATEST] + np.sqrt(room / window[:, pr.TOO_LATE])
    times = STEP * np.arange(count)
    first = np.maximum.accumulate(closes).searchsorted(times)
    last = np.minimum.accumulate(opens[::-1])[::-1].searchsorted(times)
    return np.column_stack((first, last)).astype(np.int64)


def _tables(plan: Plan, weight: Floats, first: float) -> Floats:
    lags = STEP * np.arange(weight.size, dtype=float)
    presence = np.minimum(weight / _PRESENT, 1.0)
    since, until = _silence_before(presence), _silence_before(presence[::-1])[::-1]
    tables = np.zeros((pr.TABLES, weight.size))
    tables[pr.PHRASE_AT] = plan.stray_phrase + _wall(until - 0.35, 0.1)
    tables[pr.NEGATIVE_AT] = plan.stray_negative
    tables[pr.PHRASE_SIZE] = plan.inner_size
    for start in plan.starts:
        time = start.time - first
        near = slice(*lags.searchsorted([time - 1, time + 1]))
        lead, spread = (
            (plan.opening_lead, plan.opening_lead_sd) if start.missing else (plan.inner_lead, plan.inner_lead_sd)
        )
        cost = start.cost + ((lags[near] - time + lead) / spread) ** 2
        tables[pr.PHRASE_AT, near] = np.minimum(tables[pr.PHRASE_AT, near], cost)
        if start.missing:
            opening = slice(*lags.searchsorted([time + _OPENING[0] - 0.05, time + _OPENING[1] + 0.05]))
            tables[pr.PHRASE_SIZE, opening] = plan.opening_size
            cost = plan.stray_negative - _NEGATIVE_AFTER_PAUSE * np.exp(-0.5 * ((lags[near] - time) / 0.15) ** 2)
            tables[pr.NEGATIVE_AT, near] = np.minimum(tables[pr.NEGATIVE_AT, near], cost)
    tables[pr.STRAY_AT] = plan.stray_accent
    tables[pr.ONSET_AT] = _wall(until - _ONSET_LEAD, 0.04)
    tables[pr.OFFSET_AT] = _wall(since - _OFFSET_LAG, 0.08)
    plain = np.zeros(weight.size)
    for begin, end, per_second in plan.plain:
        plain[slice(*lags.searchsorted([begin - first, end - first]))] = per_second * STEP
    tables[pr.HELD_UNTIL] = np.cumsum(
        plain
        + _HELD_IN_PAUSE * np.clip((np.minimum(since, until) - 0.1) / 0.05, 0, 3)
        + _HELD_UNSEEN * np.roll(1 - presence, -_RESPONSE_FRAMES)
    )
    tables[pr.DURATION] = plan.odd_duration * np.log(np.maximum(lags, 0.03) / plan.duration) ** 2
    tables[pr.DURATION] += _wall(plan.shortest - lags, 0.002) + _wall(lags - plan.long, plan.too_long)
    tables[pr.GAP] = plan.crowding * np.exp(-lags / 0.08) + _wall(plan.least_gap - lags, 0.003)
    tables[pr.SPACING] = _wall(_BETWEEN_PHRASES - lags, 0.02)
    return tables


def _silence_before(presence: Floats) -> Floats:
    """Seconds since the last voiced frame. A faint frame counts in part, so that losing it changes little."""
    since, seconds = [], 1.0
    for share in presence.tolist():
        seconds = (seconds + STEP) * (1 - share)
        since.append(seconds)
    return np.array(since)


def _wall(excess: Floats, scale: float) -> Floats:
    return (np.maximum(excess, 0) / scale) ** 2
