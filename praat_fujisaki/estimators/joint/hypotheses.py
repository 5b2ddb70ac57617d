"""One hypothesis of the sweep: a history of command times, and a Kalman filter for the amplitudes that go with it.

Given the times, ln F0 is linear in Fb and the amplitudes, so the filter knows the least-squares cost so far.
Hypothesis `row` is row `row` of two arrays, `reals` and `marks`. Times in `marks` are frame numbers.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.solver import layout as at

Integers = NDArray[np.int32]

# The filter's state: ln Fb; the phrase component as (level + slope * lag) * exp(-alpha * lag), with the lag counted
# from the latest phrase; the amplitudes of the latest accent and of the one before it.
STATE = 5
BASE, LEVEL, SLOPE, LATEST, EARLIER = range(STATE)

# A row of `reals` is the state's mean, the rows of its covariance, and then these. SCORE is COST plus what the
# hypothesis is known to owe. The third latest accent has nearly died away, and keeps the amplitude OLDEST.
_COVARIANCE = STATE
_FILTER = STATE + STATE * STATE
COST, SCORE, OLD_SLOPE, OLDEST = range(_FILTER, _FILTER + 4)
REALS = OLDEST + 1

# A row of `marks`. ACTIVE is the sign of the accent that is on, or 0, and SIGN that of the latest accent. EDGE is the
# latest onset or offset, TAKEN the latest site, and EVENT the latest entry in the sweep's log.
MARKS = 12
ACTIVE, SIGN, ON, OFF, EARLIER_ON, EARLIER_OFF, OLDEST_ON, OLDEST_OFF, PHRASE, EDGE, TAKEN, EVENT = range(MARKS)
NEVER = -1

_Basis = tuple[float, float, float, float, float]


@kernel(inline="always")
def covariance(i: int, j: int) -> int:
    """The column of `reals` that holds the covariance of two parts of the state."""
    return _COVARIANCE + STATE * i + j


@kernel()
def responses(count: int, constants: Floats) -> tuple[Floats, Floats]:
    """exp(-alpha * lag) and the accent's step response, for each lag in frames."""
    decay, step = np.empty(count + 1), np.empty(count + 1)
    for lag in range(count + 1):
        scaled = constants[at.BETA] * lag * STEP
        decay[lag] = np.exp(-min(constants[at.ALPHA] * lag * STEP, 60.0))
        step[lag] = min(1 - (1 + scaled) * np.exp(-min(scaled, 60.0)), constants[at.GAMMA])
    return decay, step


@kernel(allocates=False, fastmath=True, error_model="numpy")
def observe(
    reals: Floats, marks: Integers, rows: Integers, frames: at.Frames, frame: int, decay: Floats, step: Floats
) -> None:
    """Let each hypothesis see one frame."""
    weight, observed, knee = frames.weight[frame], frames.log_f0[frame], frames.knee
    if weight == 0:
        return
    for row in rows:
        lag = frame - marks[row, PHRASE]
        latest = step[frame - marks[row, ON]] - (0.0 if marks[row, ACTIVE] else step[frame - marks[row, OFF]])
        earlier = step[frame - marks[row, EARLIER_ON]] - step[frame - marks[row, EARLIER_OFF]]
        oldest = step[frame - marks[row, OLDEST_ON]] - step[frame - marks[row, OLDEST_OFF]]
        basis = (1.0, decay[lag], decay[lag] * lag * STEP, latest, earlier)
        gain = (
            _dot(reals, row, covariance(BASE, 0), basis),
            _dot(reals, row, covariance(LEVEL, 0), basis),
            _dot(reals, row, covariance(SLOPE, 0), basis),
            _dot(reals, row, covariance(LATEST, 0), basis),
            _dot(reals, row, covariance(EARLIER, 0), basis),
        )
        spread = 0.0
        for i in range(STATE):
            spread += gain[i] * basis[i]
        surprise = observed - oldest * reals[row, OLDEST] - _dot(reals, row, BASE, basis)
        trust = weight / (1 + weight * spread)
        if abs(surprise) * trust > knee * weight:  # Past the knee a frame pulls with a constant force.
            reals[row, COST] += knee * weight * (2 * abs(surprise) - knee * weight / trust)
            trust = knee * weight / abs(surprise)
        else:
            reals[row, COST] += trust * surprise * surprise
        for i in range(STATE):
            share = gain[i] * trust
            reals[row, i] += share * surprise
            for j in range(STATE):
                reals[row, covariance(i, j)] -= share * gain[j]


