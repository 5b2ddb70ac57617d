"""Name the text event that each command belongs to, or say that there is none."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Accent, Anchor, Model, Phrase
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.events import phrase_start, stretches_of
from praat_fujisaki.estimators.joint.grammar.choice import plan_for
from praat_fujisaki.estimators.joint.grammar.plan import Plan, Site, Window

# An accent that a person placed may lie on an unlikely word, so its timing counts for more than the site's own cost.
_COST_SHARE = 0.4
_FAR = 40.0  # An accent that costs more than this at every free site is unanchored.
_AFTER_PHRASE = {"pause": (-0.2, 0.2, 0.7), "inserted-phrase": (-0.05, 0.2, 0.4)}  # least, usual and most delay
_WITHIN_SPEECH = 1.0  # A pause goes before any word.


def anchored(model: Model, annotation: Annotation, contour: Contour, plan: Plan | None = None) -> Model:
    """The model with an anchor on every command. An event takes one command at most, the one that suits it best."""
    sites = [site for site in (plan or plan_for(contour, annotation)).sites if site.anchor is not None]
    phrases = _phrases(model.phrases, annotation, contour)
    return replace(model, phrases=phrases, accents=_accents(model.accents, sites))


def _phrases(phrases: Sequence[Phrase], annotation: Annotation, contour: Contour) -> tuple[Phrase, ...]:
    events = [phrase_start(annotation, start, "pause") for start, _ in stretches_of(annotation, contour)]
    inner = [word for word in annotation.words if all(abs(word.start - pause.time) > 0.02 for pause in events)]
    events += [Anchor("inserted-phrase", word.text, word.start) for word in inner]
    costs = np.full((len(phrases), len(events)), np.inf)
    times = np.array([phrase.t0 for phrase in phrases])
    for column, event in enumerate(events):
        least, usual, most = _AFTER_PHRASE[event.kind]
        near = (least <= event.time - times) & (event.time - times <= most)
        costs[near, column] = np.abs(event.time - times[near] - usual) + (
            0.0 if event.kind == "pause" else _WITHIN_SPEECH
        )
    given = _awarded(costs)
    return tuple(
        replace(phrase, anchor=events[given[row]] if row in given else _nowhere(phrase.t0))
        for row, phrase in enumerate(phrases)
    )


def _accents(accents: Sequence[Accent], sites: Sequence[Site]) -> tuple[Accent, ...]:
    onsets, offsets, amplitudes = np.array([(each.t1, each.t2, each.aa) for each in accents]).reshape(-1, 3).T
    costs = np.full((len(accents), len(sites)), np.inf)
    for column, site in enumerate(sites):
        cost = _COST_SHARE * site.cost + _misfit(onsets, site.onset) + _misfit(offsets, site.offset)
        is_tone = site.anchor is not None and site.anchor.tone is not None
        suits = (cost < _FAR) & ((amplitudes * site.sign >= 0) | (not is_tone))
        costs[suits, column] = cost[suits]
    given = _awarded(costs)
    return tuple(
        replace(accent, anchor=sites[given[row]].anchor if row in given else _nowhere(accent.t1))
        for row, accent in enumerate(accents)
    )


def _misfit(times: Floats, window: Window) -> Floats:
    early, late = np.maximum(window.earliest - times, 0), np.maximum(times - window.latest, 0)
    return (early / window.before) ** 2 + (late / window.after) ** 2


def _awarded(costs: Floats) -> dict[int, int]:
    """A column for each row that can have one, the cheapest pairs first."""
    given: dict[int, int] = {}
    for row, column in sorted(np.argwhere(costs < np.inf).tolist(), key=lambda pair: costs[pair[0], pair[1]]):
        if row not in given and column not in given.values():
            given[row] = column
    return given


def _nowhere(onset: float) -> Anchor:
    return Anchor("unanchored", "", round(onset, 4))
