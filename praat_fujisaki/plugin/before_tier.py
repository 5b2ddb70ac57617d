"""The tier `before`, in which a changed TextGrid keeps the commands that it came from, for "Draw..." to show."""

from __future__ import annotations

from dataclasses import replace

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.formats.command_labels import decimal
from praat_fujisaki.formats.command_marks import BEFORE, holds_marks

_OPENING = "was "
_BETWEEN = " | "


def with_before(grid: Grid, before: Model) -> Grid:
    """One label, such as `was Fb=82 alpha=2 beta=20 gamma=0.9 | T0=-0.2 Ap=0.4 | T1=0.2 T2=0.5 Aa=0.3`."""
    parts = [_spelt(Fb=before.fb, alpha=before.alpha, beta=before.beta, gamma=before.gamma)]
    parts += [_spelt(T0=p.t0, Ap=p.ap, alpha=p.alpha) for p in before.phrases]
    parts += [_spelt(T1=a.t1, T2=a.t2, Aa=a.aa, beta=a.beta) for a in before.accents]
    tier = Tier(BEFORE, (Item(grid.start, grid.end, _OPENING + _BETWEEN.join(parts)),))
    return replace(grid, tiers=(*grid.tiers, tier))


def before_in(grid: Grid) -> Model | None:
    """The model before the change. The tier is only a remark: one that cannot be read is passed over."""
    labels = [item.label for tier in grid.tiers if tier.name == BEFORE and holds_marks(tier) for item in tier.items]
    try:
        constants, *commands = map(_values, "".join(labels).removeprefix(_OPENING).split(_BETWEEN))
        phrases = tuple(Phrase(each["t0"], each["ap"], each.get("alpha")) for each in commands if "t0" in each)
        accents = tuple(
            Accent(each["t1"], each["t2"], each["aa"], each.get("beta")) for each in commands if "t0" not in each
        )
        return Model(constants["fb"], constants["alpha"], constants["beta"], constants["gamma"], phrases, accents)
    except (KeyError, ValueError, UsageError):
        return None


def _spelt(**values: float | None) -> str:
    return " ".join(f"{name}={decimal(value)}" for name, value in values.items() if value is not None)


def _values(text: str) -> dict[str, float]:
    return {name.lower(): float(value) for name, value in (word.split("=") for word in text.split())}
