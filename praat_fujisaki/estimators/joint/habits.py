"""A speaker's habits: how large her commands usually are, and how far they lead the text."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from statistics import median

from praat_fujisaki.core.model import Model
from praat_fujisaki.estimators.joint.grammar.plan import Plan, Site
from praat_fujisaki.estimators.joint.settings import Settings

_USUAL_ACCENT_SIZE, _USUAL_ACCENT_LEAD = 0.28, 0.1  # in the speech that the grammars were tuned on
_FEWEST = 8  # commands that make a habit
_LIMITS = {"opening_lead": (0.05, 0.4), "inner_lead": (0.05, 0.3), "accent_lead": (-0.1, 0.3)}
_SIZE_LIMITS = (0.1, 1.0)


def shown_by(model: Model) -> dict[str, list[float]]:
    """A value for each command that shows a habit. The names are those in `Settings`."""
    shown = defaultdict(list)
    for number, phrase in enumerate(model.phrases):
        opens = phrase.anchor.kind == "pause" if phrase.anchor else number == 0
        place = "opening" if opens else "inner"
        shown[f"{place}_size"].append(phrase.ap)
        if phrase.relative_time is not None:
            shown[f"{place}_lead"].append(-phrase.relative_time)
    for accent in model.accents:
        if accent.anchor and accent.anchor.kind == "content-stress":
            shown["accent_size"].append(abs(accent.aa))
            shown["accent_lead"].append(accent.anchor.time - accent.t1)
    return {name: [round(value, 3) for value in values] for name, values in shown.items()}


def usual(utterances: Iterable[Mapping[str, Sequence[float]]]) -> dict[str, float]:
    """The median of each habit that enough commands show."""
    samples: dict[str, list[float]] = defaultdict(list)
    for shown in utterances:
        for name, values in shown.items():
            samples[name] += values
    habits = {}
    for name, values in sorted(samples.items()):
        least, most = _LIMITS.get(name, _SIZE_LIMITS)
        if len(values) >= _FEWEST:
            habits[name] = round(min(max(median(values), least), most), 2)
    return habits


def with_habits(plan: Plan, settings: Settings) -> Plan:
    scale = settings.accent_size / _USUAL_ACCENT_SIZE if settings.accent_size else 1.0
    delay = _USUAL_ACCENT_LEAD - settings.accent_lead if settings.accent_lead else 0.0

    def suited(site: Site) -> Site:
        is_stress = site.anchor is not None and site.anchor.kind.endswith("-stress")
        onset = site.onset.between(delay, delay) if is_stress else site.onset
        return site._replace(onset=onset, size=scale * site.size)

    return replace(
        plan,
        sites=tuple(map(suited, plan.sites)),
        size=scale * plan.size,
        opening_size=settings.opening_size or plan.opening_size,
        inner_size=settings.inner_size or plan.inner_size,
        opening_lead=settings.opening_lead or plan.opening_lead,
        inner_lead=settings.inner_lead or plan.inner_lead,
    )
