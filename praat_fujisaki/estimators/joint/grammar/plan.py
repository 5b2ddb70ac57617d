"""What a grammar tells the search. Times are seconds on the recording's axis; costs are twice a negative log chance."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from praat_fujisaki.core.model import Anchor
from praat_fujisaki.estimators.joint.tuning import tuning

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
    """Sites and starts in time order, and the numbers that hold everywhere, which tuning.toml explains.

    `plain` are the stretches in which it costs so much per second to keep an accent on.
    """

    sites: tuple[Site, ...] = ()
    starts: tuple[Start, ...] = ()
    plain: tuple[tuple[float, float, float], ...] = ()
    both_signs: bool = False  # whether negative commands are allowed without being asked for
    steadiness: float = 1.0  # how firmly Fb, alpha and beta are held

    stray_accent: float
    stray_negative: float
    stray_phrase: float

    size: float
    size_sd: float
    duration: float
    odd_duration: float
    shortest: float
    long: float
    too_long: float
    least_gap: float
    crowding: float

    opening_size: float
    inner_size: float
    phrase_size_sd: float
    opening_lead: float
    opening_lead_sd: float
    inner_lead: float
    inner_lead_sd: float
    inside_accent: float

    low_share: float
    base_below: float
    base_sd: float
    alpha: float
    alpha_sd: float
    beta: float
    beta_sd: float
    usual_drift: float
    loosening: float

    trust: float
    closer: float
    hold: float
    timing: float
    clean_drift: float
    clean_noise: float
    clean_cost: float

    @classmethod
    def tuned(cls, *sections: str, both_signs: bool = False) -> Plan:
        """An empty plan with the numbers for any speech, and over them those of these sections."""
        numbers: dict[str, Any] = {}
        for section in ("any", *sections):
            numbers |= tuning()[section]
        return cls(both_signs=both_signs, **numbers)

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
