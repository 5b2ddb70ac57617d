"""Which site of the grammar each accent command takes, and what that costs."""

from __future__ import annotations

import numpy as np

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.solver import layout as at
from praat_fujisaki.estimators.solver.skyline import Indices


@kernel(fastmath=True, inline="always")
def site_cost(sites: Floats, site: int, onset: float, offset: float, has_ended: bool) -> float:
    """The cost of an accent at a site. One that is still on at `offset` cannot be ending too early."""
    early = max(sites[site, pr.ONSET_WINDOW + pr.EARLIEST] - onset, 0.0)
    late = max(onset - sites[site, pr.ONSET_WINDOW + pr.LATEST], 0.0)
    short = max(sites[site, pr.OFFSET_WINDOW + pr.EARLIEST] - offset, 0.0) if has_ended else 0.0
    long = max(offset - sites[site, pr.OFFSET_WINDOW + pr.LATEST], 0.0)
    return (
        sites[site, pr.COST]
        + early * early * sites[site, pr.ONSET_WINDOW + pr.TOO_EARLY]
        + late * late * sites[site, pr.ONSET_WINDOW + pr.TOO_LATE]
        + short * short * sites[site, pr.OFFSET_WINDOW + pr.TOO_EARLY]
        + long * long * sites[site, pr.OFFSET_WINDOW + pr.TOO_LATE]
    )


@kernel(fastmath=True, inline="always")
def cheapest_site(
    tables: Floats, sites: Floats, reach: Indices, taken: int, sign: int, on: int, off: int, has_ended: bool
) -> tuple[float, int]:
    """The least cost of an accent from frame `on` to frame `off`, and its site, which must come after `taken`."""
    least, best = tables[pr.STRAY_AT if sign == at.POSITIVE else pr.NEGATIVE_AT, on], pr.NO_SITE
    for site in range(max(reach[on, 0], taken + 1), reach[on, 1]):
        if sites[site, pr.SIGN] != -sign:
            cost = site_cost(sites, site, on * STEP, off * STEP, has_ended)
            if cost < least:
                least, best = cost, site
    return least, best


@kernel()
def assign(priors: pr.Priors, commands: Floats) -> Indices:
    """The cheapest site for every command, with no site taken twice or out of order. Phrases have `NO_SITE`."""
    rows, sites = commands.shape[0], priors.sites
    # totals[s] is the least cost of the accents so far if they have left site s and all later ones free.
    totals = np.zeros(sites.shape[0] + 1)
    choices = np.full((rows, totals.size), pr.NO_SITE, np.int32)
    for row in range(rows):
        sign, onset, offset = commands[row, at.KIND], commands[row, at.ONSET], commands[row, at.OFFSET]
        if sign == at.PHRASE:
            continue
        frame = min(max(round(onset / STEP), 0), priors.reach.shape[0] - 1)
        stray = priors.tables[pr.STRAY_AT if sign == at.POSITIVE else pr.NEGATIVE_AT, frame]
        least, best, before = np.inf, pr.NO_SITE, totals[0]
        totals[0] += stray
        for site in range(sites.shape[0]):
            if priors.reach[frame, 0] <= site < priors.reach[frame, 1] and sites[site, pr.SIGN] != -sign:
                cost = before + site_cost(sites, site, onset, offset, True)
                if cost < least:
                    least, best = cost, site
            before = totals[site + 1]
            totals[site + 1] = min(before + stray, least)
            if least < before + stray:
                choices[row, site + 1] = best
    taken, free = np.empty(rows, np.int64), sites.shape[0]
    for row in range(rows - 1, -1, -1):
        taken[row] = choices[row, free]
        if taken[row] != pr.NO_SITE:
            free = taken[row]
    return taken
