"""How the priors are laid out in the plain arrays that the kernels take, in the units of `solver.layout`."""

from __future__ import annotations

from typing import NamedTuple

from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.solver.skyline import Indices

# Rows of `Priors.tables`, which have one column per 10 ms.
PHRASE_AT, ONSET_AT, OFFSET_AT = range(3)  # the cost of an event at that time
STRAY_AT, NEGATIVE_AT = 3, 4  # the cost of a positive and of a negative accent that starts then and has no site
HELD_UNTIL = 5  # the running cost of an accent that stays on
DURATION, GAP, SPACING = 6, 7, 8  # the cost of an accent's length, of the time between two, and between two phrases
PHRASE_SIZE = 9  # no cost, but the usual amplitude of a phrase command at that time
TABLES = 10

# A row of `Priors.sites`: a place for one accent command. Each edge has a window of four columns: it is free from
# EARLIEST to LATEST, and outside costs the squared distance times the weight TOO_EARLY or TOO_LATE.
SIGN, COST, SIZE, ONSET_WINDOW, OFFSET_WINDOW = 0, 1, 2, 3, 7
EARLIEST, LATEST, TOO_EARLY, TOO_LATE = range(4)
SITE_COLUMNS = 11
NO_SITE = -1

# A row of `Priors.openings`: it costs MISSING to have no phrase command from FROM to UNTIL.
FROM, UNTIL, MISSING = range(3)

MEAN, PRECISION, LEAST = range(3)  # columns of `Priors.amplitudes` and `Priors.constants`
OF_PHRASES, OF_ACCENTS = range(2)  # rows of `Priors.amplitudes`


class Priors(NamedTuple):
    """`amplitudes` has a row for phrases and one for accents; `constants` one each for ln Fb, alpha and beta.

    A constant with infinite precision is fixed. `sites` are in time order, and accents take them in that order. An
    accent that starts in frame `f` can take those from `reach[f, 0]` up to `reach[f, 1]`. `inside_accent` is the
    cost per squared second of a phrase command's depth inside an accent.
    """

    tables: Floats
    amplitudes: Floats
    constants: Floats
    sites: Floats
    reach: Indices
    openings: Floats
    inside_accent: float
    negative: bool
