"""How commands, constants and prior terms are laid out in the plain arrays that the kernels take.

Kernel times are seconds from frame 0 of a `Frames`. Costs are twice a negative log probability.
"""

from __future__ import annotations

from typing import NamedTuple

from praat_fujisaki.core.types import Floats

# A row of a command array. Phrases come first, then accents, each in time order. The first three columns are the
# values that are fitted: value `v` of row `r` has the index `3 * r + v`, and the constants follow the last row.
ONSET, OFFSET, AMPLITUDE, KIND, RATE = range(5)  # RATE is the command's own alpha or beta, or 0.
COLUMNS = 5
PHRASE, POSITIVE, NEGATIVE = 0, 1, -1  # values of KIND

LOG_FB, ALPHA, BETA, GAMMA = range(4)  # The array of constants; gamma is never fitted.

# A row of a prior term: a cost on z = value[FIRST] - value[SECOND] - CENTRE, times WEIGHT. SECOND may be -1 (none).
FIRST, SECOND, SHAPE, CENTRE, WEIGHT = range(5)
TERM_COLUMNS = 5
SQUARE, HINGE = -1, -2  # z squared, always or only below 0. Any other SHAPE is a row of a table of costs.


class Frames(NamedTuple):
    """ln F0 every 10 ms. A residual r costs `weight * r**2` up to `|r| = knee`, and grows linearly beyond."""

    log_f0: Floats
    weight: Floats
    knee: float
