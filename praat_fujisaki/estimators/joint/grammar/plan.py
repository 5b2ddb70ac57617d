"""What a grammar tells the search. Times are seconds on the recording's axis; costs are twice a negative log chance."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from praat_fujisaki.core.model import Anchor

_CLEAN_POWER = 6
_DETAIL_POWER = 1.5
_PLAIN_COST = 6.0
_SPARING = 8.0  # the cost that each halving of the detail adds to an accent


class Window(NamedTuple):
    """An edge is free from `earliest` to `latest`. It costs 1 at `before` seconds earlier or `after` seconds later."""

    earliest: float
    latest: float
    before: float
    after: float

    def between(self, start: float, end: float) -> Window:
        """This window of offsets, as one of times."""
        return self._replace(earliest=start + self.earliest, latest=max(end + self.latest, start + self.earliest))


class Site(NamedTuple):
    """A place for one accent command. A negative `cost` means that one is expected. `size` is its usual amplitude.

    `sign` is that of the command, or 0 if it may have either.
    """

    onset: Window
    offset: Window
    cost: float
    size: float
    anchor: Anchor | None = None
    sign: int = 1


class Start(NamedTuple):
    """A phrase may start at `time`. A phrase command before it has the `cost`, and having none costs `missing`."""

    time: float
    cost: float
    missing: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Sites and starts in time order, and what holds everywhere. The defaults are those of a language with stress."""

    sites: tuple[Site, ...] = ()
    starts: tuple[Start, ...] = ()
    both_signs: bool = False  # whether negative commands are allowed without being asked for

    # The cost of a command that has no site or start.
    stray_accent: float = 35.0
    stray_negative: float = 18.0
    stray_phrase: float = 45.0

    size: float = 0.2  # an accent's usual amplitude,
    size_sd: float = 0.2  # give or take this
    duration: float = 0.22  # an accent's usual length,
    odd_duration: float = 0.65  # and the cost per squared ln of the ratio to it
    least_gap: float = 0.02  # between two accents
    crowding: float = 3.0  # the cost of an accent that follows another at once
    inside_accent: float = 40.0  # that of a phrase command 0.1 s deep in an accent

    low_share: float = 0.3  # The voice's low range is the mean of this lowest share of its frames,
    base_below: float = 0.205  # and ln Fb lies this far under it.
    steadiness: float = 1.0  # how firmly Fb, alpha and beta are held
    trust: float = 1.0  # how much F0 counts against all of this,
    closer: float = 12.0  # and how many times more once the commands are chosen

    # Under this noise, in semitones, a contour follows the model so well that it may overrule what is expected. The
    # less noise, the nearer an expected command's cost comes to `clean_cost`.
    clean_noise: float = 0.3
    clean_cost: float = 12.0

    def firmness(self, noise: float) -> float:
        """How much expectations count, from 0 to 1. It is 1 for nearly all natural speech."""
        return min(noise / self.clean_noise, 1.0) ** _CLEAN_POWER

    def filled(self, sites: Iterable[Site], starts: Iterable[Start]) -> Plan:
        in_order = sorted(sites, key=lambda site: site.onset.latest)
        return replace(self, sites=tuple(in_order), starts=tuple(sorted(starts)))

    def with_detail(self, detail: float) -> Plan:
        """Above 1, F0 counts for more and the grammar for less. Below 1, every accent costs more as well."""
        trust = self.trust * detail**_DETAIL_POWER
        if detail < 1:
            extra = -_SPARING * math.log2(detail)
            sites = tuple(site._replace(cost=site.cost + extra) for site in self.sites)
            return replace(self, sites=sites, stray_accent=self.stray_accent + extra, trust=trust)
        # All sites come to cost alike, so that commands go where they help the fit most.
        sites = tuple(site._replace(cost=_PLAIN_COST + (site.cost - _PLAIN_COST) / detail) for site in self.sites)
        stray, crowding = self.stray_accent / detail, self.crowding / detail
        return replace(self, sites=sites, stray_accent=stray, crowding=crowding, steadiness=detail**-2, trust=trust)