@kernel(fastmath=True)
def _dot(reals: Floats, row: int, first: int, basis: _Basis) -> float:
    total = 0.0
    for i in range(STATE):
        total += reals[row, first + i] * basis[i]
    return total


@kernel(allocates=False, fastmath=True, error_model="numpy")
def accent_debt(reals: Floats, marks: Integers, row: int, least: float) -> float:
    """What it would cost to force the latest accent up to the least amplitude."""
    lack = least - marks[row, SIGN] * reals[row, LATEST]
    if lack <= 0 or marks[row, SIGN] == 0:
        return 0.0
    return lack * lack / (reals[row, covariance(LATEST, LATEST)] + 1e-9)


@kernel(allocates=False, fastmath=True, error_model="numpy")
def phrase_debt(reals: Floats, marks: Integers, row: int, least_slope: float) -> float:
    """The same for the latest phrase, whose amplitude times alpha squared is what it added to the slope."""
    lack = least_slope - (reals[row, SLOPE] - reals[row, OLD_SLOPE])
    if lack <= 0 or marks[row, PHRASE] == NEVER:
        return 0.0
    return lack * lack / (reals[row, covariance(SLOPE, SLOPE)] + 1e-9)


@kernel(allocates=False)
def start_phrase(
    reals: Floats, marks: Integers, row: int, amplitudes: Floats, size: float, frame: int, decay: Floats, alpha: float
) -> None:
    """Count the lag from this frame, and add a phrase of unknown amplitude to the slope."""
    scale = alpha * alpha
    reals[row, COST] += phrase_debt(reals, marks, row, scale * amplitudes[pr.OF_PHRASES, pr.LEAST])
    lag = frame - marks[row, PHRASE]
    _advance(reals, row, LEVEL, SLOPE, lag * STEP, decay[lag])
    for i in range(STATE):
        _advance(reals, row, covariance(i, LEVEL), covariance(i, SLOPE), lag * STEP, decay[lag])
    for j in range(STATE):
        _advance(reals, row, covariance(LEVEL, j), covariance(SLOPE, j), lag * STEP, decay[lag])
    reals[row, OLD_SLOPE] = reals[row, SLOPE]
    reals[row, SLOPE] += scale * size
    reals[row, covariance(SLOPE, SLOPE)] += scale * scale / amplitudes[pr.OF_PHRASES, pr.PRECISION]
    marks[row, PHRASE] = frame


@kernel()
def _advance(reals: Floats, row: int, level: int, slope: int, lag: float, decay: float) -> None:
    reals[row, level] = decay * (reals[row, level] + lag * reals[row, slope])
    reals[row, slope] *= decay


@kernel(allocates=False)
def start_accent(reals: Floats, marks: Integers, row: int, amplitudes: Floats, frame: int, sign: int) -> None:
    """Make the latest accent the earlier one, and start another of unknown amplitude."""
    reals[row, COST] += accent_debt(reals, marks, row, amplitudes[pr.OF_ACCENTS, pr.LEAST])
    marks[row, OLDEST_ON], marks[row, OLDEST_OFF] = marks[row, EARLIER_ON], marks[row, EARLIER_OFF]
    marks[row, EARLIER_ON], marks[row, EARLIER_OFF] = marks[row, ON], marks[row, OFF]
    marks[row, ON] = marks[row, EDGE] = frame
    marks[row, ACTIVE] = marks[row, SIGN] = sign
    reals[row, OLDEST] = reals[row, EARLIER]
    _hand_over(reals, row, LATEST, EARLIER)
    for i in range(STATE):
        _hand_over(reals, row, covariance(i, LATEST), covariance(i, EARLIER))
    for j in range(STATE):
        _hand_over(reals, row, covariance(LATEST, j), covariance(EARLIER, j))
    reals[row, LATEST] = sign * amplitudes[pr.OF_ACCENTS, pr.MEAN]
    reals[row, covariance(LATEST, LATEST)] = 1 / amplitudes[pr.OF_ACCENTS, pr.PRECISION]


@kernel()
def _hand_over(reals: Floats, row: int, latest: int, earlier: int) -> None:
    reals[row, earlier], reals[row, latest] = reals[row, latest], 0.0
